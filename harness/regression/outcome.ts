import { unmetExpectations } from '../judging/expectation.js';
import type { GradeResult, SubmissionResult } from '../judging/result.js';
import type { Expectation } from '../task/task.js';
import { type Baseline, baselineOf, type Entry } from './baseline.js';
import { compareBaselines } from './compare.js';
import { beyondDoubt, isInDoubt, mightBe } from './doubt.js';
import type { CheckOutcome, Difference } from './types.js';

export const TOO_BUSY = 'the machine was too busy to tell. Check it again when the machine is quiet';

/** What results are held to. */
export interface Standard {
  expectations: Map<string, Expectation | undefined>;
  saved: Baseline | undefined;
  /** The results are to replace the baseline, and are not compared with it. */
  updating: boolean;
  /** How a baseline knows a file. */
  identify(submission: SubmissionResult): Pick<Entry, 'file' | 'source'>;
}

export function outcomeOf(result: GradeResult, standard: Standard): CheckOutcome {
  const { expectations, saved, updating, identify } = standard;
  const graded = result.submissions.filter(({ status }) => status === 'graded');
  const doubted = new Set<SubmissionResult>();
  const differences: Difference[] = [];
  const remarks: string[] = [];

  for (const submission of graded) {
    const expectation = expectations.get(submission.file) ?? { verdicts: {} };
    const unmet = unmetExpectations(beyondDoubt(expectation, submission), submission);
    differences.push(...unmet.map((message): Difference => ({ file: submission.file, kind: 'expectation', message })));
    if (unmet.length < unmetExpectations(expectation, submission).length) doubted.add(submission);
    if (updating && !isSafeToSave(submission, standard)) doubted.add(submission);
  }

  if (saved && !updating) {
    const byName = new Map(result.submissions.map((submission) => [identify(submission).file, submission]));
    const comparison = compareBaselines(saved, baselineOf(result, identify), (name, was) => {
      const submission = byName.get(name);
      const excused = submission?.subtasks.some((is) => is.id === was.id && mightBe(is, was.verdict, was.score));
      if (submission && excused) doubted.add(submission);
      return excused === true;
    });
    for (const difference of comparison.differences) {
      const { file = difference.file, status = 'graded' } = byName.get(difference.file) ?? {};
      if (status === 'graded') differences.push({ ...difference, file });
    }
    remarks.push(...comparison.remarks);
  }

  const inconclusive = graded.filter((submission) => doubted.has(submission)).map(({ file }) => file);
  return {
    passed: differences.length + inconclusive.length === 0 && graded.length === result.submissions.length,
    differences,
    remarks: [...remarks, ...inconclusive.map((file) => `${file}: ${TOO_BUSY}`)],
    unchecked: saved || updating ? [] : [...expectations].flatMap(([file, expectation]) => (expectation ? [] : file)),
    inconclusive,
  };
}

/** A verdict that is in doubt may be saved only if it was expected, by a comment or by the baseline. */
function isSafeToSave(submission: SubmissionResult, { expectations, saved, identify }: Standard): boolean {
  const expectation = expectations.get(submission.file);
  return submission.subtasks.filter(isInDoubt).every(({ id, verdict }) => {
    if (expectation?.total === submission.score || expectation?.verdicts[id]?.includes(verdict)) return true;
    const before = saved?.submissions.find(({ file }) => file === identify(submission).file);
    return before?.subtasks.some((was) => was.id === id && was.verdict === verdict);
  });
}
