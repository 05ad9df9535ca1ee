// The entry point of a worker thread: it is sent the index of a planned test, and replies with the test.
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../errors.js';
import type { TestData } from '../task.js';
import { importDefinition } from './import-definition.js';
import { type GenerationOrders, makeTest, planTests } from './plan.js';
import { Rules } from './rules.js';

export type ThreadOrders = GenerationOrders & { module: string };
export type ThreadReply = { tests: TestData[] } | { problem: string };

const orders = workerData as ThreadOrders;
const rules = new Rules(await importDefinition(orders.module, 'task.ts'));
const plan = planTests(rules.definition);

function reply(index: number): ThreadReply {
  try {
    const planned = plan[index];
    return planned
      ? { tests: makeTest(rules, planned, orders) }
      : { problem: 'the list of tests is not deterministic' };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

parentPort?.on('message', (index: number) => parentPort?.postMessage(reply(index)));
