import { FILE_NAME, type Program } from '../languages/language.js';
import type { Run } from '../sandbox/run.js';
import type { Session } from '../session.js';
import type { Check } from '../task/definition.js';
import type { Task, TestData } from '../task/task.js';
import type { Verdict } from '../task/verdicts.js';
import { excerpt } from '../text/printable.js';
import { isBorderline, type Limits, runLimitsOf } from './limits.js';
import { type Failure, failureOf } from './verdict.js';

/** One run of one test, checked under the rule of each subtask that the test is in. */
export type Outcome = Pick<Run, 'cpuMs' | 'wallMs' | 'memoryKiB'> & {
  borderline: boolean;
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
}

export async function runTest(
  { session, task, program, limits }: Evaluation,
  test: Pick<TestData, 'input' | 'answer' | 'subtasks'>,
  signal: AbortSignal,
): Promise<Outcome> {
  const sandbox = await session.sandbox();
  const isFunction = program.form === 'function';
  const start = (alone: boolean): Promise<Run & { crowded: boolean }> =>
    sandbox.run(
      {
        command: program.language.command(program, limits.memoryMiB),
        input: test.input,
        limits: runLimitsOf(limits),
        wholeStdout: !isFunction,
      },
      { alone, signal },
    );
  let run = await start(false);
  const borderline = isBorderline(run, limits);
  if (borderline && run.crowded) run = await start(true);

  const { cpuMs, wallMs, memoryKiB } = run;
  const measured = { cpuMs, wallMs, memoryKiB, borderline, printed: isFunction && run.stdout.length > 0 };
  const stderr = run.stderr.replaceAll(`${program.folder}/`, '').replaceAll(program.sourceName, FILE_NAME);
  const failure = failureOf({ ...run, stderr }, program, limits);
  if (failure) return { ...measured, failure };
  const output = isFunction ? run.answer : run.stdout;
  const checks = Object.entries(await task.check(test, output)).map(([id, { score, message = '' }]) => [
    id,
    score === 1 ? { score } : { score, message: excerpt(message, 300) || 'the checker gives no reason' },
  ]);
  return { ...measured, checks: Object.fromEntries(checks), output: excerpt(output.toString('utf8', 0, 1000), 200) };
}

export function judgementOf(outcome: Outcome, subtask: string): Judgement {
  if ('failure' in outcome) return { ...outcome.failure, score: 0 };
  const { score = 0, message = '' } = outcome.checks[subtask] ?? {};
  return { verdict: score === 1 ? 'AC' : score === 0 ? 'WA' : 'PC', score, message };
}
