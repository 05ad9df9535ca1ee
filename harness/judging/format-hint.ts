import type { Test } from '../task/tests/test.js';
import type { Contest } from './contest.js';
import { type Evaluation, judgementOf, type Outcome, runTest } from './outcome.js';

const SMALL_BYTES = 4096;
const TESTS_TO_PASS = 8;

/** The small tests to try another input format on, if a program fails so early that it may be misreading them. */
export function testsForHint({ task, tests }: Contest, outcomes: Map<Test, Outcome>): Test[] {
  const failed = (test: Test): boolean => {
    const outcome = outcomes.get(test);
    return !!outcome && test.subtasks.some((id) => judgementOf(outcome, id).score === 0);
  };
  const first = tests.find(failed);
  // Only tests as easy as the one that it failed: a partial solution need not pass the others in any format.
  const asEasy = ({ inputBytes, subtasks }: Test): boolean =>
    inputBytes <= SMALL_BYTES && !!first?.subtasks.every((id) => subtasks.includes(id));
  const small = tests.filter(asEasy).slice(0, TESTS_TO_PASS);
  // Trying an endless loop again would double its cost.
  const stopped = [...outcomes.values()].every((outcome) => 'failure' in outcome && outcome.failure.verdict === 'TLE');
  return task.inputFormats.length > 1 && !stopped && small.some(failed) ? small : [];
}

/** A note, if the program gets right in another input format what it got wrong in this one. */
export async function formatHint(evaluation: Evaluation, format: string, tests: Test[]): Promise<string[]> {
  for (const other of evaluation.task.inputFormats.filter((name) => name !== format)) {
    if (await passesAll(evaluation, other, tests))
      return [`it seems to read the ${other} input format: try --input-format ${other}`];
  }
  return [];
}

async function passesAll(evaluation: Evaluation, format: string, tests: Test[]): Promise<boolean> {
  for (const { name, load } of tests) {
    for (const test of await evaluation.task.importTest(name, { label: name, bytes: (await load()).input }, format)) {
      const outcome = await runTest(evaluation, test, evaluation.session.signal);
      if (test.subtasks.some((id) => judgementOf(outcome, id).score < 1)) return false;
    }
  }
  return true;
}
