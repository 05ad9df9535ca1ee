import { relative } from 'node:path';
import { digest } from '../files/hash.js';
import { isWithin } from '../files/walk.js';
import { type Contest, settingsOf, testsInPlay } from '../judging/contest.js';
import { localExecutor } from '../judging/local.js';
import type { GradeResult } from '../judging/result.js';
import type { GradeOptions } from '../options.js';
import type { Session } from '../session.js';
import type { Found } from '../submissions/find.js';
import type { Task } from '../task/task.js';
import { selectTests } from '../task/tests/select.js';
import { fingerprintOf } from '../task/tests/test.js';

export interface Grading {
  contest: Contest;
  result: GradeResult;
}

/** The given solutions, or with none, the task's own. */
export function orDefault<T>(given: T[], fallback: string[]): (T | string)[] {
  const shortened = (path: string): string => (isWithin(process.cwd(), path) ? relative('', path) || '.' : path);
  return given.length > 0 ? given : fallback.map(shortened);
}

export async function gradeFound(session: Session, task: Task, found: Found, options: GradeOptions): Promise<Grading> {
  const settings = settingsOf(task, options);
  const executor =
    options.queue === undefined
      ? await localExecutor(session, found.submissions)
      : await (await import('../queue/client.js')).queueExecutor(session, options.queue);
  const { tests, format } = await selectTests(session, task, options);
  const contest: Contest = { ...settings, session, task, tests, format };
  const submissions = (await executor.judgeAll(contest, found.submissions)).map((judged, index) => ({
    ...judged,
    notes: [...(found.submissions[index]?.notes ?? []), ...judged.notes],
  }));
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
    nothingToGrade: found.nothingToGrade,
    warnings: [...session.warnings],
    submissions,
  };
  return { contest, result };
}
