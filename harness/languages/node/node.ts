import { copyFileSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { builtFile } from '../../installation.js';
import { succeeded } from '../../sandbox/run.js';
import { brokenGrader, type Compiled, compileError, runTool } from '../compile.js';
import {
  type Grader,
  LEFTOVER_MAIN,
  neitherFunctionNorMain,
  parametersOf,
  type Target,
  writeFiles,
} from '../grader.js';
import { type BuildJob, type Built, CompileError, type Language } from '../language.js';
import { toolchainOf } from '../toolchain.js';
import { nodeCommand, RUNNER } from './command.js';
import type { Probe, RunnerOrders } from './orders.js';
import { dropFailingStatements, probe, writeProgram } from './probe.js';

const GRADER = 'grader.cjs';
const TARGET = `--target=node${process.versions.node}`;

/** These are searched for in esbuild's output, which has no comments. */
const GUARDED_MAIN = /\b(?:require\.main|import\.meta\.main|module\.parent|process\.argv)\b/;
const READS_INPUT = /\b(?:stdin|readFileSync|readSync|readline)\b/;

export const javascript = nodeLanguage('javascript', 'JavaScript', 'js');
export const typescript = nodeLanguage('typescript', 'TypeScript', 'ts');

function nodeLanguage(id: Language['id'], name: string, extension: string): Language {
  return {
    id,
    name,
    extensions: ['.', '.m', '.c'].map((start) => start + extension),
    flags: `esbuild ${TARGET}; heap and stack sized to the memory limit`,
    sample: 'console.log();\n',
    outOfMemory:
      /heap out of memory|Fatal (?:JavaScript|process) (?:invalid|out of memory|OOM)|allocation failed|Invalid typed array length: \d|Invalid string length|Maximum call stack size|std::bad_alloc/i,
    exception: /^(?:Uncaught (?=.)|(?=\w*(?:Error|Exception)\b))(.+)/m,
    locate: async () => toolchainOf([process.execPath], `Node ${process.versions.node}`, ['/usr/share/nodejs']),
    build: (job) => build(job, `solution.${extension}`),
    command: nodeCommand,
  };
}

async function build(job: BuildJob, sourceName: string): Promise<Built> {
  const { grader, folder } = job;
  const { file, code } = await transpile(job, sourceName);
  const orders: RunnerOrders = { file, names: grader?.target?.names ?? [] };
  copyFileSync(builtFile(RUNNER), join(folder, RUNNER));

  const { run, found } = await probe(job, orders, code);
  if (found?.missingImport) {
    throw compileError(
      `${sourceName}: ${found.missingImport}. A solution may import only Node's own modules`,
      sourceName,
    );
  }
  const hasMain = !!found?.actedAsMain || run.stdout.length > 0 || GUARDED_MAIN.test(code);
  const isNamed = orders.names.some((name) => code.includes(name));
  const withoutMain = found && hasMain && isNamed ? await dropFailingStatements(job, orders, code, found) : found;
  // A file that does not finish loading can only be told by its text.
  if (grader?.target && (found ? isCallable(grader.target, withoutMain, hasMain) : isNamed)) {
    await transpileGrader(job, grader);
    const entry = [RUNNER, JSON.stringify({ ...orders, grader: GRADER, hasMain } satisfies RunnerOrders)];
    return { form: 'function', notes: hasMain ? [LEFTOVER_MAIN] : [], sourceName, entry };
  }
  const doesNothing = !hasMain && succeeded(run) && found?.threwAt === null && !READS_INPUT.test(code);
  if (doesNothing) throw new CompileError(neitherFunctionNorMain(grader?.target));
  writeProgram(job, orders, code);
  return { form: 'program', notes: [], sourceName, entry: [file] };
}

/** Beside a main, a function with other parameters is only that program's helper. */
function isCallable({ signatures }: Target, found: Probe | undefined, hasMain: boolean): boolean {
  const parameters = found?.parameters ?? null;
  return parameters !== null && (!hasMain || parameters === parametersOf(signatures[0]).length);
}

/** CommonJS, which also allows sloppy scripts, unless the source needs to be a module. */
async function transpile(job: BuildJob, sourceName: string): Promise<{ file: string; code: string }> {
  writeFiles(job.folder, { [sourceName]: job.source });
  let file = 'program.cjs';
  let compiled = await esbuild(job, sourceName, file);
  if (!compiled.ok && /Top-level await|"import\.meta"/.test(compiled.output)) {
    file = 'program.mjs';
    compiled = await esbuild(job, sourceName, file);
  }
  if (!compiled.ok) throw compileError(compiled.output, sourceName);
  return { file, code: readFileSync(join(job.folder, file), 'utf8').replace(/^#!.*\n/, '') };
}

async function transpileGrader(job: BuildJob, grader: Grader): Promise<void> {
  writeFiles(job.folder, grader.files);
  const { ok, output } = await esbuild(job, grader.main, GRADER);
  if (!ok) throw brokenGrader(grader, output);
}

/** Translates one file and bundles nothing, so no import makes it open another. */
function esbuild(job: BuildJob, from: string, to: string): Promise<Compiled> {
  const besideEsbuild = createRequire(createRequire(import.meta.url).resolve('esbuild'));
  const executable = besideEsbuild.resolve(`@esbuild/${process.platform}-${process.arch}/bin/esbuild`);
  const output = [`--format=${to.endsWith('.mjs') ? 'esm' : 'cjs'}`, `--outfile=${to}`, '--legal-comments=none'];
  const messages = ['--log-level=error', '--log-limit=3', '--log-override:empty-import-meta=error', '--color=false'];
  return runTool(job, [executable, from, TARGET, '--tsconfig-raw={}', ...output, ...messages], [executable]);
}
