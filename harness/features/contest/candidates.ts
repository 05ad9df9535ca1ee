// All that the user gave, as one stream of candidates: first the files, and then the rows.
import { type Contest, outputOnlyAmong } from '../../engine/index.js';
import { type Attribution, attribute } from '../../submissions/attribution.js';
import type { Candidate } from '../../submissions/candidate.js';
import type { FoundSubmissions } from '../../submissions/find.js';
import { submissionsForTasks } from '../../submissions/for-tasks.js';
import { isRowsPath, type RowInMemory } from '../../submissions/rows/source.js';
import type { Source } from '../../submissions/source.js';
import { CoasterError } from '../../support/errors.js';

const NO_FILES: FoundSubmissions = {
  submissions: [],
  passedOver: [],
  nothingToGrade: [],
  incomplete: false,
  roots: [],
};

export interface FoundCandidates extends Pick<Attribution, 'authorsWithoutWork' | 'doubtsByAuthor'> {
  files: FoundSubmissions;
  /** 0 if there are rows, whose number is not known until they end. */
  count: number;
  read(signal: AbortSignal): AsyncIterable<Candidate>;
}

export async function findCandidates(
  contest: Contest,
  given: (string | Source)[],
  inMemory: RowInMemory[],
): Promise<FoundCandidates> {
  const { session, options, tasks } = contest;
  const rowPaths = given.filter((item): item is string => typeof item === 'string' && isRowsPath(item));
  const others = given.filter((item) => typeof item !== 'string' || !isRowsPath(item));
  const hasRows = rowPaths.length > 0 || inMemory.length > 0;
  const rows = hasRows ? await import('../../submissions/rows/candidates.js') : undefined;
  rows?.checkRowSources(rowPaths, options.language);
  const files = hasRows && others.length === 0 ? NO_FILES : await findFiles(contest, others);
  const { candidates, authorsWithoutWork, warnings, doubtsByAuthor } = attribute(
    files,
    options.tasks === undefined ? undefined : tasks,
  );
  for (const warning of warnings) session.warn(warning);

  async function* read(signal: AbortSignal): AsyncGenerator<Candidate> {
    yield* candidates;
    if (!rows) return;
    yield* rows.candidatesInMemory(session, inMemory, options.language);
    for (const path of rowPaths) {
      yield* rows.readCandidates(session, path, { language: options.language, signal, paths: rowPaths });
    }
  }
  const count = hasRows ? 0 : candidates.length;
  return { files: withoutRefused(files, candidates), authorsWithoutWork, doubtsByAuthor, count, read };
}

/** A file that is refused has a result of its own, so it is not listed again. */
function withoutRefused(files: FoundSubmissions, candidates: Candidate[]): FoundSubmissions {
  const refused = new Set(candidates.filter((candidate) => 'refusal' in candidate).map(({ file }) => file));
  return {
    ...files,
    passedOver: files.passedOver.filter((file) => !refused.has(file)),
    nothingToGrade: files.nothingToGrade.filter(({ file }) => !refused.has(file)),
  };
}

async function findFiles({ session, options, tasks }: Contest, given: (string | Source)[]): Promise<FoundSubmissions> {
  const [task] = tasks;
  if (task && options.tasks === undefined) return (await task.judge()).findSubmissions(given, 'featured');
  if (given.length === 0) {
    throw new CoasterError(
      'usage',
      "--tasks needs submissions to grade. `check --tasks` runs the tasks' own solutions",
    );
  }
  const taskPaths = [options.tasks, ...tasks.map(({ path }) => path)].filter((path) => path !== undefined);
  const outputOnly = given.some((item) => typeof item === 'string') ? await outputOnlyAmong(tasks) : [];
  return submissionsForTasks(session, given, { taskPaths, include: [options.include ?? []].flat(), outputOnly });
}
