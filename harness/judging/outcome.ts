import { CoasterError } from '../errors.js';
import { FILE_NAME, type Program } from '../languages/language.js';
import { restrictions } from '../sandbox/inherited.js';
import { describeEnding, type NamedFiles, type Run, type RunLimits, succeeded } from '../sandbox/run.js';
import type { Session } from '../session.js';
import type { Check } from '../task/definition.js';
import type { Task, TestData } from '../task/task.js';
import type { Verdict } from '../task/verdicts.js';
import { excerpt } from '../text/printable.js';
import { type Limits, runLimitsOf } from './limits.js';
import { measure } from './measure.js';
import { type Failure, failureOf } from './verdict.js';

/** One run of one test, checked under the rule of each subtask that the test is in. */
export type Outcome = Pick<Run, 'cpuMs' | 'wallMs' | 'memoryKiB'> & {
  borderline: boolean;
  busy: boolean;
  /** It is not to be cached. */
  provisional: boolean;
  /** The output that counted was in a named file. */
  wroteFile: boolean;
  /** A function wrote to stdout. */
  printed: boolean;
} & ({ failure: Failure } | { checks: Record<string, Check>; output: string });

export interface Judgement {
  verdict: Verdict;
  score: number;
  message: string;
}

export interface Evaluation {
  session: Session;
  task: Task;
  program: Program;
  limits: Limits;
  files?: NamedFiles | undefined;
  /** Only a hint depends on it, so it is never measured again. */
  casual?: boolean;
}

export async function runTest(
  { session, task, program, limits, files, casual }: Evaluation,
  test: Pick<TestData, 'input' | 'answer' | 'subtasks'>,
  signal: AbortSignal,
): Promise<Outcome> {
  const sandbox = await session.sandbox();
  const isFunction = program.form === 'function';
  const request = {
    command: program.language.command(program, limits.memoryMiB),
    input: test.input,
    files: isFunction ? undefined : files,
    limits: runLimitsOf(limits),
    wholeStdout: !isFunction,
  };
  const { run, ...doubts } = await measure((alone) => sandbox.run(request, { alone, signal }), limits, casual);
  refuseIfRestricted(run, request.limits);

  const { cpuMs, wallMs, memoryKiB } = run;
  const wroteFile = !!request.files && run.answer.length > 0;
  const measured = { cpuMs, wallMs, memoryKiB, ...doubts, wroteFile, printed: isFunction && run.stdout.length > 0 };
  const stderr = run.stderr.replaceAll(`${program.folder}/`, '').replaceAll(program.sourceName, FILE_NAME);
  const failure = failureOf({ ...run, stderr }, program, limits);
  if (failure) return { ...measured, failure };
  const output = isFunction || wroteFile ? run.answer : run.stdout;
  const checks = Object.entries(await task.check(test, output)).map(([id, { score, message = '' }]) => [
    id,
    score === 1 ? { score } : { score, message: excerpt(message, 300) || 'the checker gives no reason' },
  ]);
  return { ...measured, checks: Object.fromEntries(checks), output: excerpt(output.toString('utf8', 0, 1000), 200) };
}

/** A failure that the user's shell may have caused is no verdict. */
function refuseIfRestricted(run: Run, limits: RunLimits): void {
  const cause = succeeded(run) ? undefined : restrictions(limits).find(({ explains }) => explains(run.ending));
  if (cause) throw new CoasterError('usage', `it ${describeEnding(run)}, but ${cause.message}`);
}

export function judgementOf(outcome: Outcome, subtask: string): Judgement {
  if ('failure' in outcome) return { ...outcome.failure, score: 0 };
  const { score = 0, message = '' } = outcome.checks[subtask] ?? {};
  return { verdict: score === 1 ? 'AC' : score === 0 ? 'WA' : 'PC', score, message };
}
