import { type CheckedTest, checkOutput, type Grades } from '../checking/check.js';
import { CoasterError } from '../errors.js';
import { MIB } from '../files/read.js';
import { FILE_NAME, type Program } from '../languages/language.js';
import { restrictions } from '../sandbox/inherited.js';
import { describeEnding, type NamedFiles, type Run, type RunLimits, succeeded } from '../sandbox/run.js';
import type { Session } from '../session.js';
import type { Grade } from '../task/checker.js';
import type { Task } from '../task/task.js';
import type { Verdict } from '../task/verdicts.js';
import { excerpt } from '../text/printable.js';
import { type Limits, OUTPUT_MIB, runLimitsOf } from './limits.js';
import { measure } from './measure.js';
import { type Failure, failureOf } from './verdict.js';

/** One run of one test, checked under the rule of each subtask that the test is in. */
export type Outcome = Pick<Run, 'cpuMs' | 'wallMs' | 'memoryKiB'> & {
  borderline: boolean;
  contended: boolean;
  busy: boolean;
  /** It is not to be cached. */
  provisional: boolean;
  /** The output that counted was in a named file. */
  wroteFile: boolean;
  /** A function wrote to stdout. */
  printed: boolean;
} & ({ failure: Failure } | { grades: Grades; output: string });

export interface Judgement {
  verdict: Verdict;
  score: number;
  message: string;
  points?: number | undefined;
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
  test: CheckedTest,
  signal: AbortSignal,
): Promise<Outcome> {
  const sandbox = await session.sandbox();
  const isFunction = program.form === 'function';
  const request = {
    command: program.language.command(program, limits.memoryMiB),
    input: test.input,
    files: isFunction ? undefined : files,
    limits: { ...runLimitsOf(limits), outputKiB: Math.max(OUTPUT_MIB, task.outputMiB ?? 0) * 1024 },
    wholeStdout: !isFunction,
  };
  const { run, ...doubts } = await measure((alone) => sandbox.run(request, { alone, signal }), limits, casual);
  refuseIfRestricted(run, request.limits);

  const { cpuMs, wallMs, memoryKiB, contended } = run;
  const wroteFile = !!request.files && run.answer.length > 0;
  const measured = {
    cpuMs,
    wallMs,
    memoryKiB,
    contended,
    ...doubts,
    wroteFile,
    printed: isFunction && run.stdout.length > 0,
  };
  const stderr = run.stderr.replaceAll(`${program.folder}/`, '').replaceAll(program.sourceName, FILE_NAME);
  const output = isFunction || wroteFile ? run.answer : run.stdout;
  const tooLong =
    task.outputMiB &&
    (output.length > task.outputMiB * MIB || (run.ending.kind === 'limit' && run.ending.limit === 'output'));
  const failure = tooLong
    ? { verdict: 'OLE' as const, message: `wrote more than ${task.outputMiB} MiB` }
    : failureOf({ ...run, stderr }, program, limits);
  if (failure) return { ...measured, failure };
  const grades = await checkOutput(session, test.checker ?? task.checker, test, output);
  return { ...measured, grades: shortened(grades), output: excerpt(output.toString('utf8', 0, 1000), 200) };
}

function shortened(grades: Grades): Grades {
  const short = ({ message = '', ...grade }: Grade): Grade => ({
    ...grade,
    message: excerpt(message, 300) || (grade.score === 1 ? '' : 'the checker gives no reason'),
  });
  if ('all' in grades) return { all: short(grades.all) };
  const entries = Object.entries(grades.bySubtask).map(([id, grade]) => [
    id,
    grade.score === 1 ? { score: 1 } : short(grade),
  ]);
  return { bySubtask: Object.fromEntries(entries) };
}

/** A failure that the user's shell may have caused is no verdict. */
function refuseIfRestricted(run: Run, limits: RunLimits): void {
  const cause = succeeded(run) ? undefined : restrictions(limits).find(({ explains }) => explains(run.ending));
  if (cause) throw new CoasterError('usage', `it ${describeEnding(run)}, but ${cause.message}`);
}

export function judgementOf(outcome: Outcome, subtask: string): Judgement {
  if ('failure' in outcome) return { ...outcome.failure, score: 0 };
  const { grades } = outcome;
  const {
    score = 0,
    message = '',
    points,
  }: Partial<Grade> = ('all' in grades ? grades.all : grades.bySubtask[subtask]) ?? {};
  return { verdict: score === 1 ? 'AC' : score > 0 || points !== undefined ? 'PC' : 'WA', score, message, points };
}

export function isFailure(verdict: Verdict): boolean {
  return verdict !== 'AC' && verdict !== 'PC' && verdict !== 'SKIP';
}
