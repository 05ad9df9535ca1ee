// Finds the author of each piece of work, from all the paths together.
import { groupBy } from '../../support/group.js';
import type { Author, Authorship, Doubt } from './author.js';
import { findStudents } from './downloads.js';
import type { MentionFinder } from './mentions.js';
import { nameTree, solutionsAmong } from './name-tree.js';
import { plainAmong, rereadAsNames } from './named-like-tasks.js';
import { settleNames, withMisnamedFiles } from './namesakes.js';
import { findPeople } from './people.js';
import { type CutPath, cutPaths, isName, nameIn, tasksOf } from './pieces.js';
import type { HandedIn, Work } from './work.js';

/** Stands for the task of a call that has only one. */
const THE_TASK = '';
const UNNAMED = 'unnamed';
/** What is left of `{id}.{file}{ext}` without its extension. */
const CMS_DEFAULT_NAME = /^\d+\./;

export function findAuthors(
  { works, strays, sharedNames }: HandedIn,
  finder: MentionFinder,
  hasTasks: boolean,
): Authorship {
  const stated = works.filter(statesAuthor);
  const unstated = works.filter((work) => !statesAuthor(work));
  const { students, others } = findStudents(unstated, finder);
  const rootName = ownerOf(sharedNames, finder);
  // `sum/cy.pdf` may be all that a student handed in.
  const inTaskFolders = strays.filter(({ folders, stem }) => finder.isTask(folders.at(stem ? -1 : -2) ?? ''));
  const unnamed = [...others, ...findStudents(inTaskFolders, finder).others];
  const people = hasTasks ? peopleWithTasks(unnamed, finder, rootName) : peopleWithoutTasks(others, finder, rootName);
  if (!hasTasks) for (const path of students.flatMap(({ paths }) => paths)) path.tasks = [THE_TASK];
  const settled = settleNames([...students, ...people.authors]);
  const named = [...groupBy(cutPaths(stated, finder), ({ work }) => work.author ?? UNNAMED)];
  return {
    authors: [...settled.authors, ...named.map(([name, paths]) => ({ name, fullName: name, group: '', paths }))],
    doubts: [...people.doubts, ...settled.doubts],
  };
}

function statesAuthor({ author }: Work): boolean {
  return author !== undefined;
}

/** Whose the files are, if their paths name nobody: `ann` for `class/ann/src`. */
function ownerOf(sharedNames: string[], finder: MentionFinder): string {
  const name = sharedNames.findLast((text) => nameIn(text, true).length > 0) ?? UNNAMED;
  const [student] = findStudents([{ file: name, folders: [name], stem: '' }], finder).students;
  return student?.name ?? name;
}

function peopleWithTasks(works: Work[], finder: MentionFinder, rootName: string): Authorship {
  const firstReading = cutPaths(works, finder).map(withStatedTask).filter(mayBeStudents);
  const plainAuthors = findPeople(nameTree(plainAmong(firstReading), rootName), true).authors;
  const { paths, doubts } = rereadAsNames(firstReading, plainAuthors);
  const people = findPeople(nameTree(paths, rootName), true);
  const authors = withMisnamedFiles(people.authors);
  return { authors, doubts: [...doubts, ...people.doubts, ...doubtsOfSplitting(authors, rootName)] };
}

function withStatedTask(path: CutPath): CutPath {
  return path.work.task === undefined ? path : { ...path, tasks: [path.work.task] };
}

/** A loose file that is no program, and names no task, is the teacher's. */
function mayBeStudents({ work, pieces, tasks }: CutPath): boolean {
  const isInNamedFolder = pieces.some((piece) => piece.inFolder && isName(piece));
  return (work.submission ?? work.problem) !== undefined || tasks.length > 0 || isInNamedFolder;
}

/** Only folders name an author. */
function peopleWithoutTasks(works: Work[], finder: MentionFinder, rootName: string): Authorship {
  const paths = cutPaths(works, finder).map(({ work, pieces }) => {
    return { work, pieces: pieces.filter(({ inFolder }) => inFolder), tasks: [THE_TASK] };
  });
  return findPeople(nameTree(paths, rootName), false);
}

/** Names that come from files, and never come back, may be those of submissions and not of people. */
function doubtsOfSplitting(authors: Author[], rootName: string): Doubt[] {
  const solvers = authors.filter(({ paths }) => solutionsAmong(paths).length > 0);
  const paths = solvers.flatMap((author) => solutionsAmong(author.paths));
  const namedByFiles = paths.every(({ pieces }) => pieces.findLast(isName)?.inFolder === false);
  if (solvers.length < 2 || paths.length > solvers.length || !namedByFiles) return [];
  const isCms =
    solvers.every(({ name }) => /^\d+$/.test(name)) && paths.every(({ work }) => CMS_DEFAULT_NAME.test(work.stem));
  if (isCms) return [{ kind: 'cms', subject: rootName, paths }];
  const isInFolders = solvers.every(({ name, paths: [path] }) => path?.work.folders.includes(name));
  return tasksOf(paths).length > 1 && !isInFolders ? [{ kind: 'single', subject: rootName, paths }] : [];
}
