// The task's solutions, each in the folder of its label.
import { basename, dirname } from 'node:path';
import { hasCode } from '../errors.js';
import { submissionsFor } from '../grading/submissions.js';
import type { SubmissionResult } from '../judging/result.js';
import type { Submission } from '../judging/submissions.js';
import { parseExpectation } from '../regression/expect-comments.js';
import type { Session } from '../session.js';
import { taskFault } from '../task/fault.js';
import type { Task } from '../task/task.js';
import { measuredLabel, statedLabel } from './labels.js';
import { claim, plainFileName } from './names.js';
import type { Plan } from './plan.js';
import { addFiles, type Label, type Layout } from './writer.js';

type Judge = (solutions: Submission[]) => Promise<SubmissionResult[]>;

/** `judgesAll`: whether even those whose label is stated are run. */
export async function addSolutions(
  session: Session,
  plan: Plan,
  layout: Layout,
  { judge, judgesAll }: { judge: Judge; judgesAll: boolean },
): Promise<void> {
  const { task } = plan;
  const remarks = new Map<string, string[]>();
  const remark = (text: string, file: string): void =>
    void remarks.set(text, [...(remarks.get(text) ?? []), basename(file)]);
  const { submissions, passedOver } = await solutionsOf(session, task);
  for (const file of passedOver) remark('left out, as their language is not known here', file);
  const ids = task.subtasks.map(({ id }) => id);
  const all = submissions.map((solution) => {
    const expectation = parseExpectation(solution.file, solution.read(), ids) ?? solution.expectation?.();
    return { solution, expectation, stated: statedLabel(plan, expectation) };
  });
  const isSettled = (label: Label | undefined): label is Label => !!label && !!layout.folderFor(label, false);
  const isTaken = ({ language }: Submission): boolean => layout.languages.includes(language.id);
  const toRun = all
    .filter(({ solution, stated }) => isTaken(solution) && (judgesAll || !isSettled(stated)))
    .map(({ solution }) => solution);
  const results = toRun.length > 0 ? await judge(toRun) : [];

  const labelled = all.flatMap(({ solution, stated }) => {
    const result = results[toRun.indexOf(solution)];
    const leave = (reason: string): never[] => {
      remark(`left out, as ${reason}`, solution.file);
      return [];
    };
    if (!isTaken(solution)) return leave('the package does not take their language');
    if (result?.subtasks.some(({ verdict }) => verdict === 'CE'))
      return leave('they do not compile as the package builds them');
    const measured = result?.status === 'graded' ? measuredLabel(plan, result) : undefined;
    if (stated?.verdict === 'AC' && measured && ['WA', 'RE'].includes(measured.verdict))
      throw taskFault(`${solution.file} should be right, but gets ${measured.verdict} as the package builds it`);
    const label = isSettled(stated) ? stated : measured;
    if (!label) return leave('they have no label and cannot be run here');
    if (result && !measured) remark('written without being tried, as they cannot be run here', solution.file);
    return { solution, label };
  });

  const right = labelled.filter(({ label }) => label.verdict === 'AC').map(({ solution }) => solution);
  const named = referencePath(task);
  const reference =
    right.find(({ path }) => path === named) ?? right.find((it) => it.language.id === 'cpp') ?? right[0];
  if (!reference) layout.notes.push('there is no correct solution, which the format expects');
  const taken = new Set<string>();
  for (const { solution, label } of labelled) {
    const name = plainFileName(basename(solution.path ?? solution.file));
    const path = layout.sourcePath(
      claim(taken, `${layout.folderFor(label, solution === reference)}/${name}`),
      solution,
    );
    if (!path) {
      remark('left out, as the format cannot hold their files', solution.file);
      continue;
    }
    addFiles(layout.files, dirname(path), Object.entries(solution.beside?.() ?? {}));
    // An @expect that names subtasks which are gone would stop `check`.
    layout.files.set(path, layout.keepsIds ? solution.read() : solution.read().replace(/@(?=expect .*:)/g, ''));
  }
  for (const [text, files] of remarks) layout.notes.push(`solutions ${text}: ${files.join(', ')}`);
}

async function solutionsOf(session: Session, task: Task): Promise<{ submissions: Submission[]; passedOver: string[] }> {
  const own = task.solutions();
  if (Array.isArray(own) ? own.some(({ language }) => language) : own.all.length > 0)
    return submissionsFor(session, task, [], 'all', {});
  return { submissions: [], passedOver: Array.isArray(own) ? own.map(({ label }) => label) : [] };
}

function referencePath(task: Task): string | undefined {
  try {
    return task.reference?.().path;
  } catch (error) {
    if (hasCode(error, 'usage', 'judge')) return undefined;
    throw error;
  }
}
