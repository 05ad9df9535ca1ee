import { cpSync, existsSync, lstatSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CoasterError } from '../../errors.js';
import { digest } from '../../files/hash.js';
import { filesBeneath } from '../../files/walk.js';
import { removeTree } from '../../files/write.js';
import type { Command } from '../../sandbox/run.js';
import { brokenGrader, type Compiled, compileError, keepOnly, runTool, type Workbench } from '../compile.js';
import {
  type Grader,
  LEFTOVER_MAIN,
  neitherFunctionNorMain,
  parametersOf,
  type Target,
  writeFiles,
} from '../grader.js';
import { type BuildJob, type Built, CompileError, type Language, type Program } from '../language.js';
import { ask, findTool, type Toolchain, toolchainOf, type Wanted } from '../toolchain.js';
import { type JavaClass, readClassFile } from './class-file.js';

const JAVAC: Wanted = { variable: 'JAVAC', names: ['javac'], package: 'default-jdk-headless' };
const CLASSES = 'classes';
const GRADER_CLASSES = 'grader';
const MAIN = '([Ljava/lang/String;)V';

/** What the JVM itself keeps resident beside its heap. */
const JVM_MIB = 48;
const MAX_STACK_MIB = 1024;
const QUIET_JVM = ['-XX:+UseSerialGC', '-XX:-UsePerfData', '-Xshare:auto'];
/** A small young generation leaves room for one array that fills most of the heap. */
const RUN_FLAGS = [...QUIET_JVM, '-XX:NewRatio=7', '-XX:+ExitOnOutOfMemoryError', '-DONLINE_JUDGE=true', '-DEVAL=true'];

const TYPE_LETTERS: Record<string, string> = {
  ...{ int: 'I', long: 'J', double: 'D', float: 'F', char: 'C', short: 'S', byte: 'B', boolean: 'Z' },
  String: 'Ljava/lang/String;',
};

export const java: Language = {
  id: 'java',
  name: 'Java',
  extensions: ['.java'],
  flags: RUN_FLAGS.join(' '),
  sample: 'public class Main { public static void main(String[] arguments) {} }\n',
  outOfMemory: /\bjava\.lang\.(?:OutOfMemoryError|StackOverflowError)\b|Too small maximum heap/,
  thrashesAt: 0.9,
  exception: /^Exception in thread "[^"\n]*" (.+)/m,
  locate,
  build,
  command,
};

async function locate(): Promise<Toolchain> {
  const about = await ask(findTool(JAVAC), ['-J-XshowSettings:properties', '-version'], JAVAC);
  const runtime = /^\s*java\.home = (.+)$/m.exec(about)?.[1] ?? '';
  const home = basename(runtime) === 'jre' ? dirname(runtime) : runtime;
  const javac = join(home, 'bin/javac');
  if (!home || !existsSync(javac)) {
    throw new CoasterError('usage', `javac names no JDK. To install one: sudo apt install ${JAVAC.package}`);
  }
  // Distributions keep a JDK's settings in /etc, and link to them. Granting a link grants what it leads to.
  const settings = ['conf', 'lib']
    .map((name) => join(runtime, name))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => filesBeneath(folder).map((file) => join(folder, file)))
    .filter((file) => lstatSync(file).isSymbolicLink());
  return toolchainOf([javac], /^javac .+$/m.exec(about)?.[0] ?? 'unknown version', [home, ...settings]);
}

async function build(job: BuildJob): Promise<Built> {
  const { grader, folder } = job;
  if (grader && !grader.target) {
    const sourceName = await compileSolution(job, grader.module, grader.files);
    return { form: 'linked', notes: [], sourceName, entry: [basename(grader.main, '.java')] };
  }
  const likelyName = /^public\s+(?:final\s+)?class\s+(\w{1,200})/m.exec(job.source)?.[1] ?? 'Solution';
  const sourceName = await compileSolution(job, likelyName, {});
  // Of several mains, the public class's is meant, or else Main's, or else the last one's.
  const prominence = (name: string): number => {
    const simple = name.replace(/^.*\./, '');
    const rank = `${simple}.java` === sourceName ? 2 : Number(simple === 'Main');
    return rank * job.source.length + job.source.lastIndexOf(`class ${simple}`);
  };
  const classes = filesBeneath(join(folder, CLASSES))
    .map((file) => readClassFile(readFileSync(join(folder, CLASSES, file))))
    .sort((a, b) => prominence(b.name) - prominence(a.name));
  const [main, otherMain] = classes.filter(({ methods }) =>
    methods.some((it) => it.name === 'main' && it.descriptor === MAIN),
  );
  const solution = grader?.target && findFunction(classes, grader.target);
  if (!grader || !solution) {
    if (!main) throw new CompileError(neitherFunctionNorMain(grader?.target));
    return {
      form: 'program',
      notes: otherMain ? [`several classes have a main: that of ${main.name} was run`] : [],
      sourceName,
      entry: [main.name],
    };
  }
  cpSync(join(await graderClasses(job, grader), CLASSES), join(folder, GRADER_CLASSES), { recursive: true });
  const notes = main ? [LEFTOVER_MAIN] : [];
  if (solution.className !== grader.module)
    notes.push(`its class is named ${solution.className}, not ${grader.module}`);
  const entry = [basename(grader.main, '.java'), solution.className, solution.method];
  return { form: 'function', notes, sourceName, entry };
}

function findFunction(classes: JavaClass[], target: Target): { className: string; method: string } | undefined {
  const types = parametersOf(target.signatures[0]).map((parameter) => {
    const dimensions = '['.repeat(parameter.split('[').length - 1);
    return dimensions + TYPE_LETTERS[/^\w+/.exec(parameter)?.[0] ?? ''];
  });
  for (const { name: className, methods } of classes) {
    const found = methods.find(
      ({ name, descriptor, isAbstract }) =>
        target.names.includes(name) &&
        !isAbstract &&
        descriptor.startsWith(`(${types.join('')})`) &&
        !descriptor.endsWith(')V'),
    );
    if (found) return { className, method: found.name };
  }
  return undefined;
}

/** A public class must be in a file of its own name. If the guess is wrong, javac says which. Returns that name. */
async function compileSolution(job: BuildJob, guess: string, others: Record<string, string>): Promise<string> {
  let sourceName = `${guess}.java`;
  let compiled = await javac(job, { ...others, [sourceName]: job.source });
  const properName = /should be declared in a file named ([\p{L}\p{N}_$]{1,80}\.java)$/mu.exec(compiled.output)?.[1];
  if (!compiled.ok && properName) {
    sourceName = properName;
    compiled = await javac(job, { ...others, [sourceName]: job.source });
  }
  if (!compiled.ok) throw compileError(compiled.output, sourceName);
  return sourceName;
}

async function javac(bench: Workbench, files: Record<string, string>): Promise<Compiled> {
  removeTree(join(bench.folder, CLASSES));
  mkdirSync(join(bench.folder, CLASSES));
  writeFiles(bench.folder, files);
  const jvm = [...QUIET_JVM, '-XX:TieredStopAtLevel=1', '-Xss64m', '-Xmx1g'].map((flag) => `-J${flag}`);
  const flags = ['-encoding', 'UTF-8', '-nowarn', '-proc:none', '-Xmaxerrs', '5', '-d', CLASSES];
  const sources = Object.keys(files).filter((name) => name.endsWith('.java'));
  const compiled = await runTool(bench, [...bench.toolchain.command, ...jvm, ...flags, ...sources]);
  keepOnly(bench.folder, CLASSES);
  return compiled;
}

function graderClasses(job: BuildJob, grader: Grader): Promise<string> {
  const key = [job.toolchain.command, job.toolchain.version, grader.files];
  return job.session.once(`grader ${digest(key)}`, () =>
    job.session.cache.folder('grader', key, async (folder) => {
      const { ok, output } = await javac({ ...job, folder }, grader.files);
      if (!ok) throw brokenGrader(grader, output);
    }),
  );
}

function command({ toolchain, folder, entry }: Program, memoryMiB: number): Command {
  const heapMiB = Math.max(8, Math.floor(memoryMiB) - JVM_MIB);
  // Starting at half, the heap fills up only with live data, and not with garbage.
  const heap = [`-Xms${heapMiB >> 1}m`, `-Xmx${heapMiB}m`];
  const stack = `-Xss${Math.min(Math.ceil(memoryMiB), MAX_STACK_MIB)}m`;
  const classPath = [GRADER_CLASSES, CLASSES].map((name) => join(folder, name)).join(':');
  const argv = [join(dirname(toolchain.command[0]), 'java'), ...RUN_FLAGS, ...heap, stack, '-cp', classPath, ...entry];
  return { argv, env: { LC_ALL: 'C.UTF-8' }, readable: [folder], installed: toolchain.installed };
}
