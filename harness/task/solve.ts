import { CoasterError } from '../errors.js';
import { Rules } from './defined/rules.js';
import type { InputFile, Task } from './task.js';

export interface Solved {
  solution: { answer: number | string; [detail: string]: unknown };
  text: string;
}

export async function solveFile(task: Task, file: InputFile, explain: boolean): Promise<Solved> {
  const rules = explain && task.definition?.explain ? new Rules(task.definition) : undefined;
  if (explain && !rules) throw new CoasterError('usage', `the task ${task.name} cannot explain its answers`);
  const input = rules?.readFile(file);
  const answer = rules ? rules.solve(input) : await task.solve(file);
  const explanation = rules?.explain(input);
  const exact = Number.isSafeInteger(Number(answer)) && String(Number(answer)) === answer;
  return {
    solution: { answer: exact ? Number(answer) : answer, ...explanation?.details },
    text: explanation ? `${answer}\n\n${explanation.text}` : answer,
  };
}
