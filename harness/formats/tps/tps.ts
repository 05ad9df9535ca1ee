// A task's sources in TPS, the IOI's preparation system (https://github.com/ioi-2017/tps, docs/README.md).
import { join } from 'node:path';
import * as z from 'zod/mini';
import { CoasterError } from '../../errors.js';
import type { Grader } from '../../languages/grader.js';
import type { LanguageId } from '../../languages/ids.js';
import { packageFault } from '../../task/fault.js';
import type { Validator } from '../../task/program.js';
import type { TaskSolution } from '../../task/solutions.js';
import type { Subtask, Task } from '../../task/task.js';
import { batchFiles, GRADER_EXTENSIONS, refuseOtherTypes, typeParametersSchema } from '../cms/task-type.js';
import type { PackageFiles } from '../package-files.js';
import { solutionAt, unknownLabel } from '../package-programs.js';
import { isLabel, labelWithExceptions, wholeTaskLabel } from './labels.js';
import { TpsPrograms } from './programs.js';
import { listTests } from './tests.js';

const fileName = z.string().check(z.regex(/^[^/\\\0]+$/, 'expected a name without slashes'));
const positive = z.number().check(z.positive());
const commands = z._default(z.array(z.string()), []);

const problemSchema = z.object({
  name: fileName,
  type: z.string(),
  time_limit: positive,
  memory_limit: positive,
  has_grader: z._default(z.boolean(), true),
  has_checker: z._default(z.boolean(), true),
  has_manager: z.optional(z.boolean()),
  grader_name: z._default(fileName, 'grader'),
  type_params: typeParametersSchema,
  task_type_params: typeParametersSchema,
  task_type_parameters: typeParametersSchema,
});

const subtasksSchema = z.object({
  global_validators: commands,
  subtask_sensitive_validators: commands,
  subtasks: z.record(
    z.string(),
    z.object({ index: z.number(), score: z.number().check(z.nonnegative()), validators: commands }),
  ),
});

const labelSchema = z.object({ verdict: z.string(), except: z.optional(z.record(z.string(), z.string())) });

export function readTps(files: PackageFiles): Task {
  const problem = files.json('problem.json', problemSchema, 'TPS problem.json');
  refuseOtherTypes(files, problem.has_manager ? 'Communication' : problem.type);
  const described = files.json('subtasks.json', subtasksSchema, 'TPS subtasks.json');
  const ordered = Object.entries(described.subtasks).sort(([, a], [, b]) => a.index - b.index);
  const subtasks = ordered.map(([id, { score }]) => ({ id, points: score }));
  const programs = new TpsPrograms(files);
  const linesFor = (id: string): string[] => [
    ...described.subtask_sensitive_validators.map((line) => line.replaceAll('{subtask}', id)),
    ...(described.subtasks[id]?.validators ?? []),
  ];
  const validatorsOf = (lines: string[]): Validator[] =>
    [...new Set(lines)].flatMap((line) => programs.validator(line));
  const validatorsFor = (ids: string[]): Validator[] =>
    validatorsOf([...described.global_validators, ...ids.flatMap(linesFor)]);

  return {
    name: problem.name,
    subtasks,
    decimals: 2,
    limits: { timeSeconds: problem.time_limit, memoryMiB: problem.memory_limit, timeFactors: {} },
    grader: (language) => (problem.has_grader ? graderFor(files, problem, language) : undefined),
    files: batchFiles(problem.task_type_parameters ?? problem.type_params ?? problem.task_type_params),
    checker: problem.has_checker
      ? {
          kind: 'program',
          protocol: 'cms',
          scores: 'share',
          program: programs.named('checker/checker', 'the checker'),
          args: [],
        }
      : { kind: 'comparison', spacing: 'diff' },
    tests: {
      kind: 'listed',
      list: (builder) => listTests({ files, programs, subtasks: subtasks.map(({ id }) => id), validatorsFor }, builder),
    },
    validators: () => ({
      all: validatorsOf(described.global_validators),
      bySubtask: Object.fromEntries(subtasks.map(({ id }) => [id, validatorsOf(linesFor(id))])),
    }),
    reference() {
      const models = [...labelsOf(files)].filter(([, label]) => label?.verdict === 'model_solution');
      const [file] = models[0] ?? [];
      if (file && models.length === 1) return solutionAt(files, join('solution', file), () => undefined);
      throw packageFault(`solutions.json must name one model_solution, but names ${models.length}`);
    },
    solutions: () => solutionsOf(files, subtasks),
  };
}

function graderFor(
  files: PackageFiles,
  { name, grader_name }: z.infer<typeof problemSchema>,
  language: LanguageId,
): Grader {
  const extension = GRADER_EXTENSIONS[language];
  const main = `${grader_name}.${extension}`;
  if (extension && files.has(join('grader', extension, main)))
    return { files: files.texts(join('grader', extension)), main, module: name };
  throw new CoasterError('usage', `the task ${name} has no grader for ${language}`);
}

/** An entry that makes no sense is undefined. */
function labelsOf(files: PackageFiles): Map<string, z.infer<typeof labelSchema> | undefined> {
  const entries = files.has('solutions.json')
    ? files.json('solutions.json', z.record(z.string(), z.unknown()), 'TPS solutions.json')
    : {};
  return new Map(Object.entries(entries).map(([file, entry]) => [file, labelSchema.safeParse(entry).data]));
}

function solutionsOf(files: PackageFiles, subtasks: Subtask[]): TaskSolution[] {
  return [...labelsOf(files)].map(([file, label]) =>
    solutionAt(files, join('solution', file), () => {
      const { verdict = '', except = {} } = label ?? {};
      const unknown = [verdict, ...Object.values(except)].find((word) => !isLabel(word));
      if (unknown !== undefined) return unknownLabel(files, `in solutions.json, ${file}`, unknown);
      return Object.keys(except).length === 0
        ? wholeTaskLabel(verdict)
        : labelWithExceptions(verdict, except, subtasks);
    }),
  );
}
