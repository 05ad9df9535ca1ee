import { expect, test } from 'vitest';
import { OpenTasks } from '../../../harness/engine/open-tasks.js';

test('past 20,000 tests, the rows that were used longest ago are forgotten, and never a package or the latest', () => {
  const open = new OpenTasks();
  const forgotten = [];
  const use = (id, tests, path?) => open.markAsUsed({ id, path }, tests, () => forgotten.push(id));
  use('package', 50_000, 'tasks/package');
  for (const id of ['a', 'b', 'a']) use(id, 10_000);
  expect(forgotten).toEqual([]);
  use('c', 1);
  expect(forgotten).toEqual(['b']);
  use('huge', 30_000);
  expect(forgotten).toEqual(['b', 'a', 'c']);
});
