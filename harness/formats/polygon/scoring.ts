import { packageFault } from '../../task/fault.js';
import type { Subtask } from '../../task/task.js';
import type { TestRules } from '../../task/tests.js';
import type { Testset } from './descriptor.js';

const UNGROUPED = 'other';

/** The subtasks, and each test's place in them. Without points, every test must pass. */
export function scoringOf(
  testset: Testset,
  tests: Testset['tests']['test'],
): { subtasks: Subtask[]; rules: TestRules[] } {
  const groups = new Map(testset.groups.group.map((group) => [group.name, group]));
  if (![...tests, ...groups.values()].some(({ points }) => points)) {
    return { subtasks: [{ id: 'all', points: 100 }], rules: tests.map(() => ({ subtasks: ['all'] })) };
  }
  const loose = tests.some(({ group }) => group) ? UNGROUPED : 'all';
  const ids = [...new Set(tests.map(({ group }) => group || loose))];
  const membersOf = (id: string): typeof tests => tests.filter(({ group }) => (group || loose) === id);
  const subtasks = ids.map((id): Subtask => {
    const group = groups.get(id);
    const requires = group?.dependencies.dependency.map((dependency) => dependency.group) ?? [];
    const unknown = requires.find((name) => !groups.has(name) && !ids.includes(name));
    if (unknown) throw packageFault(`problem.xml: the group ${id} depends on ${unknown}, which is not there`);
    const sum = membersOf(id).reduce((total, { points = 0 }) => total + points, 0);
    const rule =
      group?.['points-policy'] === 'complete-group'
        ? { points: group.points || sum }
        : { points: sum, scoring: 'sum' as const };
    return { id, ...rule, requires: requires.filter((name) => name !== id && ids.includes(name)) };
  });
  // A complete group's points may all sit on its first test. A checker's points then count against the group's.
  const pooled = new Map(
    subtasks
      .filter(({ id, scoring }) => !scoring && membersOf(id).some(({ points }) => !points))
      .map(({ id, points }) => [id, points]),
  );
  const rules = tests.map(({ group, points = 0 }) => ({
    subtasks: [group || loose],
    points: pooled.get(group || loose) ?? points,
  }));
  return { subtasks, rules };
}
