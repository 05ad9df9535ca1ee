import { basename, dirname, extname, join } from 'node:path';
import { split } from 'shlex';
import { MIB } from '../../files/read.js';
import { packageFault } from '../../task/fault.js';
import type { ProgramFiles, TaskProgram, Validator } from '../../task/program.js';
import type { PackageFiles } from '../package-files.js';
import { isNative, lazyProgram, sourceFiles } from '../package-programs.js';

/** The order in which TPS looks for a program. A NAME.exe is what its Makefile would have made from one of them. */
const EXTENSIONS = ['.sh', '.py', '.cpp', '.cc', '.c', '.java', '.pas'];
const MAKEFILE_FLAG = /(?<=[\s=])--?(?:std=[\w+]+|D\w+(?:=\w+)?)(?=\s)/g;

/** What TPS's own Makefile uses. */
const DEFAULT_STANDARD = '-std=gnu++14';
const NOT_FOR_MAKE = /^(?:tests|logs|sandbox|statement|editorial|scripts)$/;

export class TpsPrograms {
  readonly #files: PackageFiles;
  readonly #known = new Map<string, TaskProgram>();

  constructor(files: PackageFiles) {
    this.#files = files;
  }

  /** `stem` is its path without the extension. `role` is what messages call it if it is not there. */
  named(stem: string, role: string): TaskProgram {
    const path = EXTENSIONS.map((extension) => stem + extension).find((candidate) => this.#files.has(candidate));
    if (path) return this.at(path);
    return lazyProgram(stem, () => {
      throw packageFault(`${role} is missing: there is no ${stem}.cpp, .py or .sh`);
    });
  }

  at(path: string): TaskProgram {
    const program = this.#known.get(path) ?? {
      ...lazyProgram(path, () => this.#read(path)),
      packageRoot: this.#files.root,
    };
    this.#known.set(path, program);
    return program;
  }

  /** A first word without an extension is a command of the system's. */
  validator(line: string): Validator[] {
    const [name, ...args] = split(line);
    if (!name) return [];
    const command = (): ProgramFiles => ({ kind: 'command', main: [name], files: new Map(), folder: '.' });
    const program = extname(name) ? this.at(join('validator', name)) : lazyProgram(name, command);
    return [{ program, args, validCode: 0 }];
  }

  /** For gen/Makefile, which may reach into the package's other folders. */
  make(): TaskProgram {
    const files = this.#files;
    return lazyProgram('gen/Makefile', () => {
      const paths = files
        .list('.')
        .filter((path) => !NOT_FOR_MAKE.test(path))
        .flatMap((path) => files.beneath(path));
      const wanted = paths.filter(
        (path) =>
          !files.problemWith(path) && !path.endsWith('.exe') && (path.startsWith('gen/') || files.size(path) < MIB),
      );
      return {
        kind: 'scripts',
        main: [],
        files: new Map(wanted.map((path) => [path, files.bytes(path)])),
        folder: 'gen',
      };
    });
  }

  /** The Makefile is not run for a program: only its standard and its macros are taken from it. */
  #read(path: string): ProgramFiles {
    const files = this.#files;
    const makefile = join(dirname(path), 'Makefile');
    if (isNative(path)) {
      const flags =
        (files.problemWith(makefile) ? '' : files.text(makefile)).replace(/#.*/g, '').match(MAKEFILE_FLAG) ?? [];
      const standard = flags.findLast((flag) => flag.includes('-std=')) ?? DEFAULT_STANDARD;
      const macros = flags.filter((flag) => !flag.includes('-std='));
      return sourceFiles(
        files,
        path,
        path.endsWith('.c') ? macros : [...new Set(macros), standard.replace(/^--/, '-')],
      );
    }
    const script = sourceFiles(files, path);
    const used = reachedFrom(path, script.files);
    const calls = files
      .list(dirname(path))
      .filter(isNative)
      .map((source) => [`${source.slice(0, -extname(source).length)}.exe`, this.at(source)] as const)
      .filter(([executable]) => used.some((bytes) => bytes.includes(basename(executable))));
    return { ...script, calls: Object.fromEntries(calls) };
  }
}

/** A script, and the others that it may import or start, going by their names. */
function reachedFrom(main: string, scripts: Map<string, Buffer>): Buffer[] {
  const reached = new Set([scripts.get(main) as Buffer]);
  for (const text of reached)
    for (const [path, other] of scripts) if (text.includes(basename(path, extname(path)))) reached.add(other);
  return [...reached];
}
