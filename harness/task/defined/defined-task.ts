import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CoasterError } from '../../errors.js';
import { digest } from '../../files/hash.js';
import { filesBeneath } from '../../files/walk.js';
import type { Grader } from '../../languages/grader.js';
import { LANGUAGE_IDS, type LanguageId } from '../../languages/ids.js';
import { languageOf } from '../../languages/registry.js';
import type { Session } from '../../session.js';
import { excerpt } from '../../text/printable.js';
import type { Graders } from '../definition.js';
import { textOf } from '../input-file.js';
import type { InputFile, Task, TestData } from '../task.js';
import { Pins } from '../tests/pins.js';
import { readTextFiles } from '../text-files.js';
import { importDefinition } from './import-definition.js';
import { planTests, rankOf } from './plan.js';
import { Rules } from './rules.js';

/** `module` is the folder's task.ts, bundled. */
export async function loadDefinedTask(session: Session, folder: string, module: string): Promise<Task> {
  const definition = await importDefinition(module, join(folder, 'task.ts'));
  const rules = new Rules(definition);
  const graders = readGraders(folder, definition.graders);
  const code = readFileSync(module, 'utf8').replace(/^.*/, '');
  const solutions = resolve(folder, definition.solutions?.folder ?? 'solutions');
  const all = existsSync(solutions) ? [solutions] : [];

  return {
    name: definition.name,
    folder,
    fingerprint: digest(code, [...graders]),
    subtasks: definition.subtasks.map(({ id, points }) => ({ id, points })),
    limits: { timeSeconds: 2, memoryMiB: 512, timeFactors: {}, ...definition.limits },
    inputFormats: rules.formats,
    solutions: { all, featured: definition.solutions?.featured?.map((file) => join(solutions, file)) ?? all },
    definition,
    grader: (language) => graders.get(language),
    expectation: () => undefined,
    testsKey: () => [code, dataFilesOf(folder)],

    async makeTests(seed, format, keep) {
      const { generateInThreads } = await import('./generate-in-threads.js');
      const names = planTests(definition).map(({ name }) => name);
      const pins = definition.manifest ? Pins.matching(resolve(folder, definition.manifest), seed, format) : undefined;
      await generateInThreads(session, names, { module, seed, format, repeat: !pins }, (test, index) => {
        pins?.verify(test);
        keep(test, rankOf(test, index));
      });
      pins?.verifyComplete();
    },

    classify: async (file) => rules.subtasksOf(rules.readFile(file)),
    solve: async (file) => rules.solve(rules.readFile(file)),
    importTest: async (name, file, format, answer) => importTest(session, rules, name, file, format, answer),
    check: async (test, output) => rules.check(test, output),
  };
}

function importTest(
  session: Session,
  rules: Rules,
  name: string,
  file: InputFile,
  format: string,
  given?: InputFile,
): TestData[] {
  const read = rules.readFile(file);
  const clean = rules.validated(read, `${file.label} (as rewritten by the task)`);
  const reference = rules.solve(read);
  if (!given || rules.definition.answerFileIsExact?.(read) === false)
    return rules.testsOf(name, clean, reference, format);

  const answer = textOf(given).trimEnd();
  const tests = rules.testsOf(name, clean, answer, format);
  if (answer === reference) return tests;
  const accepts = (expected: string, output: string): boolean =>
    tests.every((test) => {
      const checks = rules.check({ ...test, answer: Buffer.from(expected) }, Buffer.from(output));
      return Object.values(checks).every(({ score }) => score === 1);
    });
  if (!answer.trim() || !passes(() => accepts(answer, answer))) {
    const found = answer.trim() ? `"${excerpt(answer)}"` : 'an empty file';
    throw new CoasterError(
      'invalid-input',
      `${given.label}:1: expected an answer such as ${excerpt(reference)}, found ${found}`,
    );
  }
  if (!accepts(answer, reference)) {
    session.notice(
      `${given.label} says ${excerpt(answer)}, but the reference says ${excerpt(reference)}. The file is used`,
    );
  }
  return tests;
}

/** A checker may throw on an answer that makes no sense to it. */
function passes(check: () => boolean): boolean {
  try {
    return check();
  } catch {
    return false;
  }
}

function readGraders(taskFolder: string, graders: Graders | undefined): Map<LanguageId, Grader> {
  const found = new Map<LanguageId, Grader>();
  for (const language of LANGUAGE_IDS) {
    const signatures = graders?.signatures[language];
    if (!signatures) continue;
    const folder = resolve(taskFolder, graders.folder, language === 'typescript' ? 'javascript' : language);
    const files = readTextFiles(folder);
    const main = Object.keys(files).find((name) => name.startsWith('grader.') && languageOf(name));
    if (!main) throw new CoasterError('usage', `the task has signatures for ${language}, but no grader in ${folder}`);
    found.set(language, { files, main, module: graders.module, target: { names: graders.functionNames, signatures } });
  }
  return found;
}

/** A generator may read any file beside it, so a change to one makes the tests anew. */
function dataFilesOf(folder: string): unknown[] {
  return filesBeneath(folder)
    .filter((name) => !languageOf(name))
    .map((name) => {
      const status = statSync(join(folder, name), { throwIfNoEntry: false });
      return [name, status?.size, status?.mtimeMs];
    });
}
