// YAML, with every scalar as the text that was written. So 2.0 and 2305843009213693951 reach a program unchanged, and
// only a schema makes a number of one.
import { join } from 'node:path';
import type { Scalar, YAMLMap } from 'yaml';
import * as z from 'zod/mini';
import { CoasterError, messageOf } from '../../support/errors.js';
import { excerpt } from '../../support/text/printable.js';
import { firstLineOf } from '../../support/text/wording.js';
import type { PackageFiles } from '../package-files.js';
import { reportCases } from './doubts.js';

export const MAX_YAML_MIB = 1;

export const decimal = z.pipe(z.string().check(z.regex(/\d/, 'expected a number')), z.coerce.number<string>());

/** In YAML 1.1, which the format's tools read, `yes` and `off` are truth values too. */
export const truthValue = z.stringbool({ truthy: ['true', 'yes', 'on'], falsy: ['false', 'no', 'off'] });

/** A list, or a string of them with spaces between. */
export const words = z.pipe(
  z.union([z.string(), z.array(z.string())]),
  z.transform((value) => (Array.isArray(value) ? value : value.split(/\s+/).filter(Boolean))),
);

export interface ParsedYaml {
  value: unknown;
  /** The keys that a map has twice, with different values. The last counts. */
  repeatedKeys: string[];
}

export type YamlParser = (text: string) => ParsedYaml;

export async function loadYamlParser(): Promise<YamlParser> {
  const { parseDocument, visit } = (await import('yaml')).default;
  return (text) => {
    const document = parseDocument(text, { uniqueKeys: false, merge: true, logLevel: 'error' });
    const [error] = document.errors;
    if (error) throw error;
    visit(document, { Scalar: keepAsWritten });
    const repeatedKeys: string[] = [];
    visit(document, { Map: (_place, map) => void repeatedKeys.push(...repeatedKeysIn(map)) });
    return { value: document.toJS({ reviver: dropEmptyValue }) ?? {}, repeatedKeys };
  };
}

/** Checks the text of the file at `path` against the schema, and reports the keys that are unknown or repeated. */
export function checkYaml<T>(
  files: PackageFiles,
  parse: YamlParser,
  { path, text }: { path: string; text: string },
  schema: z.ZodMiniType<T>,
): T {
  const complaint = `${join(files.label, path)} is not valid`;
  let parsed: ParsedYaml;
  try {
    parsed = parse(text);
  } catch (error) {
    throw new CoasterError('usage', `${complaint}: ${excerpt(yamlProblemOf(error), 200)}`, { cause: error });
  }
  reportCases(files, `${path} repeats a key, and only its last value is used`, parsed.repeatedKeys);
  return files.parse(path, schema, parsed.value, complaint);
}

/** The parser's message, without the colon and the piece of the file that follow it. */
export function yamlProblemOf(error: unknown): string {
  return firstLineOf(messageOf(error)).replace(/:$/, '');
}

export function keepAsWritten(place: unknown, scalar: Scalar): void {
  const isWordInList = typeof place === 'number' && scalar.value === null;
  if (isWordInList || ['number', 'boolean'].includes(typeof scalar.value)) scalar.value = scalar.source;
}

function repeatedKeysIn({ items }: YAMLMap): string[] {
  const values = new Map<string, unknown>();
  const repeated = new Set<string>();
  for (const { key, value } of items) {
    // The value of a merge key, `<<`, is a symbol.
    const name = (key as Scalar | null)?.value;
    if (typeof name !== 'string') continue;
    if (values.has(name) && String(values.get(name)) !== String(value)) repeated.add(name);
    values.set(name, value);
  }
  return [...repeated];
}

/** A key with nothing after it is as good as absent. */
function dropEmptyValue(_key: unknown, value: unknown): unknown {
  return value ?? undefined;
}
