import { FILE_NAME, type Language } from '../../languages/language.js';
import { outputs } from '../../languages/outputs.js';
import { languageOf, languages } from '../../languages/registry.js';
import { mapWithProgress } from '../../sandbox/progress.js';
import { CoasterError, hasCode, messageOf } from '../../support/errors.js';
import { parseWithSchema } from '../../support/files/json.js';
import { excerpt } from '../../support/text/printable.js';
import { taskFinder } from '../../task/task-names.js';
import type { Contest, ContestTask } from '../contest.js';
import type { Judge } from '../judge.js';
import { OpenTasks } from '../open-tasks.js';
import { forgetTestList } from '../tests/listed.js';
import type { TestSet } from '../tests/select.js';
import { describeMismatch, jobFingerprint } from './fingerprint.js';
import { type JobData, jobSchema, type Reply } from './messages.js';

const DEFAULT_CAPS = { seconds: 10, mebibytes: 2048 };

export interface WorkerOptions {
  maxTimeLimit?: number | undefined;
  maxMemoryLimit?: number | undefined;
}

/** Turns a job, which may be anything at all, into a reply. */
export class JobJudge {
  readonly #contest: Contest;
  readonly #options: WorkerOptions;
  readonly #tasksNamed: (name: string) => ContestTask[];
  /** Absent with `--tasks`. */
  readonly #onlyTask: ContestTask | undefined;
  readonly #openTasks = new OpenTasks();
  #activeJobs = 0;

  constructor(contest: Contest, options: WorkerOptions) {
    this.#contest = contest;
    this.#options = options;
    this.#tasksNamed = taskFinder(contest.tasks);
    this.#onlyTask = contest.options.tasks === undefined ? contest.tasks[0] : undefined;
  }

  /**
   * Makes the tests, so that no job waits for them. One that cannot be made stops only the jobs that need it.
   * Of several tasks, each is left until its first job.
   */
  async prepare(): Promise<void> {
    if (!this.#onlyTask) return;
    const { tests } = await testsOf(await this.#onlyTask.judge());
    await mapWithProgress(this.#contest.session, tests, (test) => test.metadata().catch(() => {}));
  }

  async replyTo(data: unknown): Promise<Reply> {
    this.#activeJobs++;
    try {
      return await this.#score(data);
    } catch (error) {
      if (!hasCode(error, 'usage')) throw error;
      return { refused: messageOf(error) };
    } finally {
      this.#activeJobs--;
    }
  }

  async #score(data: unknown): Promise<Reply> {
    const job = parseWithSchema(jobSchema, data, 'it is malformed');
    if (job.withdrawn) throw new CoasterError('usage', 'it was withdrawn');
    const task = this.#taskOf(job);
    const taskJudge = await task.judge();
    const { session } = taskJudge;
    const format = taskJudge.task.inputFormats?.includes(job.inputFormat) ? job.inputFormat : taskJudge.inputFormat();
    const testSet = await testsOf(taskJudge, format);
    this.#openTasks.markAsUsed(task, testSet.tests.length, () => {
      session.forget(testsKey(format));
      forgetTestList(session);
    });
    await requireSameTests(taskJudge, testSet, job);
    this.#checkLimits(taskJudge, job);
    const language = languageOfJob(job);
    // The file's name never leaves the client, which puts it into the messages itself.
    const submission = { file: FILE_NAME, language, read: () => job.source, extraFiles: () => job.extraFiles ?? {} };
    const { subtasks, timeLimit, memoryLimit, fileIo, std, define, allTests, cache } = job;
    const options = { subtasks, timeLimit, memoryLimit, fileIo, std, define, allTests, cache };
    const judge = taskJudge.with({ options });
    judge.planBuild(submission);
    const parallelTests = (): number => Math.ceil(session.jobs / this.#activeJobs);
    const { result } = await judge.score(await judge.gradingContext(testSet), submission, { parallelTests });
    const { file: _file, language: _language, ...reply } = result;
    return { ...reply, warnings: session.allWarnings() };
  }

  #taskOf({ taskId, fingerprint }: JobData): ContestTask {
    const name = taskId ?? fingerprint.taskName;
    const [task, other] = this.#onlyTask ? [this.#onlyTask] : this.#tasksNamed(name);
    if (task && !other) return task;
    throw new CoasterError('usage', `it has no one task called ${excerpt(name)}. Start it with the same --tasks`);
  }

  #checkLimits({ task: { limits } }: Judge, { timeLimit, memoryLimit }: JobData): void {
    const maxSeconds = this.#options.maxTimeLimit ?? Math.max(DEFAULT_CAPS.seconds, limits.timeSeconds);
    const maxMiB = this.#options.maxMemoryLimit ?? Math.max(DEFAULT_CAPS.mebibytes, limits.memoryMiB);
    requireWithin(timeLimit, maxSeconds, 's', '--max-time-limit');
    requireWithin(memoryLimit, maxMiB, 'MiB', '--max-memory-limit');
  }
}

function testsKey(inputFormat: string): string {
  return `worker tests ${inputFormat}`;
}

function testsOf(judge: Judge, inputFormat = judge.inputFormat()): Promise<TestSet> {
  return judge.session.once(testsKey(inputFormat), () => judge.with({ options: { inputFormat } }).tests());
}

/** Throws unless the task and the tests are the same here as at the client. */
async function requireSameTests({ task }: Judge, testSet: TestSet, job: JobData): Promise<void> {
  const mismatch = describeMismatch(await jobFingerprint(task, testSet.tests, job.subtasks), job.fingerprint);
  if (mismatch) throw new CoasterError('usage', `the fingerprints differ: ${mismatch}`);
}

/** A dialect is a file's extension. */
function languageOfJob({ language: id, dialect = '' }: JobData): Language {
  const language = dialect ? languageOf(`a${dialect}`) : [...languages, outputs].find((other) => other.id === id);
  if (language?.id !== id) throw new CoasterError('usage', `it knows no language ${id}${dialect}`);
  return language;
}

function requireWithin(asked: number, cap: number, unit: string, flag: string): void {
  if (asked <= cap) return;
  throw new CoasterError('usage', `it asks for ${asked} ${unit}, and the worker's ${flag} is ${cap} ${unit}`);
}
