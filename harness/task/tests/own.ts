import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { CoasterError } from '../../errors.js';
import { filesBeneath } from '../../files/walk.js';
import type { Session } from '../../session.js';
import { counted, naturalOrder } from '../../text/wording.js';
import { readInputFile } from '../input-file.js';
import type { Task } from '../task.js';
import { MANIFEST, type Manifest } from './manifest.js';
import { Pack, type PackedTest } from './pack.js';
import { readManifest } from './read-manifest.js';
import type { Test } from './test.js';

const INPUT = /\.in$/i;
const ANSWER_ENDINGS = ['.ans', '.out', '.ANS', '.OUT'];

/** Reading is synchronous. This often, it lets a signal through. */
const PAUSE_EVERY_MS = 50;

/** The user's own .in files, smallest first, each cleaned into the exact form that solutions expect. */
export async function ownTests(session: Session, task: Task, folder: string, format: string): Promise<Test[]> {
  session.privatePaths.add(folder);
  const files = new Set(filesBeneath(folder));
  const inputs = [...files].filter((file) => INPUT.test(file));
  if (inputs.length === 0) throw new CoasterError('usage', `${folder} has no .in files`);
  const listed = listedTests(session, task, folder);
  const missing = [...listed.keys()].filter((name) => !files.has(`${name}.in`));
  if (missing.length > 0)
    session.notice(`${folder} lacks ${counted(missing.length, 'test')} of its manifest, such as ${missing[0]}`);

  const pack = new Pack(session.cache.freshPath(), 'create');
  session.onClose(() => pack.close());
  const tests: PackedTest[] = [];
  let pausedAt = performance.now();
  for (const [done, file] of inputs.entries()) {
    const name = file.replace(INPUT, '');
    const answerFile = ANSWER_ENDINGS.map((ending) => name + ending).find((candidate) => files.has(candidate));
    const answer = answerFile === undefined ? undefined : readInputFile(join(folder, answerFile));
    const imported = (await task.importTest(name, readInputFile(join(folder, file)), format, answer)).map((test) =>
      pack.add(test),
    );
    if (imported.length === 0) session.notice(`${join(folder, file)} belongs to no subtask`);
    // A generated test stays in the subtasks that it was made for, which may be fewer than it would fit.
    const origin = listed.get(name);
    const unchanged = imported.find(({ sha256 }) => sha256 === origin?.sha256);
    tests.push(...(origin && unchanged ? [{ ...unchanged, name, subtasks: origin.subtasks }] : imported));
    if (performance.now() - pausedAt > PAUSE_EVERY_MS) {
      session.progress('reading tests', done + 1, inputs.length);
      await setImmediate(undefined, { signal: session.signal });
      pausedAt = performance.now();
    }
  }
  return tests
    .sort((a, b) => a.inputBytes - b.inputBytes || naturalOrder(a.name, b.name))
    .map((packed) => ({ ...packed, load: async () => pack.read(packed) }));
}

function listedTests(session: Session, task: Task, folder: string): Map<string, Manifest['tests'][number]> {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) return new Map();
  try {
    const manifest = readManifest(path);
    const known = (id: string): boolean => task.subtasks.some((subtask) => subtask.id === id);
    const tests = manifest.task === task.name ? manifest.tests.filter(({ subtasks }) => subtasks.every(known)) : [];
    return new Map(tests.map((test) => [test.name, test]));
  } catch (error) {
    if (!(error instanceof CoasterError)) throw error;
    session.notice(`${error.message}. It is ignored`);
    return new Map();
  }
}
