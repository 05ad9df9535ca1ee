// In a scripting language, the only sure way to see whether a file's function can be reached is to load the file once,
// without input. That decides its form for every test.
import type { Command, Run } from '../sandbox/run.js';
import { ranOutOfTime } from './compile.js';
import type { BuildJob } from './language.js';

export const PROBE_MIB = 2048;

/** Past any usual time limit, so that a file which is anywhere near it is too slow in either form. */
const PATIENT_MS = 8000;

/** A main that reads this often at the end of its input is waiting for more. Counting is quicker than any clock. */
export const MAX_EMPTY_READS = 10_000;

export async function runProbe({ session }: BuildJob, command: Command, milliseconds = PATIENT_MS): Promise<Run> {
  const sandbox = await session.sandbox();
  const within = (time: number): ReturnType<typeof sandbox.run> => {
    const limits = { cpuMs: time, wallMs: time, memoryKiB: PROBE_MIB << 10, outputKiB: 64 << 10 };
    return sandbox.run({ command, limits }, { signal: session.signal });
  };
  const run = await within(milliseconds);
  // On a busy machine, the same work can take twice the CPU time.
  return run.contended && ranOutOfTime(run) ? within(2 * milliseconds) : run;
}
