// A package's generators, validators and checker: built from their sources, and run in the sandbox.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { CoasterError } from '../../errors.js';
import { isFile, isWithin } from '../../files/walk.js';
import { removeTree } from '../../files/write.js';
import { compileError, keepOnly } from '../../languages/compile.js';
import { CompileError, FILE_NAME } from '../../languages/language.js';
import { cpp } from '../../languages/native/cpp.js';
import { EXECUTABLE, executableCommand, link } from '../../languages/native/executable.js';
import { buildProgram } from '../../languages/program.js';
import { python } from '../../languages/python/python.js';
import { languageOf, toolchainFor } from '../../languages/registry.js';
import { findTool, type Toolchain, toolchainOf } from '../../languages/toolchain.js';
import type { Command, Run } from '../../sandbox/run.js';
import type { Session } from '../../session.js';
import { readInputFile, textOf } from '../input-file.js';
import { fileIn, type TpsPackage } from './package.js';

export const HELPER_MIB = 2048;
const LIMITS = { cpuMs: 60_000, wallMs: 90_000, memoryKiB: HELPER_MIB << 10, outputKiB: 256 << 10 };

/** What TPS's own Makefile uses. */
const DEFAULT_STANDARD = '-std=gnu++14';

export interface Helper {
  command: Command;
  /** Where it starts, which it can read but not write. */
  folder?: string;
}

export class Helpers {
  readonly #session: Session;
  readonly #tps: TpsPackage;

  constructor(session: Session, tps: TpsPackage) {
    this.#session = session;
    this.#tps = tps;
  }

  /** `file` is in the package's folder `room`. A name without an extension is a system command. */
  prepare(room: string, file: string): Promise<Helper> {
    return this.#session.once(`helper ${room}/${file}`, async () => {
      await this.#session.requireIsolation("The package's programs");
      try {
        const { command, folder = join(this.#tps.folder, room) } = await this.#build(room, file);
        return { command: { ...command, readable: [...command.readable, this.#tps.folder] }, folder };
      } catch (error) {
        throw blamePackage(error, `${room}/${file}`);
      }
    });
  }

  /** `files` are written to its scratch folder, and their paths follow the arguments. */
  async run({ command, folder }: Helper, args: string[], input?: Uint8Array, files: Uint8Array[] = []): Promise<Run> {
    const sandbox = await this.#session.sandbox();
    const scratch = this.#session.cache.freshFolder();
    try {
      const paths = files.map((bytes, index) => {
        writeFileSync(join(scratch, `${index}`), bytes);
        return join(scratch, `${index}`);
      });
      const full = { ...command, argv: [...command.argv, ...args, ...paths], env: { ...command.env, TMPDIR: scratch } };
      const startsIn = folder && existsSync(folder) ? folder : scratch;
      const request = { command: full, tool: { scratch, startsIn }, input, limits: LIMITS, wholeStdout: true };
      return await sandbox.run(request, { signal: this.#session.signal });
    } finally {
      removeTree(scratch);
    }
  }

  async #build(room: string, file: string): Promise<Helper> {
    const extension = extname(file);
    const bash = (): Toolchain => toolchainOf(findTool({ variable: 'BASH', names: ['bash'], package: 'bash' }), '');
    if (!extension) return { command: commandOf(bash(), ['-c', '"$@"', 'bash', file]) };
    const path = fileIn(this.#tps, room, file);
    if (extension === '.cpp') return { command: await this.#compile(path) };
    if (extension === '.sh') return this.#script(room, commandOf(bash(), [file]));
    if (extension === '.py')
      return this.#script(room, commandOf(await toolchainFor(this.#session, python), ['-B', file]));
    const language = languageOf(file);
    if (!language) return this.#script(room, { ...commandOf(bash(), []), argv: [path] });
    const program = await buildProgram(this.#session, {
      language,
      source: textOf(readInputFile(path)),
      grader: undefined,
    });
    return { command: language.command(program, HELPER_MIB) };
  }

  /** A script may call NAME.exe beside it. The package is never written to, so it runs in a mirror made of links. */
  async #script(room: string, command: Command): Promise<Helper> {
    const { folder } = this.#tps;
    const mirror = this.#session.cache.freshFolder();
    mkdirSync(join(mirror, room));
    const inRoom = readdirSync(join(folder, room)).filter((name) => !name.endsWith('.exe'));
    const entries = [...readdirSync(folder).filter((name) => name !== room), ...inRoom.map((name) => join(room, name))];
    for (const entry of entries) symlinkSync(join(folder, entry), join(mirror, entry));
    const scripts = inRoom
      .filter((name) => /\.(sh|py)$/.test(name))
      .map((name) => readFileSync(fileIn(this.#tps, room, name)));
    const readable = [mirror];
    for (const source of inRoom.filter((name) => name.endsWith('.cpp'))) {
      const name = `${basename(source, '.cpp')}.exe`;
      if (!scripts.some((script) => script.includes(name))) continue;
      const [executable = ''] = (await this.prepare(room, source)).command.argv;
      symlinkSync(executable, join(mirror, room, name));
      readable.push(executable);
    }
    return { command: { ...command, readable }, folder: join(mirror, room) };
  }

  /** The Makefile is not run: only its standard and its macros are taken from it. */
  async #compile(path: string): Promise<Command> {
    const session = this.#session;
    const toolchain = await toolchainFor(session, cpp);
    const makefile = join(dirname(path), 'Makefile');
    const rules = isFile(makefile) ? readFileSync(makefile, 'utf8').replace(/#.*/g, '') : '';
    const flags = [
      DEFAULT_STANDARD,
      ...(rules.match(/(?<=[\s=])--?(?:std=[\w+]+|D\w+(?:=\w+)?)(?=\s)/g) ?? []),
      '-O2',
      '-w',
    ];
    const key = [toolchain.command, toolchain.version, flags, sourcesOf(this.#tps, path)];
    const folder = await session.cache.folder('helper', key, async (folder) => {
      const inputs = [...flags, `-I${dirname(path)}`, path];
      const { ok, output, linking } = await link({ session, toolchain, folder }, inputs, [this.#tps.folder]);
      if (!ok) throw compileError(output, path);
      keepOnly(folder, EXECUTABLE);
      writeFileSync(join(folder, 'linking'), linking);
    });
    return executableCommand({ folder, toolchain, entry: [readFileSync(join(folder, 'linking'), 'utf8')] });
  }
}

function commandOf({ command, env, installed }: Toolchain, args: string[]): Command {
  return { argv: [...command, ...args], env, readable: [], installed };
}

/** The package's own program failing to compile is the judge's failure, and no contestant's. */
export function blamePackage(error: unknown, file: string): unknown {
  if (!(error instanceof CompileError)) return error;
  return new CoasterError(
    'judge',
    `the package's ${file} does not compile:\n${error.message.replaceAll(FILE_NAME, file)}`,
  );
}

/** A C++ file and all that it includes from the package, by name. */
export function sourcesOf({ folder }: TpsPackage, path: string): Record<string, string> {
  const sources: Record<string, string> = {};
  const pending = new Set([path]);
  for (const file of pending) {
    const text = readFileSync(file, 'latin1');
    sources[relative(folder, file)] = text;
    for (const [, name = ''] of text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm)) {
      const included = resolve(dirname(file), name);
      if (isWithin(folder, included) && isFile(included)) pending.add(included);
    }
  }
  return sources;
}
