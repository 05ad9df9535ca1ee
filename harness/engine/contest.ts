// The tasks of one call, each behind a `Judge` of its own that is opened when it is first needed.
import { basename } from 'node:path';
import type { ListedTask } from '../formats/task-list.js';
import type { Session } from '../sandbox/session.js';
import type { Source } from '../submissions/source.js';
import { CoasterError } from '../support/errors.js';
import { stemOf } from '../support/files/names.js';
import type { GradeOptions } from '../support/options.js';
import { buildSettingsOf } from './build-options.js';
import { executorFor, type OpenGrading, openGrading } from './grade.js';
import type { Judge } from './judge.js';
import { judgeFor, openJudge } from './open-judge.js';
import { OpenTasks } from './open-tasks.js';
import type { WorkerOptions } from './queue/job-judge.js';
import type { Executor } from './score/local.js';
import { checkLimitOptions } from './settings.js';
import { forgetTestList } from './tests/listed.js';

/** Each names a part of one task. */
const FLAGS_FOR_ONE_TASK = {
  task: '--task',
  tests: '--tests',
  addTests: '--add-tests',
  subtasks: '--subtask',
} as const;

export interface ContestTask extends Omit<ListedTask, 'load'> {
  /** Each rejects if the task is broken. */
  judge(): Promise<Judge>;
  grading(): Promise<OpenGrading>;
}

export interface Contest {
  session: Session;
  options: GradeOptions;
  /** Those of `--tasks`, or else the one task of the call. */
  tasks: ContestTask[];
  /** Rejects if nothing can be scored: there is no sandbox, or no queue. */
  executor(): Promise<Executor>;
}

/** `given` is as for `openJudge`. */
export async function openContest(
  session: Session,
  options: GradeOptions,
  given: (string | Source)[] = [],
): Promise<Contest> {
  const executor = (): Promise<Executor> =>
    session.once('executor', () => executorFor(session, options, [{ file: 'Each submission' }]));

  const openTasks = new OpenTasks();

  function taskWith(names: Omit<ListedTask, 'load'>, open: () => Promise<Judge>): ContestTask {
    const judge = (): Promise<Judge> => session.once(`judge ${names.id}`, open);
    async function grading(): Promise<OpenGrading> {
      const key = `grading ${names.id}`;
      const opened = await session.once(key, async () => openGrading(await judge(), await executor()));
      const { session: own, tests } = opened.context;
      openTasks.markAsUsed(names, tests.length, () => {
        session.forget(key);
        forgetTestList(own);
      });
      return opened;
    }
    return { ...names, judge, grading };
  }

  if (options.tasks === undefined) {
    const judge = await openJudge(session, options, given);
    const aliases = options.task === undefined ? [] : [basename(options.task), stemOf(options.task)];
    const task = taskWith({ id: judge.task.name, aliases, path: options.task }, async () => judge);
    return { session, options, executor, tasks: [task] };
  }

  refuseWrongOptions(options);
  const { listTasks } = await import('../formats/task-list.js');
  const paths = given.filter((solution) => typeof solution === 'string');
  const tasks = (await listTasks(session, options.tasks, options, paths)).map(({ load, ...names }) =>
    taskWith(names, async () => {
      const own = session.forTask(names.id);
      return judgeFor(own, await load(own), { ...options, task: names.path }, given);
    }),
  );
  return { session, options, executor, tasks };
}

/** Scores the jobs of the queue at `address` until `draining` is aborted. */
export async function serveQueue(
  contest: Contest,
  address: string,
  options: WorkerOptions,
  draining: AbortSignal,
): Promise<void> {
  const { serve } = await import('./queue/worker.js');
  await serve(contest, address, options, draining);
}

/** The ids of the tasks that take outputs in place of programs. */
export async function outputOnlyAmong(tasks: ContestTask[]): Promise<string[]> {
  const ids: string[] = [];
  for (const { id, judge } of tasks) {
    // A broken task is reported when a candidate needs it.
    const opened = await judge().catch(() => undefined);
    if (opened?.task.interaction?.kind === 'output-only') ids.push(id);
  }
  return ids;
}

/** Left to each task, these would pass for that task's own fault. */
function refuseWrongOptions(options: GradeOptions): void {
  for (const [name, flag] of Object.entries(FLAGS_FOR_ONE_TASK)) {
    if (options[name as keyof typeof FLAGS_FOR_ONE_TASK] === undefined) continue;
    throw new CoasterError('usage', `${flag} is for one task, and cannot be used with --tasks`);
  }
  buildSettingsOf(options);
  checkLimitOptions(options);
}
