// Walks folders and archives, and tells what each entry in them is. `file` is always the path as it is shown.

import { join } from 'node:path';
import type { Session } from '../sandbox/session.js';
import { fileError } from '../support/errors.js';
import { realPathOf } from '../support/files/real-path.js';
import type { Archive } from './archive.js';
import type { Entry, FileEntry, FolderEntry } from './entry.js';
import { hasSource, type Item, isProject, sourceFilesIn } from './item.js';
import {
  isHiddenWork,
  isLeftOut,
  isSampleGrader,
  isToolFolder,
  marksToolFolder,
  mayBeBuildFolder,
  roleOf,
} from './names.js';
import { isOutput, outputsSubmission } from './outputs.js';
import { MAX_SOURCE_BYTES, readSource, refuseLargeSource, type Submission } from './submission.js';

export interface ScanContext {
  session: Session;
  /** The innermost archive around what is scanned. */
  archive?: Archive | undefined;
  /** Whether the outputs in a folder make a submission. */
  takesOutputs?: boolean | undefined;
  /** The real paths of the files and folders that `--include` took for a library. */
  libraryPaths?: Set<string> | undefined;
  /** The real paths of what is left out without a mention, unless the user named it or something in it. */
  leftOut?: Set<string> | undefined;
}

export async function scanEntry(entry: Entry, file: string, context: ScanContext): Promise<Item> {
  const { name } = entry;
  switch (entry.kind) {
    case 'folder':
      return scanFolder(entry, file, context);
    case 'file':
      return scanFile(entry, file, context).catch((error) => asUnreadableFile(name, file, error));
    case 'folder link':
    case 'file link':
      return { name, file, kind: entry.kind };
  }
}

async function scanFile(entry: FileEntry, file: string, context: ScanContext): Promise<Item> {
  const { name, path } = entry;
  const role = roleOf(name);
  switch (role.kind) {
    case 'source': {
      const read = await sourceReader(entry);
      const submission: Submission = { file, path, language: role.language, notes: role.notes, read };
      return { name, file, kind: 'source', submission };
    }
    case 'zip':
      return scanZip(entry, file, context);
    case 'other archive': {
      const reason = `it is a ${role.format} archive, and only zip is supported`;
      return { name, file, kind: 'unreadable file', reason };
    }
    case 'other':
      return { name, file, kind: 'other' };
  }
}

/** A source that is too large is never unpacked. */
async function sourceReader({ size = 0, fetch }: FileEntry): Promise<() => string> {
  if (size > MAX_SOURCE_BYTES) return refuseLargeSource;
  const location = await fetch();
  return () => readSource(location);
}

/** A bad zip, or a bad file in one, does not stop the search. Any other error does. */
async function asUnreadableFile(name: string, file: string, error: unknown): Promise<Item> {
  const { ZipError } = await import('../support/files/zip-reader.js');
  if (!(error instanceof ZipError)) throw error;
  return { name, file, kind: 'unreadable file', reason: error.message };
}

async function scanZip(entry: FileEntry, file: string, context: ScanContext): Promise<Item> {
  const { Archive } = await import('./archive.js');
  const archive = new Archive(context.session, context.archive);
  const items = await archive.open(entry, (entries) => scanContents(entries, file, { ...context, archive }));
  return { name: entry.name, file, kind: 'archive', items, hasSource: items.some(hasSource) };
}

async function scanFolder({ name, list }: FolderEntry, file: string, context: ScanContext): Promise<Item> {
  let entries: Entry[];
  try {
    entries = list();
  } catch (error) {
    // In an archive, it is a limit that has been passed, and that refuses the whole archive.
    if (context.archive) throw error;
    return { name, file, kind: 'unreadable folder', reason: fileError('read', 'it', error).message };
  }
  if (entries.some((entry) => marksToolFolder(entry.name))) return { name, file, kind: 'tool folder' };
  const items = await scanContents(entries, file, context);
  return { name, file, kind: 'folder', items, hasSource: items.some(hasSource) };
}

/** `entries` are all that lies directly in one folder, or at the top of an archive. */
async function scanContents(entries: Entry[], folder: string, context: ScanContext): Promise<Item[]> {
  const siblingNames = new Set(entries.map(({ name }) => name));
  let entriesLeft = entries.filter(({ name }) => !isLeftOut(name));
  const hidden = entries.filter(({ kind, name }) => kind === 'file' && isHiddenWork(name));
  const items = hidden.map(({ name }): Item => ({ name, file: join(folder, name), kind: 'hidden file' }));
  if (context.takesOutputs && entriesLeft.some(isOutput)) {
    items.push(await outputsItem(entriesLeft.filter(isOutput), folder));
    entriesLeft = entriesLeft.filter((entry) => !isOutput(entry));
  }
  for (const entry of entriesLeft) {
    context.session.signal.throwIfAborted();
    const { name, kind } = entry;
    const file = join(folder, name);
    if (context.leftOut?.has(realPathOf(file))) continue;
    const isLibrary = context.libraryPaths?.has(realPathOf(file));
    if (kind === 'folder' && (isLibrary || isToolFolder(name, siblingNames)))
      items.push({ name, file, kind: 'tool folder' });
    else if (kind === 'file' && (isLibrary || isSampleGrader(name))) items.push({ name, file, kind: 'other' });
    else items.push(await scanEntry(entry, file, context));
  }
  return skipBuildFolders(items);
}

/** A folder's outputs are one submission, which goes by the folder's path. */
async function outputsItem(outputs: FileEntry[], folder: string): Promise<Item> {
  const file = folder.endsWith('/') ? folder : `${folder}/`;
  return { name: '', file, kind: 'source', submission: await outputsSubmission(file, outputs) };
}

/** Beside a project's own sources, what is in `build` or `dist` was made from them. */
function skipBuildFolders(items: Item[]): Item[] {
  const isBuildFolder = ({ kind, name }: Item): boolean => kind === 'folder' && mayBeBuildFolder(name);
  const otherItems = items.filter((item) => !isBuildFolder(item));
  if (!isProject(otherItems)) return items;
  return items.map((item) => {
    if (!isBuildFolder(item) || !hasSource(item)) return item;
    return { name: item.name, file: item.file, kind: 'tool folder', sourceFiles: sourceFilesIn(item) };
  });
}
