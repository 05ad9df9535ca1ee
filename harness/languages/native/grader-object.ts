import { join } from 'node:path';
import { digest } from '../../files/hash.js';
import { brokenGrader, keepOnly, runTool } from '../compile.js';
import { type Grader, writeFiles } from '../grader.js';
import type { BuildJob } from '../language.js';
import { fittingSignature } from './c-signature.js';

const OBJECT = 'grader.o';

class GraderRejected extends Error {}

export function headersOf({ files, main }: Grader): Record<string, string> {
  return Object.fromEntries(Object.entries(files).filter(([name]) => name !== main));
}

/**
 * The grader, compiled apart so that no macro of the solution's reaches it. Undefined if the solution defines no
 * function that the grader can call. A C++ grader learns the function's own parameter list from SOLUTION_PARAMETERS,
 * and a C grader which of the task's signatures it has from SOLUTION_SIGNATURE.
 */
export async function graderObjectFor(
  job: BuildJob,
  grader: Grader,
  symbols: string[],
  flags: string[],
): Promise<string | undefined> {
  const plainObject = async (): Promise<string> => {
    const object = await compileGrader(job, grader, flags);
    if (object instanceof GraderRejected) throw brokenGrader(grader, object.message);
    return object;
  };
  if (!grader.target) return plainObject();
  for (const symbol of symbols) {
    const defines = await definesFor(job, grader, symbol, flags);
    if (!defines) continue;
    const object = await compileGrader(job, grader, [...flags, ...defines]);
    if (!(object instanceof GraderRejected)) return object;
    // The signature is at fault only if the grader compiles without it.
    await plainObject();
  }
  return undefined;
}

async function definesFor(
  job: BuildJob,
  grader: Grader,
  symbol: string,
  flags: string[],
): Promise<string[] | undefined> {
  const [, name = '', parameters] = /^(\w+)(?:\[abi:\w+\])?(?:\(([\w\s:<>,&*]*)\))?$/.exec(symbol) ?? [];
  if (!grader.target?.names.includes(name)) return undefined;
  const named = `-DSOLUTION_NAME=${name}`;
  if (parameters !== undefined) return [named, `-DSOLUTION_PARAMETERS=${parameters}`];
  if (!grader.main.endsWith('.c')) return [named, '-DSOLUTION_HAS_C_LINKAGE'];
  const signature = await fittingSignature(job, name, flags);
  return signature < 0 ? undefined : [named, `-DSOLUTION_SIGNATURE=${signature}`];
}

function compileGrader(job: BuildJob, grader: Grader, flags: string[]): Promise<string | GraderRejected> {
  const { session, toolchain } = job;
  const key = [toolchain.command, toolchain.version, grader.files, flags];
  const compileInto = async (folder: string): Promise<void> => {
    writeFiles(folder, grader.files);
    const { ok, output } = await runTool({ ...job, folder }, [
      ...toolchain.command,
      ...flags,
      '-c',
      grader.main,
      '-o',
      OBJECT,
    ]);
    if (!ok) throw new GraderRejected(output);
    keepOnly(folder, OBJECT);
  };
  return session.once(`grader ${digest(key)}`, async () => {
    try {
      return join(await session.cache.folder('grader', key, compileInto), OBJECT);
    } catch (error) {
      if (error instanceof GraderRejected) return error;
      throw error;
    }
  });
}
