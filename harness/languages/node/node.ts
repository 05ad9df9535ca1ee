import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { CoasterError } from '../../errors.js';
import { builtFile } from '../../installation.js';
import { type Command, type Run, succeeded } from '../../sandbox/run.js';
import { excerpt, firstLines } from '../../text/printable.js';
import { type Compiled, compileError, runTool } from '../compile.js';
import { type Grader, LEFTOVER_MAIN, neitherFunctionNorMain, parametersOf, writeFiles } from '../grader.js';
import { type BuildJob, type Built, CompileError, type Language, type Program } from '../language.js';
import { toolchainOf } from '../toolchain.js';
import { LOOKUPS, type Probe, type RunnerOrders } from './orders.js';

const RUNNER = 'node-runner.cjs';
const GRADER = 'grader.cjs';
const TARGET = `--target=node${process.versions.node}`;
const PROBE_MIB = 512;
const PROBE_LIMITS = { cpuMs: 500, wallMs: 1000, memoryKiB: PROBE_MIB << 10, outputKiB: 1024 };
const REQUIRE_IN_A_MODULE = "globalThis.require = (await import('node:module')).createRequire(import.meta.url);";

/** These are searched for in esbuild's output, which has no comments. */
const GUARDED_MAIN = /\b(?:require\.main|import\.meta\.main|module\.parent|process\.argv)\b/;
const READS_INPUT = /\b(?:stdin|readFileSync|readSync|readline)\b/;

const probeSchema = z.object({
  parameters: z.nullable(z.number()),
  threw: z.boolean(),
  actedAsMain: z.boolean(),
  missingImport: z.nullable(z.string()),
});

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
      /heap out of memory|Fatal (?:JavaScript|process) (?:invalid|out of memory|OOM)|allocation failed|Maximum call stack size|std::bad_alloc/i,
    exception: /^(?:Uncaught (?=.)|(?=\w*(?:Error|Exception)\b))(.+)/m,
    locate: async () => toolchainOf([process.execPath], `Node ${process.versions.node}`, ['/usr/share/nodejs']),
    build: (job) => build(job, `solution.${extension}`),
    command,
  };
}

async function build(job: BuildJob, sourceName: string): Promise<Built> {
  const { grader, folder } = job;
  const names = grader?.target?.names ?? [];
  const { file, code } = await transpile(job, sourceName);
  const lookups = ['module.exports', ...names].map((expression) => `() => ${expression}`);
  const strictness = code.startsWith('"use strict"') ? '"use strict";' : '';
  const compatibility = file.endsWith('.mjs') ? REQUIRE_IN_A_MODULE : '';
  writeFileSync(join(folder, file), `${strictness}globalThis.${LOOKUPS} = [${lookups}];${compatibility}\n${code}`);
  copyFileSync(builtFile(RUNNER), join(folder, RUNNER));

  const { run, found } = await probe(job, { file, names });
  if (found?.missingImport) {
    throw compileError(
      `${sourceName}: ${found.missingImport}. A solution may import only Node's own modules`,
      sourceName,
    );
  }
  const hasMain = !!found?.actedAsMain || run.stdout.length > 0 || GUARDED_MAIN.test(code);
  // A file that does not finish loading can only be told by its text.
  const hasFunction = found ? found.parameters !== null : names.some((name) => code.includes(name));
  if (
    grader?.target &&
    hasFunction &&
    (!hasMain || !found || found.parameters === parametersOf(grader.target).length)
  ) {
    await transpileGrader(job, grader);
    const orders: RunnerOrders = { file, names, grader: GRADER, hasMain };
    return {
      form: 'function',
      notes: hasMain ? [LEFTOVER_MAIN] : [],
      sourceName,
      entry: [RUNNER, JSON.stringify(orders)],
    };
  }
  const doesNothing = !hasMain && succeeded(run) && !found?.threw && !READS_INPUT.test(code);
  if (doesNothing) throw new CompileError(neitherFunctionNorMain(grader?.target));
  return { form: 'program', notes: [], sourceName, entry: [file] };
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
  if (!ok) throw new CoasterError('judge', `the task's ${grader.main} does not compile:\n${firstLines(output, 10)}`);
}

/** Translates one file and bundles nothing, so no import makes it open another. */
function esbuild(job: BuildJob, from: string, to: string): Promise<Compiled> {
  const besideEsbuild = createRequire(createRequire(import.meta.url).resolve('esbuild'));
  const executable = besideEsbuild.resolve(`@esbuild/${process.platform}-${process.arch}/bin/esbuild`);
  const output = [`--format=${to.endsWith('.mjs') ? 'esm' : 'cjs'}`, `--outfile=${to}`, '--legal-comments=none'];
  const messages = ['--log-level=error', '--log-limit=3', '--log-override:empty-import-meta=error', '--color=false'];
  return runTool(job, [executable, from, TARGET, '--tsconfig-raw={}', ...output, ...messages], [executable]);
}

/** Loads the file once, without input. That is the only sure way to see what it declares and exports. */
async function probe(job: BuildJob, orders: RunnerOrders): Promise<{ run: Run; found: Probe | undefined }> {
  const { session } = job;
  const started = command({ ...job, entry: [RUNNER, JSON.stringify(orders)] }, PROBE_MIB);
  const sandbox = await session.sandbox();
  const run = await sandbox.run({ command: started, limits: PROBE_LIMITS }, { signal: session.signal });
  if (run.answer.length === 0 && run.ending.kind !== 'limit') {
    throw new CoasterError('judge', `Node does not start in the sandbox: ${excerpt(run.stderr, 300)}`);
  }
  try {
    return { run, found: probeSchema.parse(JSON.parse(run.answer.toString())) };
  } catch {
    return { run, found: undefined };
  }
}

function command(
  { toolchain, folder, entry }: Pick<Program, 'toolchain' | 'folder' | 'entry'>,
  memoryMiB: number,
): Command {
  const [file = '', ...rest] = entry;
  const mebibytes = Math.ceil(memoryMiB);
  const sizes = [`--max-old-space-size=${mebibytes}`, `--stack-size=${Math.min(mebibytes, 2000) * 1024}`];
  return {
    argv: [...toolchain.command, ...sizes, join(folder, file), ...rest],
    // Node would stop on finding that it may not read OpenSSL's settings.
    env: { OPENSSL_CONF: '/dev/null' },
    readable: [folder],
    installed: toolchain.installed,
  };
}
