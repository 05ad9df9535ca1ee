// The engine's front door: with a task and its settings, it builds, runs, checks and scores.

import type { CustomBuild } from '../languages/custom-build.js';
import type { Diagnostic } from '../languages/examiner.js';
import type { BuildJob, Program } from '../languages/language.js';
import { buildProgram, programKey, type Recipe } from '../languages/program.js';
import { toolchainFor } from '../languages/registry.js';
import type { Run } from '../sandbox/run.js';
import type { Session } from '../sandbox/session.js';
import type { FoundSubmissions } from '../submissions/find.js';
import { submissionsFor } from '../submissions/for-task.js';
import type { Source } from '../submissions/source.js';
import type { Submission } from '../submissions/submission.js';
import { removeTree } from '../support/files/write.js';
import type { GradeOptions, UserProgramOptions } from '../support/options.js';
import type { Checker } from '../task/checker.js';
import { taskFingerprint } from '../task/fingerprint.js';
import type { Task } from '../task/task.js';
import type { Blame, Loss } from './blame.js';
import { buildSettingsOf } from './build-options.js';
import { type CheckedTest, type CheckerResults, checkOutput } from './check/check.js';
import {
  type GradingContext,
  gradingContextOf,
  type RunContext,
  type RunContextOptions,
  runContextOf,
  type TaskContext,
  taskContextOf,
} from './contexts.js';
import type { FailedRun } from './diagnose/diagnose.js';
import type { Prints } from './diagnose/lost-prints.js';
import { type GradeObserver, type Grading, gradeSubmissions } from './grade.js';
import type { Libraries } from './libraries.js';
import { checkingKeyOf } from './programs/cache-key.js';
import type { UserPrograms } from './programs/user-programs.js';
import type { BuildSettings } from './result.js';
import type { Outcome } from './run/outcome.js';
import { recipeFor, type SourceFiles } from './run/recipe.js';
import { runTest } from './run/run-test.js';
import { type Executor, permitRunning, planBuild, scoreSideBySide } from './score/local.js';
import { type ScoredSubmission, type ScoringOptions, scoreSubmission } from './score/score-submission.js';
import type { TimeLimit } from './score/time-limit.js';
import { type Settings, settingsOf } from './settings.js';
import { Inputs } from './tests/inputs.js';
import { subtasksLackingTests } from './tests/lacking.js';
import { inputFormatOf, selectTests, type TestSelection, type TestSet } from './tests/select.js';

/** A task under one call's options. Nothing is made, built or checked until it is asked for. */
export class Judge {
  readonly session: Session;
  readonly task: Task;
  readonly options: GradeOptions & UserProgramOptions;
  /** Validates, answers and generates inputs that are not among the task's tests. */
  readonly inputs: Inputs;
  readonly buildSettings: BuildSettings | undefined;
  readonly #libraries: Libraries | undefined;

  constructor(session: Session, task: Task, options: Judge['options'], libraries?: Libraries) {
    this.session = session;
    this.task = task;
    this.options = options;
    this.inputs = new Inputs(session, task);
    this.buildSettings = buildSettingsOf(options);
    this.#libraries = libraries;
  }

  /** The same session, with some options or some parts of the task changed. */
  with(changes: { options?: GradeOptions; task?: Partial<Task> }): Judge {
    const task = changes.task ? { ...this.task, ...changes.task } : this.task;
    return new Judge(this.session, task, { ...this.options, ...changes.options }, this.#libraries);
  }

  /** For a solution that stands in for the task's reference: none of the user's additions reaches its build. */
  withPlainBuilds(): Judge {
    const plain = { std: undefined, define: undefined, include: undefined, pythonPackages: undefined };
    return new Judge(this.session, this.task, { ...this.options, ...plain });
  }

  get #custom(): CustomBuild {
    return { ...this.#libraries, standards: this.buildSettings?.std ?? [], defines: this.buildSettings?.define ?? [] };
  }

  /** Throws if an option is wrong. If the time limit is yet to be derived, the one here is the most that it can be. */
  settings(): Settings {
    return settingsOf(this.task, this.options);
  }

  inputFormat(): string {
    return inputFormatOf(this.task, this.options);
  }

  /** Undefined if the task or the user states a time limit. Otherwise it takes running the task's solutions. */
  async derivedTimeLimit(): Promise<TimeLimit | undefined> {
    const { session, task, options } = this;
    const { timeLimitRule } = task;
    if (!timeLimitRule || options.timeLimit !== undefined) return undefined;
    return session.once('time limit', async () => {
      const { deriveTimeLimit } = await import('./score/time-limit.js');
      return deriveTimeLimit(session, task, timeLimitRule);
    });
  }

  /** With the time limit derived, if it must be. */
  async taskContext(): Promise<TaskContext> {
    const derived = await this.derivedTimeLimit();
    const timeLimit = derived?.seconds ?? this.options.timeLimit;
    const settings = settingsOf(this.task, { ...this.options, timeLimit });
    return taskContextOf(this.session, this.task, settings, derived?.outcomes, this.#custom);
  }

  async gradingContext(testSet: TestSet): Promise<GradingContext> {
    return gradingContextOf(await this.taskContext(), testSet);
  }

  /** The ids of the subtasks whose tests the package lacks. What the options leave out is not among them. */
  async lackingSubtasks(): Promise<string[]> {
    if (this.options.tests !== undefined) return [];
    const lacking = await subtasksLackingTests(this.session, this.task);
    if (!this.options.subtasks?.length) return lacking;
    return lacking.filter((id) => this.settings().subtasks.some((subtask) => subtask.id === id));
  }

  /** By default, the tests that the options choose. */
  tests(selection: TestSelection = this.options): Promise<TestSet> {
    return selectTests(this.session, this.task, selection);
  }

  /** The given solutions, or with none, the task's own. */
  findSubmissions(given: (string | Source)[], which: 'featured' | 'all'): Promise<FoundSubmissions> {
    return submissionsFor(this.session, this.task, given, which, {
      ...this.options,
      libraryPaths: this.#libraries?.paths,
    });
  }

  /** Throws if these would run without a sandbox, and the user has not allowed that. */
  async permitRunning(submissions: Submission[]): Promise<void> {
    await permitRunning(this.session, submissions);
  }

  /** Throws a CompileError if the source is too large for the task. */
  recipeFor(submission: SourceFiles): Recipe {
    return recipeFor(this.task, submission, this.#custom);
  }

  /** Says that a submission will be built, so that what several builds share can be prepared once. */
  planBuild(submission: Pick<Submission, 'language' | 'read'>): void {
    planBuild(this.session, this.task, submission);
  }

  /** Throws a CompileError if, and only if, the source is at fault. */
  build(recipe: Recipe): Promise<Program> {
    return buildProgram(this.session, recipe);
  }

  /** Gives `compile` the recipe's compiler and an empty folder, to learn what the compiler says. Nothing is kept. */
  async trialBuild<T>({ language, ...files }: Recipe, compile: (job: BuildJob) => Promise<T>): Promise<T> {
    const { session } = this;
    const toolchain = await toolchainFor(session, language);
    const folder = session.cache.freshFolder();
    try {
      return await compile({ ...files, session, toolchain, dialect: language.dialect, folder });
    } finally {
      removeTree(folder);
    }
  }

  runContext(context: TaskContext, program: Program, options?: RunContextOptions): RunContext {
    return runContextOf(context, program, options);
  }

  /** Runs a program on one test, and checks its output. Nothing is cached. */
  run(context: RunContext, test: CheckedTest): Promise<Outcome> {
    return runTest(context, test, this.session.signal);
  }

  /** By default, with the test's own checker or else the task's. */
  check(test: CheckedTest, output: Uint8Array, checker?: Checker): Promise<CheckerResults> {
    return checkOutput(this.session, checker ?? test.checker ?? this.task.checker, test, output);
  }

  /** Those that the options name, built. */
  userPrograms(): Promise<UserPrograms> {
    return this.session.once('user programs', async () => {
      const { buildUserPrograms } = await import('./programs/user-programs.js');
      return buildUserPrograms(this);
    });
  }

  /** Whose fault it is that a solution lost points on a test. The reference solution is put to the same test. */
  async blame(loss: Loss): Promise<Blame> {
    const { blameFor } = await import('./blame.js');
    return blameFor(this, loss);
  }

  /** One submission on all tests, through the cache. Whatever goes wrong with it ends up in its result. */
  score(context: GradingContext, submission: Submission, options?: ScoringOptions): Promise<ScoredSubmission> {
    return scoreSubmission(context, submission, options);
  }

  /** The same for several, side by side on this machine. */
  async scoreAll(context: GradingContext, submissions: Submission[]): Promise<ScoredSubmission[]> {
    await this.permitRunning(submissions);
    return scoreSideBySide(context, submissions, (scored) => scored);
  }

  /** Changes whenever a recipe could get another verdict on a given test, under given limits. */
  async cacheKey(recipe: Recipe): Promise<unknown[]> {
    const { session, task } = this;
    return [await programKey(session, recipe), taskFingerprint(task), await checkingKeyOf(session, task)];
  }

  /** Why a compiled program failed on an input, as far as a build with the compiler's checks can tell. */
  async diagnose(context: RunContext, failed: FailedRun): Promise<Diagnostic[]> {
    const { diagnose } = await import('./diagnose/diagnose.js');
    return diagnose(context, failed);
  }

  /** All that a run printed to stdout, with what was still in a buffer when it was stopped. */
  async recoverPrints(context: RunContext, recipe: Recipe, input: Uint8Array, run: Run): Promise<Prints> {
    const { recoverPrints } = await import('./diagnose/lost-prints.js');
    return recoverPrints(context, recipe, input, run);
  }

  /** The whole of `coaster grade`, here or on workers. Several tasks share one `executor`. */
  grade(found: FoundSubmissions, observer: GradeObserver = {}, executor?: Executor): Promise<Grading> {
    return gradeSubmissions(this, found, observer, executor);
  }
}
