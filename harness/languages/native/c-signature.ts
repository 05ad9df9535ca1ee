import { runTool } from '../compile.js';
import { parametersOf, writeFiles } from '../grader.js';
import type { BuildJob } from '../language.js';

const TRIAL = 'trial.c';

const STRICT_FROM_HERE = [
  '#undef int',
  '#undef long',
  '#pragma GCC diagnostic error "-Wincompatible-pointer-types"',
  '#pragma GCC diagnostic error "-Wint-conversion"',
];

/**
 * A C symbol says nothing of its parameters, so the compiler is asked to call it in each of the task's ways.
 * Returns the index of the first signature that fits, or -1.
 */
export async function fittingSignature(job: BuildJob, name: string, flags: string[]): Promise<number> {
  for (const [index, signature] of job.grader?.target?.signatures.entries() ?? []) {
    const names = parametersOf(signature).map((parameter) => /(\w+)\W*$/.exec(parameter)?.[1]);
    const caller = `${signature.replace(/\w+(?=\s*\()/, 'coaster_trial')} { return ${name}(${names}); }`;
    writeFiles(job.folder, { [TRIAL]: [job.source, '', ...STRICT_FROM_HERE, caller, ''].join('\n') });
    const argv = [...job.toolchain.command, ...flags.filter((flag) => flag !== '-w'), '-fsyntax-only', TRIAL];
    if ((await runTool(job, argv)).ok) return index;
  }
  return -1;
}
