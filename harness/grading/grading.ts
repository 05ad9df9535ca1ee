import { relative } from 'node:path';
import { digest } from '../files/hash.js';
import { isWithin } from '../files/walk.js';
import { type Contest, settingsOf, testsInPlay } from '../judging/contest.js';
import { localExecutor } from '../judging/local.js';
import type { GradeResult } from '../judging/result.js';
import { type Found, findSubmissions } from '../judging/submissions.js';
import type { GradeOptions } from '../options.js';
import type { Session } from '../session.js';
import type { Task } from '../task/task.js';
import { selectTests } from '../task/tests/select.js';
import { fingerprintOf } from '../task/tests/test.js';

export interface Grading {
  contest: Contest;
  result: GradeResult;
}

/** The given paths, or with none, the task's own solutions. */
export function pathsOrDefault(paths: string[], fallback: string[]): string[] {
  const shortened = (path: string): string => (isWithin(process.cwd(), path) ? relative('', path) || '.' : path);
  return paths.length > 0 ? paths : fallback.map(shortened);
}

export function gatherSubmissions(session: Session, paths: string[]): Found {
  const found = findSubmissions(paths);
  for (const path of paths) session.privatePaths.add(path);
  for (const folder of found.unreadableFolders)
    session.notice(`cannot read the folder ${folder}: nothing in it is graded`);
  return found;
}

export async function gradeFound(session: Session, task: Task, found: Found, options: GradeOptions): Promise<Grading> {
  const settings = settingsOf(task, options);
  const executor =
    options.queue === undefined
      ? await localExecutor(session, found.submissions)
      : await (await import('../queue/client.js')).queueExecutor(session, options.queue);
  const { tests, format } = await selectTests(session, task, options);
  const contest: Contest = { ...settings, session, task, tests, format };
  const submissions = await executor.judgeAll(contest, found.submissions);
  const used = testsInPlay(contest);
  const result: GradeResult = {
    formatVersion: 1,
    task: task.name,
    isolation: executor.isolation,
    limits: settings.limits,
    testSet: {
      fingerprint: digest(fingerprintOf(tests), task.subtasks),
      tests: used.map(({ name, size }) => ({ name, size })),
    },
    passedOver: found.passedOver,
    warnings: [...session.warnings],
    submissions,
  };
  return { contest, result };
}
