import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CoasterError } from '../../errors.js';
import type { Session } from '../../session.js';
import type { Task } from '../task.js';
import { Pack, type PackedTest } from './pack.js';
import type { Test } from './test.js';

const DATA = 'tests.pack';
const INDEX = 'index.json';

export const DEFAULT_SEED = 1;

/** The task's own tests. Their list is cached apart from their data, which a fully cached run never opens. */
export async function generatedTests(session: Session, task: Task, seed: number, format: string): Promise<Test[]> {
  const key = [task.testsKey(), seed, format];
  const lists = session.cache.journal<PackedTest[]>('test-list', key);
  session.onClose(() => lists.close());

  const open = (): Promise<{ pack: Pack; index: PackedTest[] }> =>
    session.once(`tests ${seed} ${format}`, async () => {
      const folder = await session.cache.folder('tests', key, (into) => packTests(task, seed, format, into));
      const index = JSON.parse(readFileSync(join(folder, INDEX), 'utf8')) as PackedTest[];
      if (JSON.stringify(lists.get('list')) !== JSON.stringify(index)) lists.set('list', index);
      const pack = new Pack(join(folder, DATA), 'read');
      session.onClose(() => pack.close());
      return { pack, index };
    });

  return (lists.get('list') ?? (await open()).index).map((facts, position) => ({
    ...facts,
    async load() {
      const { pack, index } = await open();
      const packed = index[position];
      if (packed?.sha256 === facts.sha256 && packed.answerSha256 === facts.answerSha256) return pack.read(packed);
      throw new CoasterError(
        'judge',
        `test ${facts.name} came out differently this time: its generator is not deterministic`,
      );
    },
  }));
}

async function packTests(task: Task, seed: number, format: string, folder: string): Promise<void> {
  const pack = new Pack(join(folder, DATA), 'create');
  const ranked: { test: PackedTest; rank: number }[] = [];
  let open = true;
  try {
    await task.makeTests(seed, format, (test, rank) => open && ranked.push({ test: pack.add(test), rank }));
  } finally {
    open = false;
    pack.close();
  }
  const tests = ranked.sort((a, b) => a.rank - b.rank).map(({ test }) => test);
  const empty = task.subtasks.find(({ id }) => !tests.some(({ subtasks }) => subtasks.includes(id)));
  if (empty) throw new CoasterError('judge', `subtask ${empty.id} has no tests`);
  const names = new Set<string>();
  for (const { name } of tests) {
    if (names.has(name)) throw new CoasterError('judge', `two tests are named ${name}`);
    names.add(name);
  }
  writeFileSync(join(folder, INDEX), JSON.stringify(tests));
}
