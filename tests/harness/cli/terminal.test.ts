import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { COMMANDS } from '../../../harness/cli/commands/list.js';
import { parse } from '../../../harness/cli/parse.js';
import { clearProgress, showProgress } from '../../../harness/cli/progress.js';
import { ALIKE_JS, ALIKE_TESTS, CLI, coaster, eventually, folderWith, write } from '../../support/coaster.js';
import { describeWith } from '../../support/needs.js';

test.each([
  [['grad', 'a.cpp'], 'did you mean grade?'],
  [['grade', '--subtasks', '1'], 'did you mean --subtask?'],
  [['grade', '--time', '1'], 'did you mean --time-limit?'],
  [['frobnicate'], 'found "frobnicate". See'],
  [['grade', '-x'], 'no flag -x. See'],
])('%j is answered with "%s"', (args, words) => {
  expect(() => parse(args, COMMANDS)).toThrow(words);
});

test.each(COMMANDS.map((command) => [command.name, command]))(
  'the example of %s is a valid call of it',
  (_, command) => {
    expect(parse(command.example.split(' '), COMMANDS)).toMatchObject({ wants: 'run', command });
  },
);

test('a long run writes a line to its log now and then', () => {
  vi.useFakeTimers({ toFake: ['setInterval'] });
  const written = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  showProgress({ activity: 'grading', done: 3, total: 40 });
  vi.advanceTimersByTime(65_000);
  clearProgress();
  vi.advanceTimersByTime(65_000);
  const lines = written.mock.calls.map(([text]) => text);
  written.mockRestore();
  vi.useRealTimers();
  expect(lines).toEqual(Array(2).fill(expect.stringMatching(/^coaster: grading 3\/40, after \d+ s\n$/)));
});

test('a failure in several subtasks, and a note on several files, are said once', async () => {
  const noisy = (index) => [`in/${index}.js`, `function plan_roller_coaster() { console.log(${index}); return 1; }`];
  const cwd = folderWith({ ...ALIKE_TESTS, ...Object.fromEntries([1, 2, 3].map(noisy)) });
  const { stdout } = await coaster(['grade', 'in', '--tests', 'tests'], { cwd });
  expect(stdout.match(/subtasks 1, 2, 4: WA on three/g)).toHaveLength(3);
  expect(stdout.match(/.*\n.*it prints to stdout/g)).toEqual([
    expect.stringContaining('3 files: in/1.js, in/2.js, in/3.js'),
  ]);
});

test('a heading does not repeat the word that its id starts with', async () => {
  const tests = ['Subtask1', 'large'].flatMap((id) => ['in', 'ans'].map((end) => [`task/${id}/1.${end}`, '1\n']));
  const cwd = folderWith({ ...Object.fromEntries(tests), 'a.js': 'console.log(1)' });
  const { stdout } = await coaster(['grade', 'a.js', '--task', 'task'], { cwd });
  expect(stdout).toMatch(/^solution +Subtask1 +subtask large +total/);
});

test('--watch grades each save, and starts with the test that failed', async () => {
  const cwd = folderWith({ ...ALIKE_TESTS, 'a.js': ALIKE_JS.replace('return', 'return s.length > 3 ? 1 :') });
  const child = coaster(['grade', 'a.js', '--tests', 'tests', '--watch'], { cwd });
  let seen = '';
  child.all.on('data', (chunk) => (seen += chunk));
  try {
    await eventually(() => seen).toMatch(/WA on wide[\s\S]*waiting for a save/);
    seen = '';
    // As editors save: a new file takes the old one's place.
    renameSync(join(write(cwd, { 'a.tmp': ALIKE_JS }), 'a.tmp'), join(cwd, 'a.js'));
    await eventually(() => seen).toMatch(/^a\.js: now passes wide\n[\s\S]* 100 [\s\S]*waiting for a save/);
    write(cwd, { 'a.js': 'function (' });
    await eventually(() => seen).toContain('CE: ');
  } finally {
    child.kill('SIGINT');
  }
  expect((await child).exitCode).toBe(130);
});

describeWith(['script'], 'a terminal of 80 columns', () => {
  test('shows each row as it arrives, and then a table that fits', async () => {
    const folder = 'a-long-name-for-the-folder-of-a-class/';
    const cwd = folderWith({
      ...ALIKE_TESTS,
      [`${folder}a.js`]: ALIKE_JS,
      [`${folder}b-${'long-'.repeat(12)}name.js`]: 'function plan_roller_coaster() { for (;;); }',
    });
    const command = `stty cols 80 rows 24; "$NODE" "$CLI" grade ${folder} --tests tests --jobs 1 --time-limit 1`;
    const env = { NODE: process.execPath, CLI, TERM: 'xterm', SHELL: '/bin/sh' };
    const text = stripVTControlCharacters(
      (await execa('script', ['-qec', command, '/dev/null'], { cwd, env, stdin: 'ignore' })).stdout,
    );
    expect(text).toMatch(/a\.js +AC 11[^\n]*\n[^\n]*grading 1\/2/);
    const table = text.slice(text.lastIndexOf('solution ')).split(/\r?\n/, 3);
    expect(table).toEqual([
      expect.stringMatching(/^solution +1 +2 +3 +4 +total$/),
      expect.stringMatching(/^a\.js /),
      expect.stringMatching(/^….*name\.js +TLE/),
    ]);
    expect(Math.max(...table.map((line) => line.length))).toBe(80);
    expect(text).toMatch(/\n {2}subtasks 1, 2, 3, 4: TLE on [^\n]{40,52}\r\n {4}\w[^\n]* 1 s\r\n/);
  });
});

test('a repeated --task warns that only the last counts', () => {
  const warningsOf = (...flags) => parse(['grade', ...flags], COMMANDS).warnings;
  expect(warningsOf('--task', 'a', '--task', 'b')).toEqual([expect.stringMatching(/the last counts: b\..*--tasks/)]);
  expect(warningsOf('--task', 'a')).toEqual([]);
});
