// Scores a candidate on its task. Identical code runs once.
import { type ContestTask, type OpenGrading, type SubmissionResult, withFileName } from '../../engine/index.js';
import { FILE_NAME } from '../../languages/language.js';
import type { Submission } from '../../submissions/submission.js';
import { unlessThrown } from '../../support/errors.js';
import { digest } from '../../support/files/hash.js';

/** Past this many, the oldest are left to the cache. */
const MAX_REMEMBERED = 1000;

export class Scorer {
  readonly #parallelTests: () => number;
  /** By the task and the code. They name no file. */
  readonly #results = new Map<string, Promise<SubmissionResult>>();

  constructor(parallelTests: () => number) {
    this.#parallelTests = parallelTests;
  }

  async score(task: ContestTask, grading: OpenGrading, submission: Submission): Promise<SubmissionResult> {
    const key = keyOf(task, submission);
    const earlier = key === undefined ? undefined : this.#results.get(key);
    const scoring = earlier ?? grading.score({ ...submission, file: FILE_NAME }, this.#parallelTests);
    if (key !== undefined && !earlier) this.#remember(key, scoring);
    const result = withFileName(await scoring, submission.file);
    if (key !== undefined && !isSettled(result)) this.#results.delete(key);
    const notes = [...(submission.notes ?? []), ...result.notes];
    return { ...result, notes, cached: result.cached || earlier !== undefined };
  }

  #remember(key: string, result: Promise<SubmissionResult>): void {
    this.#results.set(key, result);
    const [oldest] = this.#results.keys();
    if (oldest && this.#results.size > MAX_REMEMBERED) this.#results.delete(oldest);
  }
}

/** Undefined if the source cannot be read, which scoring it then reports. */
function keyOf({ id }: ContestTask, { language, read, extraFiles }: Submission): string | undefined {
  return unlessThrown(() => digest(id, language.id, language.dialect, read(), extraFiles?.()));
}

/** Whether a later try would give the same. */
function isSettled({ status, subtasks }: SubmissionResult): boolean {
  return status === 'graded' && !subtasks.some(({ busy, tests }) => busy || tests.some((test) => test.busy));
}
