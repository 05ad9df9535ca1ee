// Questions that reports ask of a result.
import type { SubmissionResult, SubtaskResult, TestResult } from './result.js';

/** The test that gave a subtask its verdict. */
export function decidingTest({ tests, verdict }: SubtaskResult): TestResult | undefined {
  if (verdict === 'AC') return undefined;
  const alike = tests.filter((test) => test.verdict === verdict);
  return alike.reduce<TestResult | undefined>(
    (lowest, test) => (lowest && (lowest.score ?? 0) <= (test.score ?? 0) ? lowest : test),
    undefined,
  );
}

/** The greatest value over all tests, or null if none was measured. */
export function peak({ subtasks }: SubmissionResult, figure: 'cpuMs' | 'wallMs' | 'memoryKiB'): number | null {
  let greatest: number | null = null;
  for (const { tests } of subtasks) {
    for (const { [figure]: value } of tests) if (value !== null) greatest = Math.max(greatest ?? 0, value);
  }
  return greatest;
}

export function verdictLabel({ verdict, untested }: SubtaskResult): string {
  return untested ? 'untested' : verdict;
}

export function pointsLabel(score: number | null): string {
  // Rounding must not turn a partial score into a full one.
  return score === null ? '-' : String(Math.floor(score * 100 + 1e-6) / 100);
}
