// From the paths and sources that the user gave to a list of submissions.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { languages } from '../languages/registry.js';
import type { Session } from '../sandbox/session.js';
import { CoasterError } from '../support/errors.js';
import { isFile, isWithin } from '../support/files/walk.js';
import { isZip } from '../support/files/zip.js';
import type { GradeOptions } from '../support/options.js';
import { isRowsPath } from '../support/rows/names.js';
import { entriesAt } from './disk.js';
import { type Item, isUnreadable } from './item.js';
import { roleOf } from './names.js';
import type { NothingToGrade } from './nothing-to-grade.js';
import { type ScanContext, scanEntry } from './scan.js';
import type { Source } from './source.js';
import { findNothingToGrade } from './students.js';
import { decodeSource, type Submission } from './submission.js';

const MAX_REASONS_IN_ERROR = 3;

export interface FoundSubmissions {
  submissions: Submission[];
  /** The files that are not solutions, and the folders that tools filled. */
  passedOver: string[];
  nothingToGrade: NothingToGrade[];
  /** A folder, or an archive that the user named, could not be read. */
  incomplete: boolean;
  /** For each path, the folder or archive that it is, or else the folder that it is in. */
  roots: string[];
  /** All that each path holds. */
  trees?: Item[];
  /** What each submission in memory was made from. */
  sources?: Map<Submission, Source>;
  /** Among several tasks, the ids of those that take outputs. */
  outputOnly?: string[];
}

/** The paths of the task and its tests. They may lie among the submissions, but are no student's work. */
export type TaskPaths = Pick<GradeOptions, 'tests' | 'addTests' | 'task'> & Pick<ScanContext, 'libraryPaths'>;

export async function findSubmissions(
  session: Session,
  given: (string | Source)[],
  options: TaskPaths & Pick<ScanContext, 'takesOutputs' | 'leftOut'> = {},
): Promise<FoundSubmissions> {
  const collector = new Collector(session, options);
  const { found } = collector;
  const { takesOutputs, libraryPaths, leftOut } = options;
  const trees: Item[] = [];
  const sources = new Map<Submission, Source>();
  for (const solution of given) {
    if (typeof solution === 'string') {
      const roots = await scanPath(solution, { session, takesOutputs, libraryPaths, leftOut });
      trees.push(...roots);
      for (const root of roots) collector.addRoot(root);
    } else {
      const submission = submissionInMemory(solution);
      found.submissions.push(submission);
      sources.set(submission, solution);
    }
  }
  if (found.submissions.length === 0) throw noSolutionsError(given, found);
  return { ...found, trees, sources };
}

/** Sorts items into the lists of `FoundSubmissions`. What two of the user's paths both lead to is graded once. */
class Collector {
  readonly found: FoundSubmissions = {
    submissions: [],
    passedOver: [],
    nothingToGrade: [],
    incomplete: false,
    roots: [],
  };
  readonly #session: Session;
  readonly #taskPaths: string[];
  readonly #claimedPaths = new Set<string>();

  constructor(session: Session, { tests, addTests, task }: TaskPaths) {
    this.#session = session;
    this.#taskPaths = [tests, addTests, task].filter((path) => path !== undefined);
    for (const path of this.#taskPaths) this.#claim(path);
  }

  /** `root` is what the user named. */
  addRoot(root: Item): void {
    this.#add(root);
    const taskPathsInRoot = this.#taskPaths.filter((path) => !isWithin(path, root.file));
    for (const row of findNothingToGrade(root)) {
      if (taskPathsInRoot.some((path) => isWithin(path, row.file))) continue;
      if (this.#claim(row.file)) this.found.nothingToGrade.push(row);
    }
    if (isUnreadable(root)) this.found.incomplete = true;
    this.found.roots.push(root.kind === 'source' ? dirname(root.file) : root.file);
  }

  #add(item: Item): void {
    const { found } = this;
    switch (item.kind) {
      case 'source':
        if (this.#claim(item.file)) found.submissions.push(item.submission);
        break;
      case 'folder':
        for (const child of item.items) this.#add(child);
        break;
      case 'archive':
        if (item.hasSource) for (const child of item.items) this.#add(child);
        else found.passedOver.push(item.file);
        break;
      case 'unreadable folder':
        found.incomplete = true;
        this.#session.notice(`cannot read the folder ${item.file}/: nothing in it is graded`);
        break;
      case 'tool folder':
        found.passedOver.push(`${item.file}/`);
        break;
      case 'unreadable file':
      case 'other':
      case 'file link':
        found.passedOver.push(item.file);
        break;
      case 'hidden file':
      case 'folder link':
        break;
    }
  }

  /** False if the path was claimed before. */
  #claim(path: string): boolean {
    const absolute = resolve(path);
    if (this.#claimedPaths.has(absolute)) return false;
    this.#claimedPaths.add(absolute);
    return true;
  }
}

/** For a command that works on one solution. It may be in an archive, under the name that `grade` shows. */
export async function findOneSubmission(session: Session, file: string, command: string): Promise<Submission> {
  const archive = archiveAround(file);
  if (archive) {
    const { submissions } = await findSubmissions(session, [archive]);
    const match = submissions.find((submission) => resolve(submission.file) === resolve(file));
    if (!match) throw new CoasterError('usage', `cannot read ${file}: there is no such solution in ${archive}`);
    return match;
  }
  const [item] = await scanPath(file, { session });
  if (item?.kind === 'source') return item.submission;
  const isFolder = item?.kind === 'folder' || item?.kind === 'tool folder' || item?.kind === 'unreadable folder';
  throw new CoasterError('usage', `${command} takes one file, but ${file} is ${isFolder ? 'a folder' : 'an archive'}`);
}

/** For `class.zip/ann/a.py`, that is `class.zip`. */
function archiveAround(file: string): string | undefined {
  let path = file;
  while (!existsSync(path) && path !== dirname(path)) path = dirname(path);
  return path !== file && isZip(path) && isFile(path) ? path : undefined;
}

/** There is one item, unless several names that are not UTF-8 look alike. */
async function scanPath(path: string, context: ScanContext): Promise<Item[]> {
  context.session.privatePaths.add(path);
  const items: Item[] = [];
  for (const { file, entry } of entriesAt(path)) {
    const item = await scanEntry(entry, file, context);
    if (item.kind === 'other') throw unknownLanguageError(file);
    items.push(item);
  }
  return items;
}

function submissionInMemory({ name, source }: Source): Submission {
  const role = roleOf(name);
  if (role.kind !== 'source') throw unknownLanguageError(name);
  const bytes = Buffer.from(source);
  return { file: name, language: role.language, notes: role.notes, read: () => decodeSource(bytes) };
}

function noSolutionsError(given: (string | Source)[], found: FoundSubmissions): CoasterError {
  const { nothingToGrade, incomplete, passedOver } = found;
  const reasons = nothingToGrade.slice(0, MAX_REASONS_IN_ERROR).map(({ file, reason }) => `${file}: ${reason}`);
  if (incomplete && given.length === 1) return new CoasterError('usage', `cannot grade ${reasons[0]}`);
  const where = given.length > 0 ? `in ${given.join(', ')}` : 'with this task: name a file or a folder';
  const summary = `there are no solutions ${where} (${knownExtensions()})`;
  const rows = passedOver.find(isRowsPath);
  if (rows) reasons.push(`a file of rows is read only if you name it, as in: grade ${rows}`);
  return new CoasterError('usage', [summary, ...reasons].join('; '));
}

function unknownLanguageError(path: string): CoasterError {
  return new CoasterError('usage', `cannot tell the language of ${path} (${knownExtensions()})`);
}

function knownExtensions(): string {
  const allExtensions = languages.flatMap(({ extensions }) => extensions);
  return `known extensions: ${allExtensions.join(' ')}`;
}
