// What the ways of running a solution share: how it is started, and whether it ended well.
import { FILE_NAME } from '../../languages/language.js';
import { commandOf } from '../../languages/program.js';
import { shortStackWarnings } from '../../languages/short-stack.js';
import { inheritedRestrictions } from '../../sandbox/inherited.js';
import { describeEnding, type Run, type RunRequest, stoppedAt, succeeded } from '../../sandbox/run.js';
import { CoasterError } from '../../support/errors.js';
import { MIB } from '../../support/files/read.js';
import type { RunContext } from '../contexts.js';
import { OUTPUT_MIB, runLimitsOf } from './limits.js';
import { type Failure, failureOf } from './verdict.js';

/** Thrown only in a context that has `endsOnFork`. */
export class EndedOnFork extends Error {}

export function solutionRequest(context: RunContext, args: string[] = []): RunRequest {
  const { session, task, program, limits, endsOnFork } = context;
  for (const warning of shortStackWarnings(program.language, limits.memoryMiB)) session.warn(warning);
  const command = commandOf(program, limits.memoryMiB);
  return {
    command: { ...command, argv: [...command.argv, ...args] },
    limits: { ...runLimitsOf(limits), outputKiB: Math.max(OUTPUT_MIB, task.outputMiB ?? 0) * 1024 },
    wholeStdout: program.form !== 'function',
    endsOnFork,
  };
}

/** For the one run of a batch task. */
export function requestOn(context: RunContext, input: Uint8Array, args: string[] = []): RunRequest {
  const files = context.program.form === 'function' ? undefined : context.files;
  return { ...solutionRequest(context, args), input, files };
}

/** The output that counts, of such a run. */
export function outputIn({ program, files }: RunContext, run: Run): { output: Buffer; wroteFile: boolean } {
  if (program.form === 'function') return { output: run.sideOutput, wroteFile: false };
  const wroteFile = files !== undefined && run.sideOutput.length > 0;
  return { output: wroteFile ? run.sideOutput : run.stdout, wroteFile };
}

/** Why the run's `output` is not to be checked, if it is not. */
export function failureIn(context: RunContext, run: Run, output = run.stdout): Failure | undefined {
  const { task, program, limits } = context;
  if (context.endsOnFork && run.ending.kind === 'signal' && run.ending.name === 'SIGSYS') throw new EndedOnFork();
  if (!succeeded(run)) refuseIfShellIsAtFault(context, run);
  if (task.outputMiB && (output.length > task.outputMiB * MIB || stoppedAt(run, 'output'))) {
    return { verdict: 'OLE', message: `wrote more than ${task.outputMiB} MiB` };
  }
  const stderr = run.stderr.replaceAll(`${program.folder}/`, '').replaceAll(program.sourceName, FILE_NAME);
  return failureOf({ ...run, stderr }, program, limits);
}

/** A crash that a limit of the user's shell may have caused is no verdict. */
function refuseIfShellIsAtFault({ limits }: RunContext, run: Run): void {
  const cause = inheritedRestrictions(runLimitsOf(limits)).find(({ explains }) => explains(run.ending));
  if (cause) throw new CoasterError('usage', `it ${describeEnding(run)}, but ${cause.message}`);
}
