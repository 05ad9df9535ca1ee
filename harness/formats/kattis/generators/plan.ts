// BAPCtools makes data/ from generators/generators.yaml, and a repository often holds only the samples. This decides
// which tests are made, and which are taken from data/.
import { join } from 'node:path';
import { CoasterError } from '../../../support/errors.js';
import { foldersAbove } from '../../../support/files/names.js';
import type { StoredTest } from '../../../task/tests.js';
import { type DataPlan, GENERATORS_YAML, type PlannedTest, type TestSource } from '../data.js';
import { reportCases } from '../doubts.js';
import type { KattisPackage } from '../problem.js';
import { SETTINGS_FILES, type SettingsText, settingsPathOf } from '../settings.js';
import { readDocument } from './document.js';
import { type RootEntry, rootEntryOf } from './entries.js';
import { hasEarlyStyle } from './numbering.js';
import { generatorFinder } from './programs.js';
import { type FolderRule, rulesOf } from './rules.js';
import { describedSettings, type RuleSource, sourceOf } from './sources.js';
import { isCompleteExport, reportStaleSettings, storedTestNames, unmatchedNames } from './stored.js';

interface Description {
  root: RootEntry;
  folders: FolderRule[];
  sources: RuleSource[];
}

interface Planning extends Description {
  kattis: KattisPackage;
  needsAnswers: boolean;
  /** The names of the tests in data/. */
  stored: string[];
}

/** Undefined if generators.yaml cannot be followed, and data/ has secret tests to go on with. */
export async function planData(kattis: KattisPackage, needsAnswers: boolean): Promise<DataPlan | undefined> {
  const { files } = kattis;
  const stored = storedTestNames(files);
  let description: Description;
  try {
    description = await readDescription(kattis);
  } catch (error) {
    if (!(error instanceof CoasterError) || !stored.some((name) => name.startsWith('secret/'))) throw error;
    reportCases(files, 'data/ is used as it is, and may be stale or lack tests', [error.message]);
    return undefined;
  }
  const planning = { ...description, kattis, needsAnswers, stored };
  for (const { settings } of description.sources) if (settings) reportStaleSettings(kattis, settings, settings.path);
  const wholeTests = stored.filter((name) => isWhole(planning, name));
  return isCompleteExport(files, description.sources, wholeTests)
    ? planOfExport(planning)
    : planOfWorkingCopy(planning);
}

async function readDescription(kattis: KattisPackage): Promise<Description> {
  const root = rootEntryOf(await readDocument(kattis));
  const { folders, tests } = rulesOf(root);
  const findGenerator = generatorFinder(kattis, root);
  const sources = tests.map((rule) => sourceOf(kattis, rule, findGenerator)).filter((source) => source !== undefined);
  return { root, folders, sources };
}

/** Every test is taken from data/. */
function planOfExport(planning: Planning): DataPlan {
  const { kattis, root, folders, sources, stored } = planning;
  const { files } = kattis;
  const tests = new Map<string, PlannedTest>();
  for (const { rule, input, settings } of sources.filter(({ rule }) => isWhole(planning, rule.name))) {
    const madeBy = 'program' in input ? input : undefined;
    tests.set(`data/${rule.name}`, { source: { ...storedSource(planning, rule.name), madeBy }, settings });
  }
  if (sources.some(({ input }) => 'program' in input)) {
    const advice = 'If that file or a generator has changed, they are stale: delete data/secret';
    files.session.notice(`data/ has all the tests of ${GENERATORS_YAML}, so they are not made again. ${advice}`);
  }
  const described = sources.map(({ rule }) => rule.name);
  const unlisted = unmatchedNames(stored, described).filter((name) => mustBeListed(planning, name));
  reportCases(files, `data/ has tests that ${GENERATORS_YAML} does not list, and they are used`, unlisted);
  const presentFolders = folders.filter(({ name }) => files.has(join('data', name)));
  return { tests, folders: foldersOf(planning, presentFolders), leftOut: new Set(), solution: root.solution };
}

/** Every test is made, and what else data/ holds is left out, as `bt generate` would delete it. */
function planOfWorkingCopy(planning: Planning): DataPlan {
  const { kattis, root, sources, stored } = planning;
  const tests = new Map(sources.map((source) => [`data/${source.rule.name}`, plannedTest(planning, source)]));
  const folders = foldersOf(planning, planning.folders);
  const unlisted = stored.filter((name) => !tests.has(`data/${name}`) && mustBeListed(planning, name));
  reportCases(kattis.files, `data/ has tests that ${GENERATORS_YAML} does not list, and they are left out`, unlisted);
  const unlistedPaths = unlisted.flatMap((name) => [`data/${name}`, ...dataFoldersAbove(name)]);
  const leftOut = new Set(unlistedPaths.filter((path) => !folders.has(path)));
  return { tests, folders, leftOut, solution: root.solution };
}

function plannedTest(planning: Planning, { rule, input, answer, settings }: RuleSource): PlannedTest {
  const { name, solution } = rule;
  if ('problem' in input) {
    if (!isWhole(planning, name)) return { missing: `${name} cannot be made, as ${input.problem}` };
    const doubt = 'tests that cannot be made are taken from data/, and may be stale';
    reportCases(planning.kattis.files, doubt, [input.problem]);
    return { source: storedSource(planning, name), settings };
  }
  const storedCopy = storedCopyOf(planning, name);
  // Early repositories name no solution for their samples, and keep those answers in data/.
  const keptAnswer = solution === null && 'stamp' in input ? storedCopy?.answer : undefined;
  return { source: { input: [input], answer: answer ?? keptAnswer, solution, storedCopy }, settings };
}

/** An empty folder without settings is as good as absent. */
function foldersOf(planning: Planning, rules: FolderRule[]): DataPlan['folders'] {
  const withTests = new Set(planning.sources.flatMap(({ rule }) => dataFoldersAbove(rule.name)));
  const folders: DataPlan['folders'] = new Map();
  for (const rule of rules) {
    const path = join('data', rule.name);
    const settings = folderSettingsOf(planning, rule);
    if (settings || withTests.has(path)) folders.set(path, settings);
  }
  return folders;
}

function folderSettingsOf(planning: Planning, { name, entry }: FolderRule): SettingsText | undefined {
  const { kattis } = planning;
  const folder = join('data', name);
  const storedPath = settingsPathOf(kattis, folder);
  const stated: Record<string, unknown> = entry;
  const key = SETTINGS_FILES[kattis.version].find((file) => Object.keys(stated[file] ?? {}).length > 0);
  if (!key) {
    const unlisted = storedPath && mustBeListed(planning, name) ? [storedPath] : [];
    reportCases(kattis.files, `data/ has settings that ${GENERATORS_YAML} does not give, and they are used`, unlisted);
    return undefined;
  }
  const settings = describedSettings(join(folder, key), Object(stated[key]));
  reportStaleSettings(kattis, settings, storedPath);
  return settings;
}

/** Early versions took what was not listed as it was. Many a package lists none of its samples, or no test at all. */
function mustBeListed({ root, sources }: Planning, name: string): boolean {
  const [top = ''] = name.split('/');
  return !hasEarlyStyle(root.data) && sources.some(({ rule }) => rule.name.startsWith(top));
}

function dataFoldersAbove(name: string): string[] {
  return foldersAbove(name).map((folder) => `data/${folder}`);
}

function isWhole({ kattis: { files }, needsAnswers }: Planning, name: string): boolean {
  return files.isReadable(`data/${name}.in`) && (!needsAnswers || files.isReadable(`data/${name}.ans`));
}

function storedSource(planning: Planning, name: string): TestSource {
  return { input: [planning.kattis.files.storedFile(`data/${name}.in`)], answer: storedCopyOf(planning, name)?.answer };
}

function storedCopyOf({ kattis: { files } }: Planning, name: string): StoredTest | undefined {
  const input = `data/${name}.in`;
  const answer = `data/${name}.ans`;
  if (!files.isReadable(input) || !files.isReadable(answer)) return undefined;
  return { input: files.storedFile(input), answer: files.storedFile(answer) };
}
