// All that was handed in, as a flat list, each with the part of its path that may tell its task and its author.
import { dirname, extname, relative, resolve, sep } from 'node:path';
import { outputs } from '../../languages/outputs.js';
import { stemOf } from '../../support/files/names.js';
import { isWithin } from '../../support/files/walk.js';
import { isZip } from '../../support/files/zip.js';
import type { FoundSubmissions } from '../find.js';
import { hasSource, type Item, isContainer, isUnreadable } from '../item.js';
import { roleOf, withoutTxt } from '../names.js';
import { isInOtherLanguage, isSideFile } from '../side-files.js';
import type { Source } from '../source.js';
import type { Submission } from '../submission.js';

/** A submission, a file that cannot be graded, or else just a sign that a student exists. */
export interface Work extends Pick<Source, 'task' | 'author'> {
  file: string;
  /** The folders and archives around it, from the outermost. */
  folders: string[];
  /** Without its extension. Empty for a folder or an archive, which is then the last of `folders`. */
  stem: string;
  submission?: Submission | undefined;
  /** Why it cannot be graded, though it may be a solution. */
  problem?: string | undefined;
}

export interface HandedIn {
  works: Work[];
  /** The other files, and the folders without a source. Most are nobody's work. */
  strays: Work[];
  /** The names in the path that all of them share. */
  sharedNames: string[];
}

export function listWork({ submissions, nothingToGrade, trees = [], sources }: FoundSubmissions): HandedIn {
  const base = sharedFolder(trees);
  const studentRows = new Set(nothingToGrade.map(({ file }) => file));
  const works = new Map<string, Work>();
  const strays: Work[] = [];

  function visit(item: Item): void {
    const submission = item.kind === 'source' ? item.submission : undefined;
    const problem = problemWith(item);
    const key = resolve(item.file) + (submission?.language === outputs ? sep : '');
    const work = { file: item.file, ...pathOf(relative(base, item.file), isFolderLike(item)), submission, problem };
    const counts = submission || problem || studentRows.has(item.file);
    if (counts && !works.has(key)) works.set(key, work);
    if (!counts && !hasSource(item) && !isSideFile(item.name, false)) strays.push(work);
    strays.push(...skippedSourcesIn(item, base));
    if (isContainer(item)) item.items.forEach(visit);
  }
  trees.forEach(visit);

  // Those in memory, and a package's own solutions, are in no tree.
  const inTrees = new Set([...works.values()].map(({ submission }) => submission));
  const others = submissions
    .filter((submission) => !inTrees.has(submission))
    .map((submission): Work => {
      const { task, author } = sources?.get(submission) ?? {};
      return { file: submission.file, ...pathOf(submission.file, false), submission, task, author };
    });
  return { works: [...works.values(), ...others], strays, sharedNames: pathOf(base, true).folders };
}

function skippedSourcesIn(item: Item, base: string): Work[] {
  if (item.kind !== 'tool folder') return [];
  return (item.sourceFiles ?? []).map((file) => ({ file, ...pathOf(relative(base, file), false) }));
}

/** What the user named, or with several paths, the folder that holds them all. Empty if there are none. */
function sharedFolder(trees: Item[]): string {
  const folders = trees.map((tree) => resolve(isContainer(tree) ? tree.file : dirname(tree.file)));
  let shared = folders[0] ?? '';
  for (const folder of folders) {
    while (!isWithin(shared, folder)) shared = dirname(shared);
  }
  return shared;
}

function pathOf(path: string, isFolder: boolean): Pick<Work, 'folders' | 'stem'> {
  const names = path.normalize('NFC').split(sep);
  const stem = isFolder ? '' : stemOf(withoutTxt(names.pop() ?? '')).replace(/^\.|\.tar$/, '');
  const folders = names.filter((name) => !/^\.{0,2}$/.test(name)).map((name) => (isZip(name) ? stemOf(name) : name));
  return { folders, stem };
}

function isFolderLike(item: Item): boolean {
  if (item.kind === 'source') return item.submission.language === outputs;
  return isContainer(item) || ['unreadable folder', 'tool folder', 'folder link'].includes(item.kind);
}

function problemWith(item: Item): string | undefined {
  if (isUnreadable(item)) return item.reason;
  if (item.kind === 'hidden file') return 'its name starts with a dot, so it is left out';
  if (item.kind === 'file link' && roleOf(item.name).kind !== 'other') return 'it is a link that is not followed';
  const isProgram = item.kind === 'other' && isInOtherLanguage(item.name);
  return isProgram ? `${extname(item.name)} is not a language that can be judged` : undefined;
}
