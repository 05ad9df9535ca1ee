// The tests of --tests and --add-tests.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Session } from '../../sandbox/session.js';
import { CoasterError } from '../../support/errors.js';
import { isFile, listFiles } from '../../support/files/walk.js';
import { extractZip, isZip } from '../../support/files/zip.js';
import { pluralize, sortedNaturally } from '../../support/text/wording.js';
import { readInputFile } from '../../task/input-file.js';
import { MANIFEST, type Manifest } from '../../task/manifest.js';
import { readManifest } from '../../task/read-manifest.js';
import type { Task } from '../../task/task.js';
import { pairTestFiles, TEST_FILE_NAMES, type TestFiles } from '../../task/test-files.js';
import type { InputFile } from '../../task/tests.js';
import { importTest } from './import-test.js';
import { Pack, type PackedTest } from './pack.js';
import type { Test } from './test.js';

const ZIP_LIMITS = { mebibytes: 4096, entries: 50_000 };

/** Reading is synchronous. This often, it lets a signal through. */
const PAUSE_EVERY_MS = 50;

type ManifestEntry = Manifest['tests'][number];

/** Smallest first, each in the exact form that solutions expect. `path` is a folder or a zip. */
export async function userTests(session: Session, task: Task, path: string, format: string): Promise<Test[]> {
  const folder = await openFolder(session, path);
  const pairs = pairTestFiles(listFiles(folder));
  if (pairs.length === 0) {
    throw new CoasterError('usage', `${path} has no .in files, nor other tests (${TEST_FILE_NAMES})`);
  }
  const manifest = manifestIn(session, task, folder);
  warnOfMissingTests(session, path, manifest, pairs);
  warnOfNewerTests(session, task, path, manifest);

  const read = (file: string): InputFile => ({
    label: join(path, file),
    bytes: readInputFile(join(folder, file)).bytes,
  });
  const pack = new Pack(session.cache.freshPath(), 'create');
  session.onClose(() => pack.close());
  const tests: PackedTest[] = [];
  let pausedAt = performance.now();
  for (const [done, { name, input, answer }] of pairs.entries()) {
    const given = { name, format, file: read(input), answer: answer === undefined ? undefined : read(answer) };
    const imported = (await importTest(session, task, given)).map((test) => pack.add(test));
    if (imported.length === 0) session.warn(`${join(path, input)} belongs to no subtask`);
    tests.push(...inOriginalSubtasks(imported, manifest.get(name)));
    if (performance.now() - pausedAt > PAUSE_EVERY_MS) {
      session.progress('reading tests', done + 1, pairs.length);
      await setImmediate(undefined, { signal: session.signal });
      pausedAt = performance.now();
    }
  }
  const bySize = sortedNaturally(tests, ({ name }) => name).sort((a, b) => a.inputBytes - b.inputBytes);
  return bySize.map((packed) => ({
    name: packed.name,
    subtasks: packed.subtasks,
    metadata: async () => packed,
    load: async () => pack.read(packed),
  }));
}

async function openFolder(session: Session, path: string): Promise<string> {
  session.privatePaths.add(path);
  if (!isZip(path) || !isFile(path)) return path;
  const folder = session.cache.secretFolder();
  await extractZip(path, folder, { ...ZIP_LIMITS, signal: session.signal });
  return folder;
}

/** The tests that `generate` wrote there for this task, by name. */
function manifestIn(session: Session, task: Task, folder: string): Map<string, ManifestEntry> {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) return new Map();
  try {
    const manifest = readManifest(path);
    if (manifest.task !== task.name) return new Map();
    const isSubtask = (id: string): boolean => task.subtasks.some((subtask) => subtask.id === id);
    const tests = manifest.tests.filter(({ subtasks }) => subtasks.every(isSubtask));
    return new Map(tests.map((test) => [test.name, test]));
  } catch (error) {
    if (!(error instanceof CoasterError)) throw error;
    session.warn(`${error.message}. It is ignored, so each test joins every subtask that accepts it`);
    return new Map();
  }
}

function warnOfMissingTests(
  session: Session,
  path: string,
  manifest: Map<string, ManifestEntry>,
  found: TestFiles[],
): void {
  const names = new Set(found.map(({ name }) => name));
  const missing = [...manifest.keys()].filter((name) => !names.has(name));
  if (missing.length === 0) return;
  session.warn(`${path} lacks ${pluralize(missing.length, 'test')} of its manifest, such as ${missing[0]}`);
}

/** The task's set of tests may have grown since `generate` wrote the folder. */
function warnOfNewerTests(session: Session, task: Task, path: string, manifest: Map<string, ManifestEntry>): void {
  if (task.tests.kind !== 'generated' || manifest.size === 0) return;
  const newer = task.tests.names().filter((name) => !manifest.has(name.replaceAll('/', '-')));
  if (newer.length === 0) return;
  const count = pluralize(newer.length, 'test');
  session.warn(`${path} lacks ${count} that the task has now, such as ${newer[0]}: \`coaster generate\` renews it`);
}

/** A generated test stays in the subtasks that it was made for, which may be fewer than it would fit. */
function inOriginalSubtasks(imported: PackedTest[], entry: ManifestEntry | undefined): PackedTest[] {
  if (!entry) return imported;
  const unchanged = imported.find(({ sha256 }) => sha256 === entry.sha256);
  return unchanged ? [{ ...unchanged, name: entry.name, subtasks: entry.subtasks }] : imported;
}
