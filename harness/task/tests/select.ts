import { CoasterError } from '../../errors.js';
import type { TestOptions } from '../../options.js';
import type { Session } from '../../session.js';
import type { Task } from '../task.js';
import { DEFAULT_SEED, generatedTests } from './generated.js';
import { ownTests } from './own.js';
import type { Test } from './test.js';

export interface TestSet {
  tests: Test[];
  seed: number;
  format: string;
}

export async function selectTests(
  session: Session,
  task: Task,
  options: TestOptions & { tests?: string | undefined },
): Promise<TestSet> {
  const [seed, format] = [checkedSeed(options.seed ?? DEFAULT_SEED), formatOf(task, options)];
  if (options.tests !== undefined && options.seed !== undefined)
    session.notice('the seed has no effect on your own tests');
  const tests = await (options.tests === undefined
    ? generatedTests(session, task, seed, format)
    : ownTests(session, task, options.tests, format));
  return { tests, seed, format };
}

export function checkedSeed(seed: number): number {
  if (Number.isSafeInteger(seed) && seed >= 0) return seed;
  throw new CoasterError('usage', `seed: expected a whole number, 0 or more, found ${seed}`);
}

export function formatOf({ inputFormats }: Task, { inputFormat = inputFormats[0] }: TestOptions): string {
  if (inputFormats.includes(inputFormat)) return inputFormat;
  throw new CoasterError('usage', `input format: expected ${inputFormats.join(' or ')}, found "${inputFormat}"`);
}
