// What a client and a worker send each other. Each side checks what it gets.
import * as z from 'zod/mini';
import { digest } from '../files/hash.js';
import { thisBuild } from '../installation.js';
import { MAX_SOURCE_BYTES } from '../judging/submissions.js';
import { LANGUAGE_IDS } from '../languages/ids.js';
import type { Task } from '../task/task.js';
import { fingerprintOf, type Test } from '../task/tests/test.js';
import { VERDICTS } from '../task/verdicts.js';
import { printable } from '../text/printable.js';

export const QUEUE_NAME = 'coaster';

/** How long a result waits for a client that was killed before it could fetch or withdraw it. */
export const UNCLAIMED_SECONDS = 600;

/** Nothing reads BullMQ's event log, and it would hold a copy of every result. */
export const QUEUE_SETTINGS = { streams: { events: { maxLen: 1 } } };

const shortText = z.string().check(z.maxLength(200));
const positive = z.number().check(z.positive());

const fingerprintSchema = z.strictObject({
  version: shortText,
  engine: shortText,
  taskName: shortText,
  task: shortText,
  tests: shortText,
});

/** There is no place in a job for a path, a command or task code. */
export const jobSchema = z.strictObject({
  fingerprint: fingerprintSchema,
  language: z.enum(LANGUAGE_IDS),
  dialect: z.optional(shortText),
  source: z.string().check(z.maxLength(MAX_SOURCE_BYTES)),
  subtasks: z.array(shortText).check(z.minLength(1), z.maxLength(1000)),
  inputFormat: shortText,
  timeLimit: positive,
  memoryLimit: positive,
  fileIo: z.optional(z.string().check(z.maxLength(1000))),
  allTests: z.boolean(),
  cache: z.boolean(),
  /** Set by a client that no longer wants the result. */
  withdrawn: z.optional(z.literal(true)),
});

export type JobData = z.infer<typeof jobSchema>;

const text = z.pipe(z.string(), z.transform(printable));
const figure = z.nullable(z.number());
const verdict = z.enum(VERDICTS);

const testSchema = z.object({
  name: z.string(),
  verdict,
  cpuMs: figure,
  wallMs: figure,
  memoryKiB: figure,
  message: text,
  score: z.optional(z.number()),
  borderline: z.optional(z.literal(true)),
  busy: z.optional(z.literal(true)),
});

const subtaskSchema = z.object({
  id: z.string(),
  points: z.number(),
  score: figure,
  verdict,
  untested: z.optional(z.literal(true)),
  tests: z.array(testSchema),
});

export const replySchema = z.union([
  z.object({ refused: text }),
  z.object({
    status: z.enum(['graded', 'not-graded', 'judge-error']),
    score: figure,
    maxScore: z.number(),
    message: text,
    notes: z.array(text),
    /** What about the worker's machine may bear on the scores. */
    warnings: z.array(text),
    cached: z.boolean(),
    subtasks: z.array(subtaskSchema),
  }),
]);

export type Reply = z.infer<typeof replySchema>;

export function fingerprint(task: Task, tests: Test[]): JobData['fingerprint'] {
  const { version, fingerprint: engine } = thisBuild();
  return {
    version,
    engine,
    taskName: task.name,
    task: digest(task.fingerprint, task.subtasks),
    tests: fingerprintOf(tests),
  };
}

/** Why a worker with `ours` must refuse a job with `theirs`, if it must. */
export function mismatch(ours: JobData['fingerprint'], theirs: JobData['fingerprint']): string | undefined {
  if (ours.engine !== theirs.engine)
    return `it runs another build of coaster-judge (${ours.version}; the client has ${theirs.version})`;
  if (ours.taskName !== theirs.taskName)
    return `it has the task ${ours.taskName}, not ${theirs.taskName}. Start it with the same --task`;
  if (ours.task !== theirs.task) return `its copy of the task ${ours.taskName} has other code, graders or subtasks`;
  if (ours.tests !== theirs.tests) return 'it has other tests. Start it with the same --tests or --seed';
  return undefined;
}
