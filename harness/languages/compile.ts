import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CoasterError } from '../errors.js';
import { removeTree } from '../files/write.js';
import { describeEnding, type RunLimits, succeeded } from '../sandbox/run.js';
import { firstLines } from '../text/printable.js';
import type { Grader } from './grader.js';
import { type BuildJob, CompileError, FILE_NAME } from './language.js';

const COMPILE_LIMITS: RunLimits = { cpuMs: 20_000, wallMs: 30_000, memoryKiB: 2048 << 10, outputKiB: 512 << 10 };

const ERROR_LINES = 20;
const PASSING_TROUBLE = /No space left|quota exceeded|Killed signal|Cannot allocate|temporarily unavailable/;

export interface Compiled {
  ok: boolean;
  output: string;
}

export type Workbench = Pick<BuildJob, 'session' | 'toolchain' | 'folder'>;

/** Runs a compiler in the sandbox, in the job's folder. A compiler that hits a limit is a compile error. */
export async function runTool(bench: Workbench, argv: string[], readable: string[] = []): Promise<Compiled> {
  const { session, toolchain, folder } = bench;
  const env = { ...toolchain.env, TMPDIR: folder };
  const command = { argv, env, readable, installed: toolchain.installed };
  const sandbox = await session.sandbox();
  const run = await sandbox.run(
    { command, tool: { scratch: folder }, limits: COMPILE_LIMITS, wholeStdout: true },
    { signal: session.signal },
  );
  if (run.ending.kind !== 'exit') throw new CompileError(`the compiler ${describeEnding(run)}`, false);
  return { ok: succeeded(run), output: `${run.stdout}${run.stderr}`.replaceAll(`${folder}/`, '') };
}

export function compileError(output: string, sourceName: string): CompileError {
  const message = firstLines(output.replaceAll(sourceName, FILE_NAME), ERROR_LINES);
  return new CompileError(message || 'the compiler failed without a message', !PASSING_TROUBLE.test(output));
}

/** The task's own grader failing to compile is the judge's failure, and no contestant's. */
export function brokenGrader({ main }: Grader, output: string): CoasterError {
  return new CoasterError('judge', `the task's ${main} does not compile:\n${firstLines(output, 10)}`);
}

export function keepOnly(folder: string, wanted: string): void {
  for (const name of readdirSync(folder)) if (name !== wanted) removeTree(join(folder, name));
}
