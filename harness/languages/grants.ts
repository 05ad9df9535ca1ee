// What a tool may read in the sandbox: the system's folders, and its own files, each by name. Never the folders around
// it, because a prefix such as ~/.local holds the user's other things too.
import { spawnSync } from 'node:child_process';
import { readdirSync, realpathSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

export interface Needs {
  /** Files, and folders that hold nothing else, without which its programs cannot run. */
  toRun?: string[];
  /** What it needs on top of those as a tool. */
  toBuild?: string[];
  /** Other executables that it starts as a tool. */
  helpers?: string[];
  /** Shared libraries that it loads once it is running. */
  plugins?: string[];
}

export interface Access {
  installed: string[];
  env: Record<string, string>;
}

const SYSTEM_TO_RUN = [
  ...['/lib', '/lib64', '/usr/lib', '/usr/lib64', '/nix/store'],
  ...['/etc/ld.so.cache', '/etc/localtime', '/usr/share/zoneinfo'],
];
const SYSTEM_TO_BUILD = [
  ...['/', '/usr', '/usr/local'].flatMap((prefix) =>
    ['bin', 'lib', 'lib64', 'libexec', 'include'].map((part) => join(prefix, part)),
  ),
  ...['/etc/ld.so.conf', '/etc/ld.so.conf.d'],
];
const SYSTEM_PATH = ['/usr/local/bin', '/usr/bin', '/bin'];

export function accessFor(executable: string, needs: Needs): { run: Access; build: Access } {
  const { toRun = [], toBuild = [], helpers = [], plugins = [] } = needs;
  const own = librariesOf(executable, plugins);
  const all = [own, ...helpers.map((helper) => librariesOf(helper, []))];
  const run = [...SYSTEM_TO_RUN, executable, ...own.files, ...toRun];
  const build = [...run, ...SYSTEM_TO_BUILD, ...helpers, ...all.flatMap(({ files }) => files), ...toBuild];
  const PATH = [...new Set([dirname(realpathSync(executable)), ...SYSTEM_PATH])].join(':');
  return {
    run: { installed: [...new Set(run)], env: own.env },
    build: {
      installed: [...new Set(build)],
      env: { PATH, LC_ALL: 'C.UTF-8', ...Object.assign({}, ...all.map(({ env }) => env)) },
    },
  };
}

/** A distribution's own tool needs nothing but the system's folders. */
export function isFromDistribution(executable: string): boolean {
  return /^\/(?:usr\/)?(?:bin|lib|lib64|libexec)\//.test(realpathSync(executable));
}

/** The paths of those entries whose names match. None if the folder is not there. */
export function entriesOf(folder: string, wanted: RegExp): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => wanted.test(name))
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Asks the dynamic loader, as ldd does. The user's LD_LIBRARY_PATH is taken only if the tool cannot do without. */
function librariesOf(executable: string, plugins: string[]): { files: string[]; env: Record<string, string> } {
  if (process.platform !== 'linux' || isFromDistribution(executable)) return { files: [], env: {} };
  const cwd = dirname(realpathSync(executable));
  // Relative paths, because this list has no way to quote a space.
  const LD_PRELOAD = plugins.map((plugin) => `./${relative(cwd, plugin)}`).join(':');
  const trace = (env: Record<string, string>): string =>
    spawnSync(executable, ['--version'], {
      cwd,
      env: { ...env, LD_PRELOAD, LD_TRACE_LOADED_OBJECTS: '1' },
      encoding: 'utf8',
      timeout: 30_000,
    }).output?.join('') ?? '';
  const plain = trace({});
  const { LD_LIBRARY_PATH } = process.env;
  const env = LD_LIBRARY_PATH && plain.includes('not found') ? { LD_LIBRARY_PATH } : undefined;
  const loaded = (env ? trace(env) : plain).matchAll(/^\t(?:\S+ => )?(.*\/.*) \(0x\w+\)$/gm);
  return {
    files: [...loaded].map(([, path = '']) => (path.startsWith('/') ? path : resolve(cwd, path))),
    env: env ?? {},
  };
}
