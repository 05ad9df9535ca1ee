// Tells from a file's path which task it is for, and who wrote it.
import { outputs } from '../languages/outputs.js';
import { groupBy } from '../support/group.js';
import { listSome, listWith } from '../support/text/wording.js';
import type { TaskNames } from '../task/task-names.js';
import type { Candidate } from './candidate.js';
import type { FoundSubmissions } from './find.js';
import type { Authorship } from './layout/author.js';
import { findAuthors } from './layout/authors.js';
import { MentionFinder } from './layout/mentions.js';
import { doubtsOfPassingOver } from './layout/passed-over.js';
import type { CutPath } from './layout/pieces.js';
import { warningsOf } from './layout/warnings.js';
import { listWork, type Work } from './layout/work.js';
import { isInOtherLanguage } from './side-files.js';

const MAX_LISTED_TASKS = 12;

export interface Attribution {
  candidates: Candidate[];
  /** Those who handed in something, but nothing that can be graded. */
  authorsWithoutWork: string[];
  /** Where the layout leaves a doubt of who wrote what. */
  warnings: string[];
  /** Those doubts again, for each author whom they concern. */
  doubtsByAuthor: Map<string, string[]>;
}

/** Without `tasks`, all files are for the one task of the call, and only their authors are sought. */
export function attribute(found: FoundSubmissions, tasks: TaskNames[] | undefined): Attribution {
  const handedIn = listWork(found);
  const finder = new MentionFinder(tasks ?? []);
  const { authors, doubts } = findAuthors(handedIn, finder, tasks !== undefined);
  const byWork = new Map<Work, Candidate>();
  for (const { name, paths } of authors) {
    for (const path of paths) {
      const { work } = path;
      const candidate = tasks ? candidateAmong(tasks, path, name, found) : candidateOf(work, name, work.task);
      if (candidate) byWork.set(work, candidate);
      else if (mayHoldSolution(work)) doubts.push({ kind: 'unread', subject: work.file, paths: [path] });
    }
  }
  const passedOver = [
    ...handedIn.strays,
    ...handedIn.works.filter(({ submission, problem }) => !submission && !problem),
  ];
  doubts.push(...doubtsOfPassingOver(passedOver, byWork, finder));
  const candidates = handedIn.works.flatMap((work) => byWork.get(work) ?? []);
  const withWork = new Set(candidates.map(({ author }) => author));
  const authorsWithoutWork = authors.map(({ name }) => name).filter((name) => !withWork.has(name));
  return {
    candidates,
    authorsWithoutWork,
    warnings: warningsOf(doubts),
    doubtsByAuthor: doubtsOfEach({ authors, doubts }),
  };
}

function mayHoldSolution({ file, problem }: Work): boolean {
  return problem !== undefined && !isInOtherLanguage(file);
}

function doubtsOfEach({ authors, doubts }: Authorship): Map<string, string[]> {
  const authorOf = new Map(authors.flatMap(({ name, paths }) => paths.map(({ work }) => [work, name] as const)));
  const concerns = doubts.flatMap((doubt) => doubt.paths.map(({ work }) => ({ doubt, author: authorOf.get(work) })));
  const byAuthor = groupBy(concerns, ({ author }) => author);
  return new Map(authors.map(({ name }) => [name, warningsOf((byAuthor.get(name) ?? []).map(({ doubt }) => doubt))]));
}

function candidateOf(
  { file, submission, problem }: Work,
  author: string,
  task: string | undefined,
): Candidate | undefined {
  if (submission) return { file, author, task, submission };
  return problem === undefined ? undefined : { file, author, task, refusal: problem };
}

function candidateAmong(
  tasks: TaskNames[],
  path: CutPath,
  author: string,
  { outputOnly }: FoundSubmissions,
): Candidate | undefined {
  const { work } = path;
  if (work.task !== undefined) return candidateOf(work, author, work.task);
  const [task, other] = path.tasks;
  if (task !== undefined && other === undefined) {
    // Beside a program, outputs are what its author's own runs left.
    const isLeftOver = work.submission?.language === outputs && !outputOnly?.includes(task);
    return isLeftOver ? undefined : candidateOf(work, author, task);
  }
  if (!work.submission && (task === undefined || !work.problem)) return undefined;
  const ids = tasks.map(({ id }) => id);
  const refusal =
    task === undefined
      ? `its path names none of the tasks (${listSome(ids, MAX_LISTED_TASKS)})`
      : `its path fits more than one task: ${listWith('and', path.tasks)}`;
  return { file: work.file, author, task: undefined, refusal };
}
