// What else a task is called, by its own files and by its contest's. A file that cannot be read gives no name, and no
// error: a name bears on no score, and a candidate that uses one which is not known is reported.
import { basename, join } from 'node:path';
import { unlessThrown } from '../../support/errors.js';
import { loadYamlParser } from '../kattis/yaml.js';
import type { Tree } from './tree.js';

const MAX_YAML_LENGTH = 1024 * 1024;
const CONTEST_FILES = ['problems.yaml', 'problemset.yaml', 'contest.yaml'];

/** The keys of a problem in a contest's list. The first that it has is its folder's name. */
const NAME_KEYS = ['short-name', 'id', 'label', 'letter'];

/** TPS's, and that of its export for CMS. */
const JSON_NAME_KEYS = ['name', 'code', 'problem_label'];

const INI_NAME = /^[ \t]*(?:short-name|probid|externalid)[ \t]*=[ \t]*["']?([^"'\r\n]*)/gm;
const POLYGON_NAME = /<problem\s[^<>]*?short-name="([^"]+)"/g;
const POLYGON_ENTRY = /<problem\s[^<>]*>/g;

/** The names in the files of the task at `folder`. */
export async function ownAliases(tree: Tree, folder: string): Promise<string[]> {
  const read = async (name: string): Promise<string> => (await tree.readText(join(folder, name))) ?? '';
  const matches = [
    ...(await read('domjudge-problem.ini')).matchAll(INI_NAME),
    ...(await read('problem.xml')).matchAll(POLYGON_NAME),
  ];
  const json = await read('problem.json');
  const inJson = valuesOf(
    unlessThrown(() => JSON.parse(json)),
    JSON_NAME_KEYS,
  );
  return [...matches.map(([, name = '']) => name.trim()), ...inJson].filter(Boolean);
}

/** The tasks that a contest's files in `folder` list, in their order. Each is its names, with its folder's first. */
export async function listedNames(tree: Tree, folder: string): Promise<string[][]> {
  for (const file of CONTEST_FILES) {
    const text = await tree.readText(join(folder, file));
    if (!text || text.length > MAX_YAML_LENGTH) continue;
    const parse = await loadYamlParser();
    const value = unlessThrown(() => parse(text).value);
    const problems: unknown = Array.isArray(value) ? value : Object(value).problems;
    if (Array.isArray(problems)) return problems.map((problem) => valuesOf(problem, NAME_KEYS));
  }
  const polygonEntries = (await tree.readText(join(folder, 'contest.xml')))?.match(POLYGON_ENTRY) ?? [];
  return polygonEntries.map((entry) => [basename(attributeOf(entry, 'url')), attributeOf(entry, 'index')]);
}

function attributeOf(element: string, name: string): string {
  return new RegExp(`\\s${name}="([^"]*)"`).exec(element)?.[1] ?? '';
}

function valuesOf(object: unknown, keys: string[]): string[] {
  return keys.map((key): unknown => Object(object)[key]).filter((value) => typeof value === 'string');
}
