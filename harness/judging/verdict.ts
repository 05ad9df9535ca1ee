import type { Program } from '../languages/language.js';
import type { Run } from '../sandbox/run.js';
import { excerpt } from '../text/printable.js';
import { mebibytes, seconds } from '../text/wording.js';
import { type Limits, OUTPUT_MIB, timeOf } from './limits.js';

export interface Failure {
  verdict: 'TLE' | 'MLE' | 'OLE' | 'RE';
  message: string;
}

const SIGNAL_MEANINGS: Record<string, string> = {
  SIGSEGV: 'invalid memory access',
  SIGBUS: 'invalid memory access',
  SIGFPE: 'arithmetic error, such as a division by zero',
  SIGILL: 'illegal instruction',
  SIGABRT: 'aborted',
};

/** Why a run has no output to check, if it has none. */
export function failureOf(run: Run, program: Program, limits: Limits): Failure | undefined {
  const { ending } = run;
  const limit = ending.kind === 'limit' ? ending.limit : undefined;
  const memory = mebibytes(limits.memoryMiB * 1024);
  if (limit === 'memory') return { verdict: 'MLE', message: `needed more than ${memory}` };
  if (limit === 'output') return { verdict: 'OLE', message: `wrote more than ${OUTPUT_MIB} MiB` };
  if (limit === 'tasks') return { verdict: 'RE', message: 'started too many threads' };

  const silent = (program.form === 'function' ? run.answer : run.stdout).length === 0;
  const crashed = ending.kind === 'signal' || (ending.kind === 'exit' && ending.code !== 0);
  // Some runtimes complain on stdout, and an exception in a thread leaves the exit code at 0.
  const complaint = crashed || silent ? `${run.stdout.subarray(-2000)}\n${run.stderr}` : '';
  const exhausted = program.language.outOfMemory.exec(complaint)?.[0];
  if (exhausted) return { verdict: 'MLE', message: `needed more than ${memory} (${excerpt(exhausted)})` };

  const isFull = (run.memoryKiB ?? 0) > limits.memoryMiB * 1024 * (program.language.thrashesAt ?? 1);
  if (limit === 'cpu' && isFull) return { verdict: 'MLE', message: `needed more than ${memory} (its heap was full)` };

  if (limit === 'wall') return { verdict: 'TLE', message: wallMessage(run, limits) };
  if (limit === 'cpu' || timeOf(run) > limits.timeMs) {
    const used = `${limit ? 'was stopped after' : 'took'} ${seconds(timeOf(run))} of ${run.cpuMs === null ? 'wall' : 'CPU'} time`;
    return { verdict: 'TLE', message: `${used}; the limit is ${seconds(limits.timeMs)}` };
  }

  const exception = excerpt(program.language.exception.exec(complaint)?.[1] ?? '', 200);
  if (ending.kind === 'signal') {
    const cause = exception || SIGNAL_MEANINGS[ending.name];
    return { verdict: 'RE', message: `killed by ${ending.name}${cause ? ` (${cause})` : ''}` };
  }
  if (exception) return { verdict: 'RE', message: exception };
  if (ending.kind === 'exit' && crashed) {
    const lastWords = excerpt(run.stderr.trim().split('\n').at(-1) ?? '', 120);
    return { verdict: 'RE', message: `exited with code ${ending.code}${lastWords ? `: ${lastWords}` : ''}` };
  }
  if (program.form === 'function' && silent) return { verdict: 'RE', message: 'exited before the function returned' };
  return undefined;
}

function wallMessage({ cpuMs, wallMs }: Run, limits: Limits): string {
  const stopped = `was stopped at the wall time limit, after ${seconds(wallMs)}`;
  if (cpuMs === null || cpuMs > limits.timeMs) return stopped;
  return `${stopped} with only ${seconds(cpuMs)} of CPU time: it was sleeping or blocked`;
}
