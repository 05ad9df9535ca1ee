// The files that describe a TPS package (https://github.com/ioi-2017/tps, docs/README.md).
import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as z from 'zod/mini';
import { CoasterError } from '../../errors.js';
import { readJson } from '../../files/json.js';
import { isWithin } from '../../files/walk.js';
import type { Verdict } from '../verdicts.js';

/** As TPS's `invoke` compares them. It has no verdict for memory, and sees a runtime error there. */
export const ACCEPTED_VERDICTS = {
  model_solution: ['AC'],
  correct: ['AC'],
  incorrect: ['WA'],
  partially_correct: ['PC'],
  time_limit: ['TLE'],
  memory_limit: ['MLE', 'RE'],
  runtime_error: ['RE', 'MLE'],
  time_limit_and_runtime_error: ['TLE', 'RE', 'MLE'],
  failed: ['WA', 'PC', 'TLE', 'MLE', 'OLE', 'RE'],
} satisfies Record<string, Verdict[]>;

const REFUSED_TYPES: Record<string, string> = {
  Communication: 'an interactive task',
  TwoSteps: 'a two-step task',
  OutputOnly: 'an output-only task',
};

const fileName = z.string().check(z.regex(/^[^/\\\0]+$/, 'expected a name without slashes'));
const positive = z.number().check(z.positive());
const commands = z._default(z.array(z.string()), []);
const verdict = z.enum(Object.keys(ACCEPTED_VERDICTS) as (keyof typeof ACCEPTED_VERDICTS)[]);

const problemSchema = z.object({
  name: fileName,
  time_limit: positive,
  memory_limit: positive,
  has_grader: z._default(z.boolean(), true),
  has_checker: z._default(z.boolean(), true),
  grader_name: z._default(fileName, 'grader'),
});

const subtasksSchema = z.object({
  global_validators: commands,
  subtask_sensitive_validators: commands,
  subtasks: z.record(
    z.string(),
    z.object({ index: z.number(), score: z.number().check(z.nonnegative()), validators: commands }),
  ),
});

const solutionsSchema = z.record(fileName, z.object({ verdict, except: z.optional(z.record(z.string(), verdict)) }));

export interface TpsPackage {
  folder: string;
  problem: z.infer<typeof problemSchema>;
  globalValidators: string[];
  subtasks: { id: string; points: number; validators: string[] }[];
  solutions: z.infer<typeof solutionsSchema>;
}

export function readPackage(path: string): TpsPackage {
  const folder = realpathSync(path);
  const read = <T>(name: string, schema: z.ZodMiniType<T>): T => readJson(join(folder, name), schema, `TPS ${name}`);
  const kind = read('problem.json', z.object({ type: z.string(), has_manager: z.optional(z.boolean()) }));
  if (kind.type !== 'Batch' || kind.has_manager) {
    const what = REFUSED_TYPES[kind.type] ?? (kind.has_manager ? 'an interactive task' : 'a task of an unknown type');
    throw new CoasterError('usage', `${path} is ${what} (${kind.type}). Only Batch tasks can be judged`);
  }
  const problem = read('problem.json', problemSchema);
  const { global_validators, subtask_sensitive_validators, subtasks } = read('subtasks.json', subtasksSchema);
  return {
    folder,
    problem,
    globalValidators: global_validators,
    subtasks: Object.entries(subtasks)
      .sort(([, a], [, b]) => a.index - b.index)
      .map(([id, { score, validators }]) => ({
        id,
        points: score,
        validators: [
          ...subtask_sensitive_validators.map((command) => command.replaceAll('{subtask}', id)),
          ...validators,
        ],
      })),
    solutions: existsSync(join(folder, 'solutions.json')) ? read('solutions.json', solutionsSchema) : {},
  };
}

/** A file that the package names. The harness reads it unconfined, so it must not lead out of the package. */
export function fileIn({ folder }: TpsPackage, ...parts: string[]): string {
  const path = resolve(folder, ...parts);
  if (!existsSync(path)) throw new CoasterError('judge', `the package has no ${join(...parts)}`);
  if (!isWithin(folder, realpathSync(path)))
    throw new CoasterError('judge', `${join(...parts)} is outside the package`);
  return path;
}
