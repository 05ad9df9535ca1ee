// A row's tests and settings lie in the row itself, or in objects within it, which may be written as strings of JSON.

import { CoasterError, unlessThrown } from '../../support/errors.js';
import { isObject } from '../../support/objects.js';

/** Each holds tests, as a list of them or as an object with two arrays. */
export const TEST_KEYS = [
  'tests',
  'test_cases',
  'input_output',
  'unit_tests',
  'official_tests',
  'public_test_cases',
  'private_test_cases',
  'public_tests',
  'private_tests',
  'generated_tests',
];

/** Each may hold tests or settings, or something else altogether. */
const WRAPPER_KEYS = [
  'verifier_metadata',
  'reward_model',
  'ground_truth',
  'verification_info',
  'extra_info',
  'metadata',
];

/** How a zlib stream starts in Base64, as LiveCodeBench keeps its pickles. */
const COMPRESSED = /^e[AFJN][A-Za-z0-9+/]{10}/;

export type Fields = Record<string, unknown>;

export interface Layer {
  /** The keys that lead to it, each with a dot after it. Empty for the row. */
  path: string;
  fields: Fields;
  /** It is an item of a list of tests. */
  isTest: boolean;
}

/** A key that has a value, with its path from the row. */
export interface Setting {
  key: string;
  path: string;
  value: unknown;
}

/** The message is about "it", the row. Whoever knows its file and line adds them. */
export class RowRefusal extends CoasterError {
  constructor(reason: string) {
    super('usage', reason);
  }
}

export function layersOf(fields: Fields, path = ''): Layer[] {
  const inner = Object.entries(fields).flatMap(([key, value]) => innerLayers(key, path + key, value));
  return [{ path, fields, isTest: false }, ...inner];
}

function innerLayers(key: string, path: string, written: unknown): Layer[] {
  const holdsTests = TEST_KEYS.includes(key);
  if ((!holdsTests && !WRAPPER_KEYS.includes(key)) || isBlank(written)) return [];
  const value = typeof written === 'string' ? decoded(path, written) : written;
  if (isObject(value)) return layersOf(value, `${path}.`);
  if (Array.isArray(value) && value.every(isObject) && (holdsTests || key === 'ground_truth')) {
    return value.map((fields, index) => ({ path: `${path}[${index}].`, fields, isTest: true }));
  }
  // open-r1 has only the number of its generated tests here.
  if (!holdsTests || value === null || (key === 'generated_tests' && typeof value === 'number')) return [];
  throw new RowRefusal(`${path}: expected tests with an input and an output each. Tests as code are not supported`);
}

/** Undefined if it is not JSON. */
function decoded(path: string, text: string): unknown {
  if (COMPRESSED.test(text)) {
    throw new RowRefusal(`${path} is compressed or pickled, which is not supported. Write it as JSON`);
  }
  return unlessThrown(() => JSON.parse(text));
}

/** The keys of these layers that have a value. */
export function settingsIn(layers: Layer[]): Setting[] {
  return layers.flatMap(({ path, fields }) =>
    Object.entries(fields)
      .filter(([, value]) => !isBlank(value))
      .map(([key, value]) => ({ key, path: path + key, value })),
  );
}

/** A table has every column in every row, so these stand for an absent key. */
function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return !/\S/.test(value);
  if (typeof value === 'object') return value === null || Object.keys(value).length === 0;
  return !value;
}
