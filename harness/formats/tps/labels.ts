import type { Expectation } from '../../task/solutions.js';
import type { Subtask } from '../../task/task.js';
import type { Verdict } from '../../task/verdicts.js';

/** As TPS's `invoke` compares them. It has no verdict for memory, and sees a runtime error there. */
const VERDICTS_BY_LABEL = new Map<unknown, Verdict[]>([
  ['model_solution', ['AC']],
  ['correct', ['AC']],
  ['incorrect', ['WA']],
  ['partially_correct', ['PC']],
  ['time_limit', ['TLE']],
  ['memory_limit', ['MLE', 'RE']],
  ['runtime_error', ['RE', 'MLE']],
  ['time_limit_and_runtime_error', ['TLE', 'RE', 'MLE']],
  ['protocol_violation', ['WA', 'RE']],
  ['failed', ['WA', 'PC', 'TLE', 'MLE', 'OLE', 'RE']],
]);

export function isLabel(label: unknown): boolean {
  return VERDICTS_BY_LABEL.has(label);
}

/** A label with no `except` describes the task as a whole. */
export function wholeTaskLabel(label: string): Expectation {
  const verdicts = VERDICTS_BY_LABEL.get(label) ?? [];
  if (label === 'partially_correct') return { verdicts: {}, overall: ['PC'] };
  return verdicts.includes('AC') ? { verdicts: {}, everywhere: verdicts } : { verdicts: {}, somewhere: verdicts };
}

/** Otherwise it holds in each other subtask that has points. */
export function labelWithExceptions(label: string, except: Record<string, string>, subtasks: Subtask[]): Expectation {
  const named = subtasks.filter(({ id, points }) => points > 0 || Object.hasOwn(except, id));
  const verdicts = named.map(({ id }) => [id, VERDICTS_BY_LABEL.get(Object.hasOwn(except, id) ? except[id] : label)]);
  return { verdicts: Object.fromEntries(verdicts) };
}
