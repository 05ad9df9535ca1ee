import type { Test } from '../task/tests/test.js';
import type { Verdict } from '../task/verdicts.js';
import type { Contest } from './contest.js';
import { judgementOf, type Outcome } from './outcome.js';
import type { SubtaskResult, TestResult } from './result.js';

const skipped = new WeakMap<Test, TestResult>();

/** A subtask earns its points times its lowest score. Its verdict is that of the first test with that score. */
export function scoreSubtasks(
  contest: Contest,
  outcomes: Map<Test, Outcome>,
  show: (message: string) => string,
): SubtaskResult[] {
  // A test that is right is one object in all its subtasks, which keeps a thousand results small.
  const accepted = new Map<Test, TestResult>();
  return contest.subtasks.map(({ id, points }) => {
    let lowest = { score: 1, verdict: 'AC' as Verdict };
    const tests = contest.tests
      .filter(({ subtasks }) => subtasks.includes(id))
      .map((test): TestResult => {
        const outcome = outcomes.get(test);
        // A later test may have been run for another subtask, or ahead of time. That must not show.
        if (!outcome || (lowest.score === 0 && !contest.allTests)) return skippedResult(test);
        const { verdict, score, message } = judgementOf(outcome, id);
        if (score < lowest.score) lowest = { score, verdict };
        const { cpuMs, wallMs, memoryKiB, borderline, busy } = outcome;
        const result: TestResult = { name: test.name, verdict, cpuMs, wallMs, memoryKiB, message: show(message) };
        if (verdict === 'PC') result.score = score;
        if (borderline) result.borderline = true;
        if (busy) result.busy = true;
        if (verdict !== 'AC') return result;
        accepted.set(test, accepted.get(test) ?? result);
        return accepted.get(test) ?? result;
      });
    if (tests.length === 0) return { id, points, score: 0, verdict: 'SKIP', untested: true, tests };
    return { id, points, score: rounded(points * lowest.score), verdict: lowest.verdict, tests };
  });
}

export function totalOf(values: (number | null)[]): number {
  return rounded(values.reduce<number>((sum, value) => sum + (value ?? 0), 0));
}

/** Drops the noise of binary fractions, and no more. */
function rounded(score: number): number {
  return Number(score.toFixed(6));
}

function skippedResult(test: Test): TestResult {
  const result = skipped.get(test) ?? {
    name: test.name,
    verdict: 'SKIP',
    cpuMs: null,
    wallMs: null,
    memoryKiB: null,
    message: '',
  };
  skipped.set(test, result);
  return result;
}
