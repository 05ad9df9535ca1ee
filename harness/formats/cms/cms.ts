// What TPS exports for CMS (cms-dev/cms, cmscontrib/loaders/tps.py).
import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import { CoasterError } from '../../errors.js';
import { MIB } from '../../files/read.js';
import type { Grader } from '../../languages/grader.js';
import type { LanguageId } from '../../languages/ids.js';
import type { Checker } from '../../task/checker.js';
import { packageFault } from '../../task/fault.js';
import type { TaskSolution } from '../../task/solutions.js';
import type { Subtask, Task } from '../../task/task.js';
import type { ListedTest } from '../../task/tests.js';
import type { PackageFiles } from '../package-files.js';
import { graderAmong, lazyProgram, solutionAt, sourceFiles, unknownLabel } from '../package-programs.js';
import { isLabel, wholeTaskLabel } from '../tps/labels.js';
import { batchFiles, GRADER_EXTENSIONS, parameter, refuseOtherTypes, typeParametersSchema } from './task-type.js';

const positive = z.number().check(z.positive());

const problemSchema = z.object({
  code: z.string().check(z.regex(/^[^/\\\0]+$/, 'expected a name without slashes')),
  task_type: z.string(),
  task_type_params: typeParametersSchema,
  time_limit: positive,
  memory_limit: positive,
  score_precision: z._default(z.int().check(z.gte(0), z.lte(6)), 2),
});

const subtaskSchema = z.object({ score: z.number().check(z.nonnegative()), testcases: z.array(z.string()) });

type CmsSubtask = Subtask & { tests: string[] };

export function readCms(files: PackageFiles): Task {
  if (files.has('gen') || files.has('solutions.json'))
    throw new CoasterError('usage', `${files.shown} has no subtasks.json`);
  const problem = files.json('problem.json', problemSchema, 'problem.json for CMS');
  refuseOtherTypes(files, problem.task_type);
  const subtasks = subtasksOf(files);
  const isAlone =
    (parameter(problem.task_type_params, 'Batch_compilation', 0) ?? (files.list('graders').length ? '' : 'alone')) ===
    'alone';
  return {
    name: problem.code,
    subtasks: subtasks.map(({ tests: _, ...subtask }) => subtask),
    decimals: problem.score_precision,
    limits: { timeSeconds: problem.time_limit, memoryMiB: problem.memory_limit / MIB, timeFactors: {} },
    grader: (language) => (isAlone ? undefined : graderFor(files, problem.code, language)),
    files: batchFiles(problem.task_type_params),
    checker: checkerOf(files),
    tests: { kind: 'listed', list: async () => listTests(files, subtasks) },
    reference() {
      const [path] = files.list('solutions/model_solution');
      if (!path) throw packageFault('solutions/model_solution is missing');
      return solutionAt(files, path, () => undefined);
    },
    solutions: () => files.list('solutions').flatMap((folder) => solutionsIn(files, folder)),
  };
}

function subtasksOf(files: PackageFiles): CmsSubtask[] {
  const paths = files.list('subtasks').filter((path) => path.endsWith('.json'));
  if (paths.length === 0) {
    const tests = files
      .list('tests')
      .flatMap((path) => (/\.(?:in|out)$/.test(path) ? basename(path).replace(/\.\w+$/, '') : []));
    return [{ id: 'all', points: 100, scoring: 'sum', tests: [...new Set(tests)] }];
  }
  // TPS puts each subtask's index before its name.
  const shortNames = paths.map((path) => basename(path, '.json').replace(/^\d+-(?=.)/, ''));
  const areDistinct = new Set(shortNames).size === paths.length;
  return paths.map((path, index) => {
    const { score, testcases } = files.json(path, subtaskSchema, 'subtask for CMS');
    return {
      id: areDistinct ? (shortNames[index] as string) : basename(path, '.json'),
      points: score,
      tests: testcases,
    };
  });
}

function listTests(files: PackageFiles, subtasks: CmsSubtask[]): ListedTest[] {
  const names = [...new Set(subtasks.flatMap(({ tests }) => tests))].sort();
  const problemWith = (name: string): string | undefined =>
    files.problemWith(`tests/${name}.in`) ?? files.problemWith(`tests/${name}.out`);
  files.warnOfMissingTests(names.flatMap((name) => problemWith(name) ?? []));
  return names
    .filter((name) => !problemWith(name))
    .map((name) => ({
      name,
      subtasks: subtasks.filter(({ tests }) => tests.includes(name)).map(({ id }) => id),
      input: [files.stored(`tests/${name}.in`)],
      answer: files.stored(`tests/${name}.out`),
      validators: [],
    }));
}

function checkerOf(files: PackageFiles): Checker {
  const path = ['checker.cpp', 'checker.py', 'checker']
    .map((name) => join('checker', name))
    .find((it) => files.has(it));
  if (!path) return { kind: 'comparison', spacing: 'lines' };
  return {
    kind: 'program',
    protocol: 'cms',
    scores: 'share',
    program: lazyProgram(path, () => sourceFiles(files, path)),
    args: [],
  };
}

function graderFor(files: PackageFiles, name: string, language: LanguageId): Grader {
  const main = ['grader', 'stub']
    .map((stem) => `graders/${stem}.${GRADER_EXTENSIONS[language]}`)
    .find((path) => files.has(path));
  if (!main) throw new CoasterError('usage', `the task ${name} has no grader for ${language}`);
  return graderAmong(files, files.list('graders'), main, name);
}

/** The export keeps a solution's label, but not its exceptions. So even `correct` need hold in only one subtask. */
function solutionsIn(files: PackageFiles, folder: string): TaskSolution[] {
  const label = basename(folder);
  return files.list(folder).map((path) =>
    solutionAt(files, path, () => {
      if (!isLabel(label)) return unknownLabel(files, path, label);
      return label === 'correct' ? { verdicts: {}, somewhere: ['AC'] } : wholeTaskLabel(label);
    }),
  );
}
