import { readFileSync } from 'node:fs';
import { builtFile } from '../../installation.js';
import type { ProgramChecker } from '../../task/checker.js';
import { lazyProgram } from '../package-programs.js';

/** In the place of a bundle's first line. The interactor starts among links to the task's files. */
const FIRST_LINE = [
  "import { createRequire as __createRequire } from 'node:module';",
  "import { pathToFileURL as __toUrl } from 'node:url';",
  "const __coasterLibrary = { defineTask: (it) => it }, __taskUrl = __toUrl('task.ts').href;",
  'const require = __createRequire(__taskUrl);',
].join(' ');

/** `module` is the folder's task.ts, bundled. */
export function interactorOf(folder: string, module: string): ProgramChecker {
  const program = lazyProgram('interact() in task.ts', () => ({
    kind: 'sources',
    main: ['interactor.mjs'],
    files: new Map([
      ['interactor.mjs', readFileSync(builtFile('interactor.mjs'))],
      ['task.mjs', Buffer.from(readFileSync(module, 'utf8').replace(/^.*/, FIRST_LINE))],
    ]),
    folder: '.',
  }));
  return {
    kind: 'program',
    protocol: 'kattis',
    scores: 'share',
    program: { ...program, packageRoot: folder },
    args: [],
  };
}
