import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CoasterError } from '../../errors.js';
import { digest } from '../../files/hash.js';
import { filesBeneath } from '../../files/walk.js';
import type { Grader } from '../../languages/grader.js';
import type { LanguageId } from '../../languages/ids.js';
import type { Session } from '../../session.js';
import { textOf } from '../input-file.js';
import type { Expectation, InputFile, Task } from '../task.js';
import { readTextFiles } from '../text-files.js';
import { compareLines, runChecker } from './checker.js';
import { Helpers, sourcesOf } from './helpers.js';
import { ACCEPTED_VERDICTS, fileIn, readPackage, type TpsPackage } from './package.js';
import { TestMaker } from './test-maker.js';

/** Each is both the grader's folder and its extension. */
const GRADER_FOLDERS: Partial<Record<LanguageId, string>> = {
  cpp: 'cpp',
  c: 'c',
  java: 'java',
  pascal: 'pas',
  python: 'py',
};

/** Nothing in these can change a test. */
const NOT_FOR_TESTS = /^(?:logs|sandbox|statement|editorial|scripts|checker)\//;

export function loadTpsTask(session: Session, path: string): Task {
  const tps = readPackage(path);
  const { folder, problem } = tps;
  const graders = readGraders(tps);
  const grader = (language: LanguageId): Grader | undefined => {
    if (!problem.has_grader || graders.has(language)) return graders.get(language);
    throw new CoasterError('usage', `the task ${problem.name} has no grader for ${language}`);
  };
  const helpers = new Helpers(session, tps);
  const maker = new TestMaker(session, tps, helpers, grader);
  const solutions = Object.keys(tps.solutions).map((file) => join(folder, 'solution', file));
  const checker = problem.has_checker && sourcesOf(tps, fileIn(tps, 'checker/checker.cpp'));

  async function validated(file: InputFile): Promise<Buffer> {
    const input = cleaned(file);
    const objection = await maker.objection(tps.globalValidators, input);
    if (objection) throw new CoasterError('invalid-input', `${file.label}: ${objection}`);
    return input;
  }

  async function subtasksOf(input: Buffer): Promise<string[]> {
    const objections = await Promise.all(tps.subtasks.map(({ validators }) => maker.objection(validators, input)));
    return tps.subtasks.filter((_, index) => !objections[index]).map(({ id }) => id);
  }

  return {
    name: problem.name,
    folder,
    fingerprint: digest(checker, [...graders], problem.has_grader),
    subtasks: tps.subtasks.map(({ id, points }) => ({ id, points })),
    limits: { timeSeconds: problem.time_limit, memoryMiB: problem.memory_limit, timeFactors: {} },
    inputFormats: ['plain'],
    solutions: { featured: solutions, all: solutions },
    grader,
    expectation: (file) => expectationOf(tps, file),
    testsKey: () => [
      folder,
      ...filesBeneath(folder)
        .filter((file) => !NOT_FOR_TESTS.test(file))
        .map((file) => stampOf(folder, file)),
    ],
    makeTests: (_seed, _format, keep) => maker.makeAll(keep),
    classify: async (file) => subtasksOf(await validated(file)),
    solve: async (file) => (await maker.answer(await validated(file))).toString().trimEnd(),
    async importTest(name, file, _format, given) {
      const input = await validated(file);
      const subtasks = await subtasksOf(input);
      const answer = given ? cleaned(given) : await maker.answer(input);
      return subtasks.length > 0 ? [{ name, subtasks, size: input.length, input, answer }] : [];
    },
    async check(test, output) {
      const check = problem.has_checker ? await runChecker(helpers, test, output) : compareLines(test.answer, output);
      return Object.fromEntries(test.subtasks.map((id) => [id, check]));
    },
  };
}

function cleaned(file: InputFile): Buffer {
  const text = textOf(file);
  return Buffer.from(text.endsWith('\n') ? text : `${text}\n`);
}

function stampOf(folder: string, file: string): unknown[] {
  const status = statSync(join(folder, file), { throwIfNoEntry: false });
  return [file, status?.size, status?.ctimeMs];
}

function readGraders({ folder, problem }: TpsPackage): Map<LanguageId, Grader> {
  const graders = new Map<LanguageId, Grader>();
  for (const [language, short] of Object.entries(GRADER_FOLDERS)) {
    const main = `${problem.grader_name}.${short}`;
    const room = join(folder, 'grader', short);
    if (!problem.has_grader || !existsSync(join(room, main))) continue;
    graders.set(language as LanguageId, { files: readTextFiles(room), main, module: problem.name });
  }
  return graders;
}

function expectationOf({ folder, solutions, subtasks }: TpsPackage, file: string): Expectation | undefined {
  const listed = realpathSync(dirname(file)) === join(folder, 'solution') ? solutions[basename(file)] : undefined;
  if (!listed) return undefined;
  const verdicts = subtasks.map(({ id }) => [id, ACCEPTED_VERDICTS[listed.except?.[id] ?? listed.verdict]]);
  return { verdicts: Object.fromEntries(verdicts) };
}
