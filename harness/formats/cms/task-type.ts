// CMS's task types and their parameters (cms/grading/tasktypes), which TPS uses too.
import * as z from 'zod/mini';
import { CoasterError } from '../../errors.js';
import type { LanguageId } from '../../languages/ids.js';
import type { NamedFiles } from '../../sandbox/run.js';
import { namedFiles } from '../../task/named-files.js';
import type { PackageFiles } from '../package-files.js';

export const GRADER_EXTENSIONS: Partial<Record<LanguageId, string>> = {
  cpp: 'cpp',
  c: 'c',
  java: 'java',
  pascal: 'pas',
  python: 'py',
};

const parameters = z.union([z.array(z.unknown()), z.record(z.string(), z.unknown())]);

/** A list in protocol 2. In protocol 1 a map, which may be written as a string of JSON. */
export const typeParametersSchema = z.pipe(
  z.pipe(
    z.optional(z.unknown()),
    z.transform((value) => (typeof value === 'string' ? parsed(value) : (value ?? undefined))),
  ),
  z.optional(parameters),
);

export type TypeParameters = z.infer<typeof parameters> | undefined;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text || '{}');
  } catch {
    return text;
  }
}

/** A parameter by its name in protocol 1, or by its place in protocol 2. */
export function parameter(all: TypeParameters, name: string, index: number): unknown {
  return Array.isArray(all) ? all.flat()[index] : all?.[`task_type_parameters_${name}`];
}

export function batchFiles(all: TypeParameters): NamedFiles | undefined {
  const [input, output] = [parameter(all, 'Batch_io_0_inputfile', 1), parameter(all, 'Batch_io_1_outputfile', 2)];
  return input || output
    ? namedFiles('problem.json', String(input || 'input.txt'), String(output || 'output.txt'))
    : undefined;
}

const REFUSED_TYPES: Record<string, string> = {
  Communication: 'an interactive task',
  TwoSteps: 'a two-step task',
  OutputOnly: 'an output-only task',
};

export function refuseOtherTypes({ shown }: PackageFiles, type: string): void {
  if (type.toLowerCase() === 'batch') return;
  throw new CoasterError(
    'usage',
    `${shown} is ${REFUSED_TYPES[type] ?? 'a task of an unknown type'} (${type}). Only Batch tasks can be judged`,
  );
}
