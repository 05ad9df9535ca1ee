import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { CoasterError } from '../errors.js';
import { digest } from '../files/hash.js';
import { isWithin } from '../files/walk.js';
import { type Grading, gatherSubmissions, gradeFound, pathsOrDefault } from '../grading/grading.js';
import { settingsOf } from '../judging/contest.js';
import { narrowed, parseExpectation, unmetExpectations } from '../judging/expectation.js';
import { isFolder, type Submission } from '../judging/submissions.js';
import type { GradeOptions } from '../options.js';
import type { Session } from '../session.js';
import type { Expectation, Task } from '../task/task.js';
import { counted } from '../text/wording.js';
import { type Baseline, baselineOf, readBaseline, writeBaseline } from './baseline.js';
import { type Comparison, compareBaselines, type Difference } from './compare.js';

export interface CheckOptions extends GradeOptions {
  baseline?: string | undefined;
  update?: boolean | undefined;
}

export interface CheckOutcome extends Comparison {
  passed: boolean;
  /** The files that had nothing to be compared with. */
  unchecked: string[];
}

export async function check(
  session: Session,
  task: Task,
  given: string[],
  options: CheckOptions,
): Promise<Grading & { outcome: CheckOutcome }> {
  const paths = pathsOrDefault(given, task.solutions.all);
  const found = gatherSubmissions(session, paths);
  const saved = savedBaseline(task, options);
  const graded = settingsOf(task, options).subtasks.map(({ id }) => id);
  const lost = saved?.submissions.flatMap(({ subtasks }) => subtasks).find(({ id }) => !graded.includes(id));
  if (options.update && options.subtasks?.length && lost) {
    throw new CoasterError(
      'usage',
      `--update with --subtask would drop subtask ${lost.id} from ${options.baseline}. Update it whole`,
    );
  }
  const expectations = new Map(found.submissions.map((it) => [it.file, expectationOf(task, it, graded)]));
  const unchecked = options.baseline
    ? []
    : [...expectations].flatMap(([file, expectation]) => (expectation ? [] : [file]));
  if (unchecked.length === expectations.size) {
    const which = options.subtasks?.length ? ' about these subtasks' : '';
    throw new CoasterError(
      'usage',
      `there is nothing to compare against: no file has an @expect comment${which}, and there is no --baseline`,
    );
  }

  const root = commonFolder(paths);
  const sources = new Map(found.submissions.map((it) => [it.file, digest(sourceOf(it)).slice(0, 12)]));
  const grading = await gradeFound(session, task, found, options);
  const { submissions } = grading.result;
  const ungraded = submissions.filter(({ status }) => status !== 'graded').map(({ file }) => file);
  const differences = submissions.flatMap((submission): Difference[] => {
    const expectation = submission.status === 'graded' && expectations.get(submission.file);
    const unmet = expectation ? unmetExpectations(expectation, submission) : [];
    return unmet.map((message) => ({ file: submission.file, kind: 'expectation', message }));
  });

  const nameOf = (file: string): string => relative(root, file).normalize();
  const current = baselineOf(grading.result, ({ file }) => ({ file: nameOf(file), source: sources.get(file) ?? '' }));
  const remarks = [];
  if (options.baseline && options.update) {
    if (ungraded.length === 0) writeBaseline(options.baseline, current);
    remarks.push(
      ungraded.length === 0
        ? `saved ${counted(submissions.length, 'submission')} in ${options.baseline}`
        : `${options.baseline} was not written, because not every submission was graded`,
    );
  } else if (saved) {
    const comparison = compareBaselines(saved, current);
    const shown = new Map(submissions.map(({ file }) => [nameOf(file), file]));
    const real = comparison.differences.map((difference) => ({
      ...difference,
      file: shown.get(difference.file) ?? difference.file,
    }));
    differences.push(...real.filter(({ file }) => !ungraded.includes(file)));
    remarks.push(...comparison.remarks);
  }
  return {
    ...grading,
    outcome: { passed: differences.length + ungraded.length === 0, differences, remarks, unchecked },
  };
}

/** It is read even before an update: a file that is not a sound baseline of this task is never overwritten. */
function savedBaseline(task: Task, { baseline, update }: CheckOptions): Baseline | undefined {
  if (!baseline) {
    if (update) throw new CoasterError('usage', '--update needs --baseline FILE');
    return undefined;
  }
  if (!existsSync(baseline)) {
    if (update) return undefined;
    throw new CoasterError('usage', `the baseline ${baseline} does not exist. Add --update to create it`);
  }
  const saved = readBaseline(baseline);
  if (saved.task !== task.name)
    throw new CoasterError('usage', `${baseline} is a baseline of the task ${saved.task}, not of ${task.name}`);
  return saved;
}

function expectationOf(task: Task, submission: Submission, graded: string[]): Expectation | undefined {
  const all = task.subtasks.map(({ id }) => id);
  const expectation = parseExpectation(submission.file, sourceOf(submission), all) ?? task.expectation(submission.file);
  return expectation && narrowed(expectation, graded, all);
}

/** A file that cannot be read says so in its result. */
function sourceOf({ read }: Submission): string {
  try {
    return read();
  } catch {
    return '';
  }
}

/** A baseline names files from here, so it holds wherever the folder is moved and whoever runs the check. */
function commonFolder(paths: string[]): string {
  const folders = paths.map((path) => resolve(isFolder(path) ? path : dirname(path)));
  let root = folders[0] ?? '';
  while (!folders.every((folder) => isWithin(root, folder))) root = dirname(root);
  return root;
}
