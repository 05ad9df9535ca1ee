import type { Language } from '../language.js';
import { executableCommand } from './executable.js';
import { buildNative, COMMON_FLAGS, type Dialect, locateCompiler, NATIVE_CRASHES } from './native.js';
import { planPrelude, precompiledPrelude } from './prelude.js';

const USUAL_FLAGS = ['-std=gnu++17', ...COMMON_FLAGS];

const dialect: Dialect = {
  sourceName: 'solution.cpp',
  standards: ['gnu++17', 'gnu++14', 'gnu++20', 'gnu++2b'],
  precompile: (job) => precompiledPrelude(job, USUAL_FLAGS),
};

export const cpp: Language = {
  id: 'cpp',
  name: 'C++',
  extensions: ['.cpp', '.cc', '.cxx', '.c++'],
  flags: USUAL_FLAGS.join(' '),
  sample: '#include <vector>\nint main() { return std::vector<int>().size(); }\n',
  ...NATIVE_CRASHES,
  locate: () => locateCompiler({ variable: 'CXX', names: ['g++', 'c++', 'clang++'], package: 'g++' }),
  planBuild: planPrelude,
  build: (job) => buildNative(job, dialect),
  command: executableCommand,
};
