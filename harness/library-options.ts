// What is wrong with the options of a call of the library, since plain JavaScript can pass anything.

import type { CheckOptions } from './features/check/types.js';
import type { StreamOptions } from './reports/contest-result.js';
import { isObject } from './support/objects.js';
import type { GenerateOptions, GradeOptions, SessionOptions, SolveOptions } from './support/options.js';
import { excerpt } from './support/text/printable.js';
import { suggestion } from './support/text/suggestion.js';

const KINDS = {
  'a string': (value: unknown): boolean => typeof value === 'string',
  'a number': (value: unknown): boolean => typeof value === 'number',
  'true or false': (value: unknown): boolean => typeof value === 'boolean',
  'a function': (value: unknown): boolean => typeof value === 'function',
  'an array': (value: unknown): boolean => Array.isArray(value),
  'a string or an array': (value: unknown): boolean => typeof value === 'string' || Array.isArray(value),
  'a number or an array': (value: unknown): boolean => typeof value === 'number' || Array.isArray(value),
  'an AbortSignal': (value: unknown): boolean => typeof Object(value).aborted === 'boolean',
};

type Kind = keyof typeof KINDS;

/** The compiler holds each table to its interface, so a new option cannot be left out. */
type KindsOf<Options> = Record<keyof Options, Kind>;

const SESSION: KindsOf<SessionOptions> = {
  task: 'a string',
  compare: 'a string',
  checker: 'a string',
  scoring: 'a string',
  jobs: 'a number',
  sandbox: 'true or false',
  signal: 'an AbortSignal',
  onProgress: 'a function',
  onNotice: 'a function',
};

const TESTS_AND_LIMITS = {
  seed: 'a number',
  inputFormat: 'a string',
  timeLimit: 'a number',
  memoryLimit: 'a number',
} as const;

const JUDGING: KindsOf<GradeOptions | CheckOptions> = {
  ...SESSION,
  ...TESTS_AND_LIMITS,
  timeFactor: 'a number',
  fileIo: 'a string',
  std: 'a string or an array',
  define: 'a string or an array',
  include: 'a string or an array',
  pythonPackages: 'true or false',
  subtasks: 'an array',
  allTests: 'true or false',
  tests: 'a string',
  addTests: 'a string',
  cache: 'true or false',
  queue: 'a string',
  tasks: 'a string',
};

const GRADE: KindsOf<StreamOptions> = {
  ...JUDGING,
  best: 'a string',
  passAt: 'a number or an array',
  language: 'a string',
  onResult: 'a function',
};
const CHECK: KindsOf<CheckOptions> = { ...JUDGING, baseline: 'a string', update: 'true or false' };
const GENERATE: KindsOf<GenerateOptions> = { ...SESSION, ...TESTS_AND_LIMITS, out: 'a string', package: 'a string' };
const SOLVE: KindsOf<SolveOptions> = { ...SESSION, explain: 'true or false' };
const OPTIONS = { grade: GRADE, check: CHECK, generate: GENERATE, solve: SOLVE };

export type LibraryFunction = keyof typeof OPTIONS;

export function describeUnknownOptions(caller: LibraryFunction, options: unknown): string[] {
  const known = Object.keys(OPTIONS[caller]);
  return givenOptions(options)
    .filter(([name]) => !known.includes(name))
    .map(([name]) => `${caller}() has no option ${excerpt(name)}${suggestionFor(name, known)}`);
}

export function describeWrongTypes(caller: LibraryFunction, options: unknown): string[] {
  if (!isObject(options)) return [`${caller}() takes its options as an object, and got ${describeValue(options)}`];
  const kinds = new Map<string, Kind>(Object.entries(OPTIONS[caller]));
  return givenOptions(options).flatMap(([name, value]) => {
    const kind = kinds.get(name);
    if (!kind || KINDS[kind](value)) return [];
    return [`the option ${name} of ${caller}() should be ${kind}, and is ${describeValue(value)}`];
  });
}

function givenOptions(options: unknown): [string, unknown][] {
  return isObject(options) ? Object.entries(options).filter(([, value]) => value !== undefined) : [];
}

/** The flags `--no-cache` and `--no-sandbox` are the options `cache` and `sandbox`. */
function suggestionFor(name: string, known: string[]): string {
  const negated = /^no-?(cache|sandbox)$/i.exec(name)?.[1]?.toLowerCase();
  return negated && known.includes(negated) ? ` (did you mean ${negated}: false?)` : suggestion(name, known);
}

/** A string is not quoted, since a queue's address may hold a password. */
function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}
