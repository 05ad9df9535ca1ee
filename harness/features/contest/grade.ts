// `grade` with many tasks, with rows, or with a ranking: candidates are scored as they come, each on its own task.
import type { Contest, ContestTask, GradeResult, GradingContext, SubmissionResult } from '../../engine/index.js';
import type { CandidateResult, ContestResult, TaskSummary } from '../../reports/contest-result.js';
import type { Candidate } from '../../submissions/candidate.js';
import type { RowInMemory } from '../../submissions/rows/source.js';
import type { Source } from '../../submissions/source.js';
import { CoasterError, explainMachineFault, hasCode, messageOf } from '../../support/errors.js';
import { type FoundCandidates, findCandidates } from './candidates.js';
import { workInTurn } from './in-turn.js';
import { Ranking } from './ranking.js';
import { scoredResult, unscoredResult } from './results.js';
import { Scorer } from './scorer.js';
import { taskChooser } from './task-choice.js';

/** A call that is kept open as a grader would otherwise fill the disk. */
const TRIM_CACHE_MS = 60_000;

export interface ContestObserver {
  onResult?: ((result: CandidateResult) => void) | undefined;
  /** False leaves `tasks` and `ungraded` empty in the result, so that memory does not grow with the candidates. */
  keepsResults: boolean;
  /** What is kept of a result, if not all of it. */
  condense?: ((result: SubmissionResult) => SubmissionResult) | undefined;
}

export interface ContestGrading {
  result: ContestResult;
  /** One for each of the result's `tasks`. */
  contexts: GradingContext[];
  /** Of all candidates, kept or not. */
  statuses: Set<CandidateResult['status']>;
}

export async function gradeCandidates(
  contest: Contest,
  given: (string | Source)[],
  observer: ContestObserver,
  rows: RowInMemory[] = [],
): Promise<ContestGrading> {
  const run = new ContestRun(contest, observer);
  const found = await findCandidates(contest, given, rows);
  await run.gradeAll(found);
  return run.finish(found);
}

class ContestRun {
  readonly #contest: Contest;
  readonly #observer: ContestObserver;
  readonly #ranking: Ranking;
  readonly #scorer: Scorer;
  readonly #chooseTask: ReturnType<typeof taskChooser>;
  readonly #statuses: ContestGrading['statuses'] = new Set();
  /** Each at its candidate's position, so that their order does not depend on which ended first. */
  readonly #kept = new Map<ContestTask, SubmissionResult[]>();
  readonly #ungraded: CandidateResult[] = [];
  /** Why each broken task cannot be used. */
  readonly #problems = new Map<ContestTask, string>();
  #scoring = 0;

  constructor(contest: Contest, observer: ContestObserver) {
    const { session, options, tasks } = contest;
    this.#contest = contest;
    this.#observer = observer;
    this.#ranking = new Ranking(
      tasks.map(({ id }) => id),
      options,
    );
    this.#scorer = new Scorer(() => Math.ceil(session.jobs / Math.max(1, this.#scoring)));
    this.#chooseTask = taskChooser(contest);
  }

  async gradeAll({ read, count, files }: FoundCandidates): Promise<void> {
    const { session, options, tasks } = this.#contest;
    const { capacity } = await this.#contest.executor();
    // With one task, its fault is the whole call's.
    if (options.tasks === undefined) await tasks[0]?.grading();
    // A contest's table has a column for each task, so a broken one is reported even if nobody has tried it.
    if (files.trees?.length) for (const task of tasks) await this.#unlessBroken(task, task.judge());
    const trimming = setInterval(() => session.cache.trim(), TRIM_CACHE_MS).unref();
    session.onClose(() => clearInterval(trimming));
    let done = 0;
    const work = async (candidate: Candidate, position: number): Promise<void> => {
      const result = await this.#grade(candidate, position);
      this.#statuses.add(result.status);
      this.#ranking.add(result);
      session.progress('grading', ++done, count);
      this.#observer.onResult?.(result);
    };
    await workInTurn({ read, capacity, work }, session.signal);
  }

  async #grade(candidate: Candidate, position: number): Promise<CandidateResult> {
    const { task, problem } = this.#chooseTask(candidate.task);
    const label = { ...candidate, task: task?.id ?? candidate.task };
    if ('refusal' in candidate) return this.#refuse(unscoredResult(label, candidate.refusal), position);
    if (!task) return this.#refuse(unscoredResult(label, problem), position);
    const grading = await this.#unlessBroken(task, task.grading());
    if (grading instanceof Error) {
      const status = statusAfter(grading);
      return this.#refuse(
        unscoredResult(label, `the task ${task.id} cannot be used: ${grading.message}`, status),
        position,
      );
    }

    this.#scoring++;
    const result = await this.#scorer.score(task, grading, candidate.submission).finally(() => this.#scoring--);
    if (this.#observer.keepsResults) {
      const { file, author, line, index, row } = candidate;
      const kept = this.#kept.get(task) ?? [];
      const labelled = { ...result, file, author, line, index, row };
      kept[position] = this.#observer.condense?.(labelled) ?? labelled;
      this.#kept.set(task, kept);
    }
    return scoredResult(label, result, grading.context.session.allWarnings());
  }

  #refuse(result: CandidateResult, position: number): CandidateResult {
    if (this.#observer.keepsResults) this.#ungraded[position] = result;
    return result;
  }

  /** A broken task costs only its own candidates. */
  async #unlessBroken<T>(task: ContestTask, work: Promise<T>): Promise<T | Error> {
    const { session, options } = this.#contest;
    try {
      return await work;
    } catch (thrown) {
      session.signal.throwIfAborted();
      if (options.tasks === undefined) throw thrown;
      const error = explainMachineFault(thrown);
      // In a session of the task's, so that no other task's results repeat it.
      if (!this.#problems.has(task)) session.forTask(task.id).warn(`it cannot be used: ${messageOf(error)}`);
      this.#problems.set(task, messageOf(error));
      return error instanceof Error ? error : new CoasterError('judge', messageOf(error));
    }
  }

  async finish({ files, authorsWithoutWork, doubtsByAuthor }: FoundCandidates): Promise<ContestGrading> {
    const { session, tasks } = this.#contest;
    const results: GradeResult[] = [];
    const contexts: GradingContext[] = [];
    for (const task of tasks.filter((other) => this.#kept.has(other))) {
      const grading = await task.grading();
      const submissions = Object.values(this.#kept.get(task) ?? []);
      const result = await this.#unlessBroken(task, grading.resultWith(submissions));
      if (result instanceof Error) {
        this.#keepApart(task);
        this.#statuses.add(statusAfter(result));
        continue;
      }
      results.push({ ...result, task: task.id });
      contexts.push(grading.context);
    }

    for (const author of authorsWithoutWork) this.#ranking.addAuthor(author);
    const ranking = this.#ranking.entries(doubtsByAuthor);
    for (const warning of this.#ranking.warnings(ranking)) session.warn(warning);
    const result: ContestResult = {
      formatVersion: 1,
      taskList: tasks.map((task) => this.#summaryOf(task)),
      ranking,
      warnings: session.allWarnings(),
      ungraded: Object.values(this.#ungraded),
      passedOver: files.passedOver,
      nothingToGrade: files.nothingToGrade,
      tasks: results,
    };
    if (files.incomplete) this.#statuses.add('not-graded');
    return { result, contexts, statuses: this.#statuses };
  }

  /** A task that broke while its candidates ran has no result to hold them. */
  #keepApart(task: ContestTask): void {
    this.#kept.get(task)?.forEach((submission, position) => {
      const label = { ...submission, author: submission.author, task: task.id };
      this.#ungraded[position] = scoredResult(label, submission, []);
    });
  }

  #summaryOf(task: ContestTask): TaskSummary {
    return { id: task.id, maxScore: this.#ranking.maxScores.get(task.id) ?? null, problem: this.#problems.get(task) };
  }
}

function statusAfter(error: Error): 'not-graded' | 'judge-error' {
  return hasCode(error, 'usage') ? 'not-graded' : 'judge-error';
}
