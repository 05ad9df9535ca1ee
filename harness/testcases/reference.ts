import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CoasterError } from '../errors.js';
import { digest } from '../files/hash.js';
import { isFile } from '../files/walk.js';
import { removeTree } from '../files/write.js';
import type { Recipe } from '../languages/program.js';
import { buildAsProgram } from '../programs/build.js';
import { outputOf, runBuilt } from '../programs/run.js';
import type { Session } from '../session.js';
import { unsupported } from '../task/fault.js';
import { recipeFor } from '../task/recipe.js';
import type { Task } from '../task/task.js';

const known = new WeakMap<Task, { label: string; recipe: Recipe; key: string }>();

function referenceOf(task: Task): { label: string; recipe: Recipe; key: string } {
  let reference = known.get(task);
  if (reference) return reference;
  const solution = task.reference?.();
  if (!solution)
    throw new CoasterError(
      'usage',
      `the task ${task.name} has no reference solution, so an input needs an answer file`,
    );
  const { label, language } = solution;
  const source = solution.source();
  if (!language) throw unsupported(label, 'the language of this reference solution');
  const recipe = recipeFor(task, language, source, solution.beside?.());
  reference = { label, recipe, key: digest({ ...recipe, language: language.id }, task.files) };
  known.set(task, reference);
  return reference;
}

/** Changes whenever the reference solution's answers could. */
export function referenceKey(task: Task): string {
  return referenceOf(task).key;
}

export async function referenceAnswer(session: Session, task: Task, input: Uint8Array): Promise<Buffer> {
  const { label, recipe } = referenceOf(task);
  const runnable = await session.once('reference solution', () => buildAsProgram(session, label, recipe));
  const scratch = session.cache.secretFolder();
  try {
    if (task.files) writeFileSync(join(scratch, task.files.input), input);
    const stdout = outputOf(
      `the reference solution ${label}`,
      await runBuilt(session, runnable, [], { input, scratch }),
    );
    const file = task.files && join(scratch, task.files.output);
    return file && isFile(file) ? readFileSync(file) : stdout;
  } finally {
    removeTree(scratch);
  }
}
