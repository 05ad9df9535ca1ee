// In this format a program is a file or a folder.
import { basename, dirname, extname, join } from 'node:path';
import { packageFault, unsupported } from '../../task/fault.js';
import type { ProgramFiles, TaskProgram } from '../../task/program.js';
import { isNative, lazyProgram, sourceLanguage, withIncludes } from '../package-programs.js';
import type { KattisPackage } from './problem.js';

const ENTRY_POINT = /^(?:__main__|main)\.\w+$/i;
const NOT_A_PROGRAM = /\.(?:h|hpp|md|txt|ya?ml)$|^(?:README|LICENSE|Makefile)/i;

export function programsIn({ files }: KattisPackage, folder: string): string[] {
  return files.list(folder).filter((path) => !NOT_A_PROGRAM.test(basename(path)));
}

/** The one program in a folder that may hold only one. */
export function onlyProgramIn(kattis: KattisPackage, folder: string): TaskProgram {
  const [path, other] = programsIn(kattis, folder);
  if (path && !other) return programAt(kattis, path);
  return lazyProgram(folder, () => {
    throw path ? unsupported(folder, 'more than one program') : packageFault(`${folder} holds no program`);
  });
}

export function canRun(kattis: KattisPackage, path: string): boolean {
  const { files } = kattis;
  return (
    hasScripts(kattis, path) ||
    files.beneath(path).some((file) => sourceLanguage(files, file) || extname(file) === '.sh')
  );
}

function hasScripts({ files }: KattisPackage, path: string): boolean {
  return files.isFolder(path) && ['build', 'run'].some((name) => files.has(join(path, name)));
}

/** The file that a program of several starts from. */
export function entryPointOf({ files }: KattisPackage, sources: string[]): string | undefined {
  const hasMain = (path: string): boolean => /\bmain\s*\(|__main__/.test(files.bytes(path).toString('latin1'));
  return sources.find((path) => ENTRY_POINT.test(basename(path))) ?? sources.find(hasMain) ?? sources[0];
}

export function programAt(kattis: KattisPackage, path: string): TaskProgram {
  return lazyProgram(path, (): ProgramFiles => {
    const { files } = kattis;
    const folder = files.isFolder(path) ? path : dirname(path);
    const paths = files.beneath(path);
    const all = withIncludes(files, paths, folder);
    if (Object.keys(kattis.problem.constants).length > 0) {
      for (const [name, bytes] of all)
        all.set(name, Buffer.from(kattis.withConstants(bytes.toString('latin1')), 'latin1'));
    }
    if (hasScripts(kattis, path)) return { kind: 'scripts', main: [join(path, 'run')], files: all, folder };
    const sources = paths.filter((file) => sourceLanguage(files, file) || extname(file) === '.sh');
    const entry = entryPointOf(kattis, sources);
    if (!entry) throw unsupported(path, 'its language');
    return { kind: 'sources', main: sources.some(isNative) ? sources.filter(isNative) : [entry], files: all, folder };
  });
}
