import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { coaster, folderWith, PROJECT, read } from '../../support/coaster.js';
import { describeWith } from '../../support/needs.js';

for (const [language, tool] of Object.entries({
  ...{ cpp: 'g++', c: 'gcc', java: 'javac', pascal: 'fpc' },
  ...{ python: 'python3', javascript: 'node', typescript: 'node', rust: 'rustc' },
})) {
  describeWith([tool], `the starter in ${language}`, () => {
    test('builds and runs at home, by the command that init prints', async () => {
      const cwd = folderWith();
      const { stdout } = await coaster(['init', language, '--out', 'my folder'], { cwd });
      const command = /^To try it: +(.+)/m.exec(stdout)[1].replace('npx ', join(PROJECT, 'node_modules/.bin/'));
      expect((await execa('sh', ['-c', command], { cwd })).stdout).toMatch(/(?:^|\n)0$/);
    });
  });
}

test("init leaves the user's other files as they are", async () => {
  const cwd = folderWith({ 'example.in': 'mine' });
  const { beside } = JSON.parse((await coaster(['init', 'cpp', '--json'], { cwd })).stdout);
  expect(beside).toEqual(['grader.cpp', 'railroad.h', 'example.ans']);
  expect(read(cwd, 'example.in')).toBe('mine');
});

describeWith(['g++'], 'the task that init writes', () => {
  test('passes check and audit, and is exported, as it is', async () => {
    const cwd = folderWith();
    await coaster(['init', 'task', '--out', 'gain'], { cwd });
    const run = async (...args) => JSON.parse((await coaster([...args, '--task', 'gain', '--json'], { cwd })).stdout);
    const { check, submissions } = await run('check');
    expect([check.passed, check.unchecked, submissions.map(({ score }) => score)]).toEqual([true, [], [100, 40, 0]]);
    expect(await run('audit')).toMatchObject({ passed: true, holes: [], mutants: { untried: 0 } });
    for (const format of ['kattis', 'cms']) {
      expect((await run('generate', '--package', format, '--out', format)).package.format).toBe(format);
    }
  });

  test('is not written at all if one of its files is in the way', async () => {
    const cwd = folderWith({ 'task.ts': 'mine' });
    const { exitCode } = await coaster(['init', 'task'], { cwd });
    expect([exitCode, readdirSync(cwd), read(cwd, 'task.ts')]).toEqual([2, ['task.ts'], 'mine']);
  });
});
