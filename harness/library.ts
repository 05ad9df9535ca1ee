import { CoasterError } from './errors.js';
import { gatherSubmissions, gradeFound, pathsOrDefault } from './grading/grading.js';
import type { GradeResult } from './judging/result.js';
import type { GenerateOptions, GradeOptions, SessionOptions } from './options.js';
import { withSession } from './session.js';
import { loadTask } from './task/load.js';
import { solveFile } from './task/solve.js';
import { exportTests } from './task/tests/export.js';
import type { Manifest } from './task/tests/manifest.js';
import { selectTests } from './task/tests/select.js';

export interface SolveOptions extends SessionOptions {
  explain?: boolean | undefined;
}

export interface Solution {
  /** A number if it is an integer that a number holds exactly, and otherwise text. */
  answer: number | string;
  /** With `explain`, the task's own details. */
  [detail: string]: unknown;
}

/** Scores files, or folders of them. With no path, it scores the task's own featured solutions. */
export function grade(paths: string | string[] = [], options: GradeOptions = {}): Promise<GradeResult> {
  return withSession(options, async (session) => {
    const list = [paths].flat();
    if (list.some((path) => typeof path !== 'string'))
      throw new CoasterError('usage', 'grade() takes paths first, then options');
    const task = await loadTask(session, options.task);
    const found = gatherSubmissions(session, pathsOrDefault(list, task.solutions.featured));
    return (await gradeFound(session, task, found, options)).result;
  });
}

/** Writes the task's tests, and their manifest, to a folder. */
export function generate(options: GenerateOptions): Promise<Manifest> {
  return withSession(options, async (session) => {
    if (!options.out) throw new CoasterError('usage', 'out: expected a folder to write to');
    const task = await loadTask(session, options.task);
    const set = await selectTests(session, task, { seed: options.seed, inputFormat: options.inputFormat });
    return exportTests(session, task.name, set, options.out);
  });
}

/** The reference answer to the content of an input file. */
export function solve(input: string | Uint8Array, options: SolveOptions = {}): Promise<Solution> {
  return withSession(options, async (session) => {
    const file = { label: 'input', bytes: Buffer.from(input) };
    return (await solveFile(await loadTask(session, options.task), file, options.explain ?? false)).solution;
  });
}
