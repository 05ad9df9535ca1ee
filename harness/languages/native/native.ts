// What C and C++ share: compile the solution alone, see from its symbols what it is, and link accordingly.
import { basename, isAbsolute } from 'node:path';
import { findCommand } from '../../sandbox/find-command.js';
import { type Compiled, compileError, keepOnly, runTool } from '../compile.js';
import { LEFTOVER_MAIN, neitherFunctionNorMain, writeFiles } from '../grader.js';
import { type BuildJob, type Built, CompileError } from '../language.js';
import { ask, findTool, type Toolchain, toolchainOf, type Wanted } from '../toolchain.js';
import { EXECUTABLE, link } from './executable.js';
import { graderObjectFor, headersOf } from './grader-object.js';

export interface Dialect {
  sourceName: string;
  /** The usual one first and the newest last. */
  standards: [string, ...string[]];
  /** A precompiled header that the source may start from under the usual standard. */
  precompile?(job: BuildJob): Promise<{ flags: string[]; folder: string } | undefined>;
}

export const COMMON_FLAGS = ['-O2', '-DONLINE_JUDGE', '-DEVAL', '-w', '-I.'];

export const NATIVE_CRASHES = {
  outOfMemory: /\bstd::bad_alloc\b/,
  exception: /((?<=throwing an instance of ')[^'\n]+|\bAssertion .*failed|\*\*\* .* \*\*\*)/,
};

const NM: Wanted = { variable: 'NM', names: ['nm'], package: 'binutils' };

export async function locateCompiler(wanted: Wanted): Promise<Toolchain> {
  const found = findTool(wanted);
  const about = await ask(found, ['-v'], wanted);
  const version = /^.*\bversion \d.*$/m.exec(about)?.[0].trim() ?? 'unknown version';
  // Behind a shim or ccache, GCC still says where it really is.
  const real = /^COLLECT_GCC=(.+)$/m.exec(about)?.[1] ?? '';
  const [driver] = (isAbsolute(real) && findCommand(real)) || found;
  const flags = found.slice(1).filter((flag) => driver === found[0] || basename(flag) !== basename(driver));
  return toolchainOf([driver, ...flags], version, [findTool(NM)[0]]);
}

export async function buildNative(job: BuildJob, dialect: Dialect): Promise<Built> {
  const { grader, folder } = job;
  const { sourceName } = dialect;
  // Contestants include the sample grader to try their code. Here that is an empty file.
  writeFiles(folder, { ...(grader && { ...headersOf(grader), [grader.main]: '' }), [sourceName]: job.source });
  const [usual] = dialect.standards;
  const standard = await compileUnderSomeStandard(job, dialect);
  const notes = standard === usual ? [] : [`it does not build as ${titleOf(usual)}: judged as ${titleOf(standard)}`];
  const symbols = await definedSymbols(job);
  const hasMain = symbols.includes('main');
  const graderObject = grader && (await graderObjectFor(job, grader, symbols, flagsFor(standard)));
  if (!graderObject && !hasMain) throw new CompileError(neitherFunctionNorMain(grader?.target));

  const inputs = [...(graderObject ? [graderObject] : []), 'solution.o'];
  if (graderObject && hasMain) {
    notes.push(LEFTOVER_MAIN);
    inputs.push(await overruleMain(job, dialect, standard));
  }
  const linked = await link(job, inputs, graderObject ? [graderObject] : []);
  if (/relocation truncated/.test(linked.output))
    throw new CompileError('its global arrays take more than 2 GiB, which cannot be linked');
  if (!linked.ok) throw compileError(linked.output, sourceName);
  keepOnly(folder, EXECUTABLE);
  const form = !graderObject ? 'program' : grader?.target ? 'function' : 'linked';
  return { form, notes, sourceName, entry: [linked.linking] };
}

function flagsFor(standard: string): string[] {
  return [`-std=${standard}`, ...COMMON_FLAGS];
}

function compileObject(job: BuildJob, dialect: Dialect, flags: string[], readable?: string[]): Promise<Compiled> {
  const argv = [...job.toolchain.command, ...flags, '-fmax-errors=5', '-c', dialect.sourceName, '-o', 'solution.o'];
  return runTool(job, argv, readable);
}

/** Returns the first standard that builds it. */
async function compileUnderSomeStandard(job: BuildJob, dialect: Dialect): Promise<string> {
  const [usual] = dialect.standards;
  const header = await dialect.precompile?.(job);
  if (header && (await compileObject(job, dialect, header.flags, [header.folder])).ok) return usual;
  let errors = '';
  for (const standard of dialect.standards) {
    const { ok, output } = await compileObject(job, dialect, flagsFor(standard));
    if (ok) return standard;
    // An older compiler does not know the newest standards.
    if (!errors || !output.includes(`-std=${standard}`)) errors = output;
  }
  throw compileError(errors, dialect.sourceName);
}

function titleOf(standard: string): string {
  return standard.replace('gnu', 'C').replace(/2[bx]/, '23');
}

async function definedSymbols(job: BuildJob): Promise<string[]> {
  const list = (...flags: string[]): Promise<Compiled> =>
    runTool(job, [...findTool(NM), ...flags, '-C', '-g', 'solution.o']);
  // Told the format, GNU's nm does not load every plug-in to find it out. Others do not know the flag.
  const quick = await list('--target=elf64-little');
  const { ok, output } = quick.ok ? quick : await list();
  if (!ok) throw new CompileError(`nm failed: ${output}`, false);
  const symbols = [...output.matchAll(/^[0-9a-f]+ [TW] (.+)$/gm)].map(([, symbol = '']) => symbol);
  return process.platform === 'darwin' ? symbols.map((symbol) => symbol.replace(/^_/, '')) : symbols;
}

/** Returns the linker flag that lets the grader's main, which comes first, win. */
async function overruleMain(job: BuildJob, dialect: Dialect, standard: string): Promise<string> {
  if (process.platform !== 'darwin') return '-Wl,--allow-multiple-definition';
  // Apple's linker has no such flag.
  await compileObject(job, dialect, [...flagsFor(standard), '-Dmain=leftover_main']);
  return '-Wl,-w';
}
