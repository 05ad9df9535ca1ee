import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { findCommand } from '../sandbox/find-command.js';
import { brokenGrader, compileError, keepOnly, runTool } from './compile.js';
import { type Grader, neitherFunctionNorMain, writeFiles } from './grader.js';
import { type BuildJob, type Built, CompileError, type Language } from './language.js';
import { EXECUTABLE, executableCommand } from './native/executable.js';
import { ask, findTool, type Toolchain, toolchainOf, type Wanted } from './toolchain.js';

const FPC: Wanted = { variable: 'FPC', names: ['fpc'], package: 'fp-compiler' };
const FLAGS = ['-O2', '-XS', '-dONLINE_JUDGE', '-dEVAL'];
const ERRORS_ONLY = ['-l-', '-v0', '-ve', '-Se5'];
const COMMENT = /\{[^}]*\}?|\(\*[\s\S]*?(?:\*\)|$)|\/\/.*/g;

export const pascal: Language = {
  id: 'pascal',
  name: 'Pascal',
  extensions: ['.pas', '.pp', '.dpr'],
  flags: FLAGS.join(' '),
  sample: 'begin writeln end.\n',
  outOfMemory: /^Runtime error 20[23]\b|^EOutOfMemory\b|^EStackOverflow\b/m,
  exception: /^(Runtime error \d+|E[A-Z]\w+: .*)/m,
  locate,
  build,
  command: executableCommand,
};

async function locate(): Promise<Toolchain> {
  const driver = findTool(FPC);
  const version = (await ask(driver, ['-iV'], FPC)).trim();
  const [compiler] = findCommand((await ask(driver, ['-PB'], FPC)).trim()) ?? driver;
  return toolchainOf([compiler, ...driver.slice(1)], `Free Pascal ${version}`, ['/etc/fpc.cfg']);
}

async function build(job: BuildJob): Promise<Built> {
  const { source, grader, folder } = job;
  const code = source.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  const [, opening, unitName] = /^(\s*unit\s+)([\w.]+)/i.exec(code) ?? [];
  if (!code.trim() || (unitName && !grader)) throw new CompileError(neitherFunctionNorMain(grader?.target));

  const sourceName = `${grader?.module ?? 'solution'}.pas`;
  const notes = [];
  let text = source;
  if (grader && opening && unitName && unitName.toLowerCase() !== grader.module.toLowerCase()) {
    text = source.slice(0, opening.length) + grader.module + source.slice(opening.length + unitName.length);
    notes.push(`its unit is named ${unitName}: judged as unit ${grader.module}`);
  }
  const linkedWith = unitName || !grader?.target ? grader : undefined;
  writeFiles(folder, { ...linkedWith?.files, [sourceName]: text });
  const argv = [...job.toolchain.command, ...FLAGS, ...ERRORS_ONLY, `-o${EXECUTABLE}`, linkedWith?.main ?? sourceName];
  const { ok, output } = await runTool(job, argv);
  if (!ok) throw failureOf(output, sourceName, linkedWith);
  keepOnly(folder, EXECUTABLE);
  chmodSync(join(folder, EXECUTABLE), 0o755);
  const form = !linkedWith ? 'program' : linkedWith.target ? 'function' : 'linked';
  return { form, notes, sourceName, entry: ['dynamic'] };
}

/** An error inside our grader that is not about its call of the function is the task's fault. */
function failureOf(output: string, sourceName: string, grader: Grader | undefined): Error {
  const errors = output.split('\n').filter((line) => /\(\d+,\d+\) (?:Error|Fatal):/.test(line));
  const [first = ''] = errors;
  if (!grader?.target || !first.startsWith(`${grader.main}(`))
    return compileError(errors.join('\n') || output, sourceName);
  const line = grader.files[grader.main]?.split('\n')[Number.parseInt(first.slice(grader.main.length + 1), 10) - 1];
  if (grader.target.names.some((name) => line?.includes(name)))
    return new CompileError(neitherFunctionNorMain(grader.target));
  return brokenGrader(grader, first);
}
