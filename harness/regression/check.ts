import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { CoasterError } from '../errors.js';
import { digest } from '../files/hash.js';
import { isWithin } from '../files/walk.js';
import { type Grading, gatherSubmissions, gradeFound, pathsOrDefault } from '../grading/grading.js';
import { settingsOf } from '../judging/contest.js';
import { narrowed, parseExpectation } from '../judging/expectation.js';
import type { GradeResult } from '../judging/result.js';
import { isFolder, type Submission } from '../judging/submissions.js';
import type { GradeOptions } from '../options.js';
import type { Session } from '../session.js';
import type { Expectation, Task } from '../task/task.js';
import { counted } from '../text/wording.js';
import { type Baseline, baselineOf, readBaseline, writeBaseline } from './baseline.js';
import { type CheckOutcome, outcomeOf, type Standard } from './outcome.js';

export interface CheckOptions extends GradeOptions {
  baseline?: string | undefined;
  update?: boolean | undefined;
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
  if (!options.baseline && ![...expectations.values()].some(Boolean)) {
    const which = options.subtasks?.length ? ' about these subtasks' : '';
    throw new CoasterError(
      'usage',
      `there is nothing to compare against: no file has an @expect comment${which}, and there is no --baseline`,
    );
  }

  const root = commonFolder(paths);
  const sources = new Map(found.submissions.map((it) => [it.file, digest(sourceOf(it)).slice(0, 12)]));
  const grading = await gradeFound(session, task, found, options);
  const identify: Standard['identify'] = ({ file }) => ({
    file: relative(root, file).normalize(),
    source: sources.get(file) ?? '',
  });
  const outcome = outcomeOf(grading.result, { expectations, saved, updating: options.update ?? false, identify });
  if (options.baseline && options.update)
    outcome.remarks.push(save(options.baseline, grading.result, outcome, identify));
  return { ...grading, outcome };
}

/** Returns what became of the baseline. */
function save(path: string, result: GradeResult, outcome: CheckOutcome, identify: Standard['identify']): string {
  if (result.submissions.some(({ status }) => status !== 'graded'))
    return `${path} was not written, because not every submission was graded`;
  if (outcome.inconclusive.length > 0) return `${path} was not written, because the machine was too busy`;
  writeBaseline(path, baselineOf(result, identify));
  return `saved ${counted(result.submissions.length, 'submission')} in ${path}`;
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
