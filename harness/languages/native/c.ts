import type { Language } from '../language.js';
import { executableCommand } from './executable.js';
import { buildNative, COMMON_FLAGS, type Dialect, locateCompiler, NATIVE_CRASHES } from './native.js';

const dialect: Dialect = { sourceName: 'solution.c', standards: ['gnu17', 'gnu89', 'gnu2x'] };

export const c: Language = {
  id: 'c',
  name: 'C',
  extensions: ['.c'],
  flags: ['-std=gnu17', ...COMMON_FLAGS].join(' '),
  sample: '#include <stdio.h>\nint main(void) { return puts("") < 0; }\n',
  ...NATIVE_CRASHES,
  locate: () => locateCompiler({ variable: 'CC', names: ['gcc', 'cc', 'clang'], package: 'gcc' }),
  build: (job) => buildNative(job, dialect),
  command: executableCommand,
};
