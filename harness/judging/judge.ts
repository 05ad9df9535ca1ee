import type { Journal } from '../cache/journal.js';
import { CoasterError, explainMachineFault, hasCode, messageOf } from '../errors.js';
import { digest } from '../files/hash.js';
import { removeTree } from '../files/write.js';
import { type Built, CompileError } from '../languages/language.js';
import { buildProgram, programKey, type Recipe } from '../languages/program.js';
import { restrictions } from '../sandbox/inherited.js';
import type { Test } from '../task/tests/test.js';
import { printableLine } from '../text/printable.js';
import { type Contest, limitsFor } from './contest.js';
import { failedResult, named } from './failed-result.js';
import { evidenceOf, hintsFor } from './hints/hints.js';
import { runLimitsOf } from './limits.js';
import { type Evaluation, type Outcome, runTest } from './outcome.js';
import type { SubmissionResult } from './result.js';
import { runInOrder } from './schedule.js';
import { scoreSubtasks, totalOf } from './score.js';
import type { Submission } from './submissions.js';

const PRINTED = 'it prints to stdout: the returned value was judged, but a contest judge would reject that output';
const BUSY =
  'the machine stayed busy while it ran out of time, so the score may be too low. Grade it again when the machine is quiet';

type BuildOutcome = Pick<Built, 'form' | 'notes' | 'hints'> | { compileError: string };

export interface Scheduling {
  /** How many of its tests may run at once, at this moment. */
  width(): number;
  onTest?(): void;
}

/** Judges one submission. Whatever goes wrong with it ends up in its result, and stops no other. */
export async function judge(
  contest: Contest,
  submission: Submission,
  scheduling: Scheduling,
): Promise<SubmissionResult> {
  let attempt: Attempt | undefined;
  try {
    const { language } = submission;
    const recipe = { language, source: submission.read(), grader: contest.task.grader(language.id) };
    const limits = limitsFor(contest, language.id);
    const inherited = restrictions(runLimitsOf(limits)).map(({ message }) => message);
    for (const message of inherited) contest.session.warn(message);
    const key = [await programKey(contest.session, recipe), contest.task.fingerprint, limits, contest.files, inherited];
    attempt = new Attempt(contest, recipe, contest.session.cache.journal('results', key, { fresh: !contest.useCache }));
    const result = await attempt.resultFor(submission, scheduling);
    if (result.subtasks.some(({ verdict }) => verdict === 'RE' || verdict === 'MLE')) result.notes.push(...inherited);
    return result;
  } catch (error) {
    contest.session.signal.throwIfAborted();
    return failedResult(contest, submission, explainMachineFault(error));
  } finally {
    attempt?.close();
  }
}

/** One source on its way through the tests. It is built only when something is not in its journal. */
class Attempt {
  readonly #contest: Contest;
  readonly #recipe: Recipe;
  readonly #journal: Journal<unknown>;
  #evaluation: Promise<Evaluation> | undefined;
  #folder: string | undefined;

  constructor(contest: Contest, recipe: Recipe, journal: Journal<unknown>) {
    this.#contest = contest;
    this.#recipe = recipe;
    this.#journal = journal;
  }

  async resultFor(submission: Submission, scheduling: Scheduling): Promise<SubmissionResult> {
    const contest = this.#contest;
    const built = await this.#remembered('build', () => this.#build());
    if ('compileError' in built) {
      return { ...failedResult(contest, submission, new CompileError(built.compileError)), cached: !this.#evaluation };
    }
    const outcomes = await this.#runTests(scheduling);
    const subtasks = scoreSubtasks(contest, outcomes, (message) => named(message, submission.file));
    const shown = new Set(
      subtasks.flatMap(({ tests }) => tests.flatMap(({ name, verdict }) => (verdict === 'SKIP' ? [] : name))),
    );
    const counted = new Map([...outcomes].filter(([test]) => shown.has(test.name)));
    const notes = [...built.notes];
    if ([...counted.values()].some(({ printed }) => printed)) notes.push(PRINTED);
    if (subtasks.some(({ verdict }) => verdict === 'WA' || verdict === 'RE')) notes.push(...(built.hints ?? []));
    if ([...counted.values()].some(({ busy }) => busy)) notes.push(BUSY);
    if (built.form === 'program') notes.push(...(await this.#notesOnProgram(counted)));
    return {
      file: submission.file,
      language: submission.language.id,
      status: 'graded',
      score: totalOf(subtasks.map(({ score }) => score)),
      maxScore: totalOf(subtasks.map(({ points }) => points)),
      message: '',
      notes: notes.map(printableLine),
      cached: !this.#evaluation,
      subtasks,
    };
  }

  close(): void {
    this.#journal.close();
    if (this.#folder) removeTree(this.#folder);
  }

  async #build(): Promise<BuildOutcome> {
    try {
      const { form, notes, hints } = (await this.#prepared()).program;
      return { form, notes, hints };
    } catch (error) {
      if (error instanceof CompileError && error.repeatable) return { compileError: error.message };
      throw error;
    }
  }

  #runTests({ width, onTest }: Scheduling): Promise<Map<Test, Outcome>> {
    const { session, tests, subtasks, allTests } = this.#contest;
    const idOf = (test: Test): string => `${test.sha256} ${test.answerSha256} ${test.subtasks}`;
    return runInOrder({
      tests,
      subtasks: subtasks.map(({ id }) => id),
      allTests,
      signal: session.signal,
      width,
      recall: (test) => this.#recall<Outcome>(idOf(test)),
      run: async (test, signal) => {
        const evaluation = await this.#prepared();
        try {
          const outcome = await runTest(evaluation, { ...(await test.load()), subtasks: test.subtasks }, signal);
          if (!outcome.provisional) this.#journal.set(idOf(test), outcome);
          onTest?.();
          return outcome;
        } catch (error) {
          if (!hasCode(error, 'judge')) throw error;
          throw new CoasterError('judge', `test ${test.name}: ${messageOf(error)}`, { cause: error });
        }
      },
    });
  }

  async #notesOnProgram(outcomes: Map<Test, Outcome>): Promise<string[]> {
    const { source } = this.#recipe;
    const name = this.#recipe.grader?.target?.names[0];
    const notes = name
      ? [`judged as a whole program, on stdin and stdout: it has no ${name} that a grader can call`]
      : [];
    const evidence = evidenceOf(this.#contest, source, outcomes);
    if (!evidence) return notes;
    const id = `hint ${digest([evidence.failed, ...evidence.easy].map(({ sha256 }) => sha256))}`;
    const hints = await this.#remembered(id, async () =>
      hintsFor(await this.#prepared(), this.#contest, source, evidence),
    );
    return [...notes, ...hints];
  }

  #prepared(): Promise<Evaluation> {
    const { session, task, files } = this.#contest;
    this.#evaluation ??= buildProgram(session, this.#recipe).then((program) => {
      this.#folder = program.folder;
      return { session, task, program, files, limits: limitsFor(this.#contest, program.language.id) };
    });
    return this.#evaluation;
  }

  #recall<T>(id: string): T | undefined {
    return this.#contest.useCache ? (this.#journal.get(id) as T | undefined) : undefined;
  }

  async #remembered<T>(id: string, compute: () => Promise<T>): Promise<T> {
    const known = this.#recall<T>(id);
    if (known !== undefined) return known;
    const value = await compute();
    this.#journal.set(id, value);
    return value;
  }
}
