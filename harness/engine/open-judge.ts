// Reads a task and the user's libraries, and puts them behind a `Judge`.
import { loadTask } from '../formats/load.js';
import type { Session } from '../sandbox/session.js';
import type { Source } from '../submissions/source.js';
import type { Task } from '../task/task.js';
import { buildSettingsOf } from './build-options.js';
import { warnOfAbsurdTolerances } from './check/absurd-tolerance.js';
import { Judge } from './judge.js';

/** `given` are the solutions that the call is about, which `--include` must not open to each other. */
export async function openJudge(
  session: Session,
  options: Judge['options'],
  given: (string | Source)[] = [],
): Promise<Judge> {
  // A wrong flag is refused before the task is read.
  buildSettingsOf(options);
  return judgeFor(session, await loadTask(session, options), options, given);
}

/** The same, for a task that has been read. */
export async function judgeFor(
  session: Session,
  task: Task,
  options: Judge['options'],
  given: (string | Source)[],
): Promise<Judge> {
  const build = buildSettingsOf(options);
  warnOfAbsurdTolerances(session, [task.checker]);
  if (task.reading) await (await import('./score/reading.js')).reportReading(session, task, task.reading);
  if (!build?.include.length && !build?.pythonPackages) return new Judge(session, task, options);
  const { readLibraries } = await import('./libraries.js');
  const paths = given.filter((solution) => typeof solution === 'string');
  return new Judge(session, task, options, await readLibraries(session, task, options, build, paths));
}
