import { existsSync, lstatSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { CoasterError } from '../errors.js';
import { isFile } from '../files/walk.js';
import { extractZip, isZip } from '../files/zip.js';
import { defaultTask } from '../installation.js';
import type { TaskOptions } from '../options.js';
import { plan9Warnings } from '../sandbox/inherited.js';
import type { Session } from '../session.js';
import type { Task } from '../task/task.js';
import { FOREIGN_FORMATS, FORMATS, isMarker } from './list.js';
import { PackageFiles } from './package-files.js';
import { readBundledTask } from './typescript/typescript.js';

const ZIP_LIMITS = { mebibytes: 8192, entries: 100_000, links: true } as const;

export async function loadTask(session: Session, options: TaskOptions): Promise<Task> {
  const files = options.task === undefined ? undefined : await openPackage(session, options.task);
  const format = files && FORMATS.find(({ markers }) => markers.every((marker) => files.has(marker)));
  if (!files || format) {
    const flag = options.compare === undefined ? options.checker !== undefined && '--checker' : '--compare';
    if (flag) throw new CoasterError('usage', `${flag} is for a plain folder of tests, and this task has its own rule`);
    return files && format ? format.read(files) : readBundledTask(session, defaultTask.folder, defaultTask.module);
  }
  refuseOtherPackages(files);
  return (await import('./folder/folder.js')).readFolder(files, options);
}

async function openPackage(session: Session, given: string): Promise<PackageFiles> {
  const path = isMarker(basename(given)) && isFile(given) ? dirname(given) : given;
  if (!existsSync(path)) throw new CoasterError('usage', `the task folder ${path} does not exist`);
  session.privatePaths.add(path);
  if (!isFile(path)) {
    for (const warning of plan9Warnings([path])) session.warn(warning);
    return new PackageFiles(session, path, path);
  }
  if (!isZip(path)) throw new CoasterError('usage', `task: expected a folder or a zip, found the file ${path}`);
  const folder = session.cache.secretFolder();
  await extractZip(path, folder, { ...ZIP_LIMITS, signal: session.signal });
  const { size, ctimeMs } = statSync(path);
  const origin = { stamp: `${resolve(path)} ${size} ${ctimeMs}`, boundary: folder };
  // An archive mostly holds one folder, with the package in it.
  for (let files = new PackageFiles(session, folder, path, origin); ; ) {
    const [only, other] = files.list('.');
    if (!only || other || only === 'data' || !lstatSync(join(files.root, only)).isDirectory()) return files;
    files = new PackageFiles(session, files.real(only), join(files.shown, only), origin);
  }
}

/** Taking a package for a plain folder would silently drop its checker and its subtasks. */
function refuseOtherPackages(files: PackageFiles): void {
  const paths = files.beneath('.').sort((a, b) => a.split('/').length - b.split('/').length);
  for (const path of paths) {
    const foreign = FOREIGN_FORMATS.get(basename(path));
    if (foreign) throw new CoasterError('usage', `${join(files.shown, path)}: ${foreign} are not supported`);
    if (isMarker(basename(path))) {
      throw new CoasterError(
        'usage',
        `${files.shown} is not a task, but holds one: try --task ${join(files.shown, dirname(path))}`,
      );
    }
  }
}
