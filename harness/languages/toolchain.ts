import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CoasterError } from '../errors.js';
import { type CommandLine, findCommand } from '../sandbox/find-command.js';
import { excerpt } from '../text/printable.js';

export interface Toolchain {
  /** The real program, behind any version manager's shim: a shim could not work in the sandbox. */
  command: CommandLine;
  version: string;
  /** The folders that it needs to read. */
  installed: string[];
  env: Record<string, string>;
}

export interface Wanted {
  /** The environment variable that overrides the search. */
  variable: string;
  names: string[];
  /** The Debian package that has it. */
  package: string;
}

const SYSTEM_PREFIXES = ['/', '/usr', '/usr/local'];
const PREFIX_PARTS = ['bin', 'lib', 'lib64', 'libexec', 'include'];
const SYSTEM_EXTRAS = ['/etc/ld.so.cache', '/etc/ld.so.conf', '/etc/ld.so.conf.d', '/etc/localtime', '/nix/store'];

export function findTool({ variable, names, package: debianPackage }: Wanted): CommandLine {
  const override = process.env[variable];
  const found = (override ? [override] : names).map(findCommand).find((command) => command !== undefined);
  if (found) return found;
  const problem = override ? `${variable} is "${override}", which was not found` : `${names[0]} is not on PATH`;
  throw new CoasterError('usage', `${problem}. To install it: sudo apt install ${debianPackage}`);
}

/** Asks a tool about itself. This runs outside the sandbox, with the user's environment, so that shims resolve. */
export async function ask([executable, ...flags]: CommandLine, question: string[], wanted: Wanted): Promise<string> {
  const { execa } = await import('execa');
  const options = { all: true, reject: false, stdin: 'ignore', timeout: 30_000, env: { LC_ALL: 'C' } } as const;
  const { failed, all, shortMessage } = await execa(executable, [...flags, ...question], options);
  if (!failed) return all;
  const complaint = excerpt(all || (shortMessage ?? ''), 200);
  throw new CoasterError(
    'usage',
    `${executable} does not work (${complaint}). To install it: sudo apt install ${wanted.package}`,
  );
}

export function toolchainOf(command: CommandLine, version: string, extraFolders: string[] = []): Toolchain {
  const binFolders = [command[0], realpathSync(command[0])].map(dirname);
  const prefixes = binFolders.filter((folder) => basename(folder) === 'bin').map(dirname);
  const parts = [...SYSTEM_PREFIXES, ...prefixes].flatMap((prefix) => PREFIX_PARTS.map((part) => join(prefix, part)));
  return {
    command,
    version,
    installed: [...new Set([command[0], ...parts, ...SYSTEM_EXTRAS, ...extraFolders])],
    env: { PATH: [...new Set([...binFolders, '/usr/local/bin', '/usr/bin', '/bin'])].join(':'), LC_ALL: 'C.UTF-8' },
  };
}
