import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { CoasterError } from '../../errors.js';
import { conform } from '../../files/json.js';
import { builtFile } from '../../installation.js';
import { findCommand } from '../../sandbox/find-command.js';
import type { Command } from '../../sandbox/run.js';
import { compileError, runTool } from '../compile.js';
import { LEFTOVER_MAIN, neitherFunctionNorMain, parametersOf, writeFiles } from '../grader.js';
import { type BuildJob, type Built, CompileError, type Language, type Program } from '../language.js';
import { ask, findTool, type Toolchain, toolchainOf, type Wanted } from '../toolchain.js';

const PYTHON: Wanted = { variable: 'PYTHON', names: ['python3', 'python'], package: 'python3' };
/** The standard library alone, so that a result does not depend on what else this machine has installed. */
const PYTHON_FLAGS = ['-I', '-S', '-B', '-X', 'utf8'];
const RUNNER = 'coaster_run.py';
const INSPECTOR = 'coaster_inspect.py';

const findings = z.object({
  function: z.nullable(z.string()),
  callable: z.boolean(),
  hasMain: z.boolean(),
  doesAnything: z.boolean(),
});

export const python: Language = {
  id: 'python',
  name: 'Python',
  extensions: ['.py'],
  flags: PYTHON_FLAGS.join(' '),
  sample: 'print()\n',
  outOfMemory: /^MemoryError\b/m,
  exception: /^Traceback \(most recent call last\):\n(?: .*\n)*(\S.*)/m,
  locate,
  build,
  command,
};

async function locate(): Promise<Toolchain> {
  const question = 'import sys; print(sys.executable, sys.base_prefix, sys.version.split()[0], sep="\\n")';
  const about = await ask(findTool(PYTHON), [...PYTHON_FLAGS, '-c', question], PYTHON);
  const [executable, prefix = '', version] = about.trim().split('\n').slice(-3);
  const real = findCommand(executable);
  if (!real)
    throw new CoasterError('usage', `Python does not say where it is. To install it: sudo apt install python3`);
  const virtualEnvironment = join(real[0], '../../pyvenv.cfg');
  return toolchainOf(real, `Python ${version}`, [join(prefix, 'lib'), join(prefix, 'lib64'), virtualEnvironment]);
}

async function build(job: BuildJob): Promise<Built> {
  const { grader, folder } = job;
  const target = grader?.target;
  const sourceName = grader && !target ? `${grader.module}.py` : 'coaster_solution.py';
  writeFiles(folder, { ...grader?.files, [sourceName]: job.source });
  for (const file of [RUNNER, INSPECTOR]) copyFileSync(builtFile(file), join(folder, file));
  const wanted = target ? [String(parametersOf(target.signatures[0]).length), ...target.names] : ['0'];
  const { ok, output } = await runTool(job, [
    ...job.toolchain.command,
    ...PYTHON_FLAGS,
    INSPECTOR,
    sourceName,
    ...wanted,
  ]);
  if (!ok) throw compileError(output, sourceName);
  if (grader && !target) return { form: 'linked', notes: [], sourceName, entry: [grader.main] };

  const found = conform(findings, JSON.parse(output), 'the Python inspector', 'judge');
  if (grader && found.function && (found.callable || !found.hasMain)) {
    const entry = [sourceName, grader.main, found.function, found.hasMain ? 'leftover-main' : 'no-main'];
    return { form: 'function', notes: found.hasMain ? [LEFTOVER_MAIN] : [], sourceName, entry };
  }
  if (!found.doesAnything) throw new CompileError(neitherFunctionNorMain(target));
  return { form: 'program', notes: [], sourceName, entry: [sourceName] };
}

function command({ toolchain, folder, entry }: Program): Command {
  const argv = [...toolchain.command, ...PYTHON_FLAGS, join(folder, RUNNER), ...entry];
  return { argv, readable: [folder], installed: toolchain.installed };
}
