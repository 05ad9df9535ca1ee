// A package is written aside and then moved into place. Only what an earlier export wrote is ever replaced.
import * as fs from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import * as z from 'zod/mini';
import type { Session } from '../../sandbox/session.js';
import { CoasterError, fileError } from '../../support/errors.js';
import { sha256, sha256OfFile } from '../../support/files/hash.js';
import { formatVersionOne, readJson } from '../../support/files/json.js';
import { foldersAbove } from '../../support/files/names.js';
import { isWithin } from '../../support/files/walk.js';
import { removeTree } from '../../support/files/write.js';
import { leaveChangedFile } from './changed-files.js';
import { cannotExport } from './errors.js';
import { type FileTree, jsonFile } from './format.js';

/** Lists what an export wrote, and names its format. All formats pass over a name that starts with a dot. */
const FILE_LIST = '.coaster-package.json';
const fileListSchema = z.object({ formatVersion: formatVersionOne, files: z.record(z.string(), z.string()) });

const HIDDEN_PATH = /(?:^|\/)\./;
const EXECUTABLE_MODE = 0o755;

/** By path, what tells a file's content from any other: its hash, or for a link its target. */
type ContentIds = Map<string, string>;

/** Returns the files in the folder that are no part of the package. */
export async function savePackage(
  session: Session,
  format: string,
  files: FileTree,
  folder: string,
): Promise<string[]> {
  let draft: string | undefined;
  try {
    fs.mkdirSync(folder, { recursive: true });
    const present = listFiles(folder);
    const earlier: ContentIds = present.includes(FILE_LIST) ? readFileList(folder) : new Map();
    draft = fs.mkdtempSync(join(folder, '.coaster-'));
    const written = await writeDraft(session, files, draft);
    const stale = await findStaleFiles(session, folder, present, earlier, written);
    const fileList = { formatVersion: 1, format, files: Object.fromEntries(written) };
    fs.writeFileSync(join(draft, FILE_LIST), jsonFile(fileList));

    for (const path of stale) removeWithEmptyFolders(folder, path);
    for (const path of [FILE_LIST, ...written.keys()]) {
      fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
      fs.renameSync(join(draft, path), join(folder, path));
    }
    return present.filter((path) => !written.has(path) && !stale.has(path) && !HIDDEN_PATH.test(path));
  } catch (error) {
    session.signal.throwIfAborted();
    throw error instanceof CoasterError ? error : fileError('write to', folder, error);
  } finally {
    if (draft) removeTree(draft);
  }
}

/** A link is not followed, and a hidden folder, such as .git, is not opened. Each is listed as one file. */
function listFiles(folder: string, subfolder = ''): string[] {
  return fs.readdirSync(join(folder, subfolder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(subfolder, entry.name);
    return entry.isDirectory() && !entry.name.startsWith('.') ? listFiles(folder, path) : path;
  });
}

function readFileList(folder: string): ContentIds {
  const { files } = readJson(join(folder, FILE_LIST), fileListSchema, 'list of files');
  return new Map(Object.entries(files));
}

async function writeDraft(session: Session, files: FileTree, draft: string): Promise<ContentIds> {
  const written: ContentIds = new Map();
  const sortedByPath = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [path, content] of sortedByPath) {
    const target = join(draft, path);
    if (!isWithin(draft, target) || normalize(path) !== path) throw cannotExport(`it has a file at ${path}`);
    fs.mkdirSync(dirname(target), { recursive: true });
    if (typeof content === 'object' && 'linkTo' in content) {
      fs.symlinkSync(content.linkTo, target);
      written.set(path, linkId(content.linkTo));
    } else if (typeof content === 'object' && 'executable' in content) {
      fs.writeFileSync(target, content.executable, { flag: 'wx', mode: EXECUTABLE_MODE });
      written.set(path, sha256(content.executable));
    } else {
      const bytes = typeof content === 'function' ? await content() : content;
      await fs.promises.writeFile(target, bytes, { signal: session.signal, flag: 'wx' });
      written.set(path, sha256(bytes));
    }
    session.progress('writing the package', written.size, files.size);
  }
  return written;
}

/** The files of an earlier package that are still as they were written. Throws if any other file is in the way. */
async function findStaleFiles(
  session: Session,
  folder: string,
  present: string[],
  earlier: ContentIds,
  wanted: ContentIds,
): Promise<Set<string>> {
  const wantedFolders = new Set([...wanted.keys()].flatMap(foldersAbove));
  const stale = new Set<string>();
  for (const path of present) {
    const isBeneathWantedFile = foldersAbove(path).some((above) => wanted.has(above));
    const isInTheWay = wanted.has(path) || wantedFolders.has(path) || isBeneathWantedFile;
    if (!isInTheWay && !earlier.has(path)) continue;
    const contentId = await contentIdOf(join(folder, path));
    const file = { path: join(folder, path), knownHashes: [earlier.get(path), wanted.get(path)], isInTheWay };
    if (contentId === earlier.get(path)) stale.add(path);
    else if (contentId !== wanted.get(path)) leaveChangedFile(session, file);
  }
  return stale;
}

async function contentIdOf(path: string): Promise<string> {
  const status = fs.lstatSync(path);
  if (status.isSymbolicLink()) return linkId(fs.readlinkSync(path));
  return status.isFile() ? sha256OfFile(path) : 'no file';
}

function linkId(target: string): string {
  return `link to ${target}`;
}

/** Kattis would take an empty folder of tests for a group. */
function removeWithEmptyFolders(folder: string, path: string): void {
  fs.rmSync(join(folder, path));
  for (const above of foldersAbove(path)) {
    if (fs.readdirSync(join(folder, above)).length > 0) return;
    fs.rmdirSync(join(folder, above));
  }
}
