import type { BuildJob } from '../language.js';

export interface Standard {
  /** As a note names it. */
  title: string;
  flags: string[];
}

export interface Dialect {
  sourceName: string;
  /** In the order in which they are tried. */
  standards: [usual: Standard, ...others: Standard[]];
  /** The title of the one whose errors are shown if none works. */
  newest: string;
  /** A precompiled header that the source may start from under the usual standard. */
  precompile?: ((job: BuildJob) => Promise<{ flags: string[]; folder: string } | undefined>) | undefined;
}

export const COMMON_FLAGS = ['-O2', '-DONLINE_JUDGE', '-DEVAL', '-w', '-I.'];

/** Warnings that GCC 14 or Clang 16 made errors. A compiler passes over those that it does not know. */
const STILL_ALLOWED = {
  c: [
    ...['implicit-function-declaration', 'implicit-int', 'int-conversion', 'incompatible-pointer-types'],
    ...['declaration-missing-parameter-type', 'return-mismatch', 'return-type'],
  ],
  cpp: ['narrowing', 'register', 'reserved-user-defined-literal', 'return-type'],
};

export function standard(title: string, name: string, ...flags: string[]): Standard {
  const allowed = STILL_ALLOWED[name.includes('++') ? 'cpp' : 'c'].map((warning) => `-Wno-${warning}`);
  return { title, flags: [`-std=${name}`, ...flags, ...COMMON_FLAGS, ...allowed] };
}
