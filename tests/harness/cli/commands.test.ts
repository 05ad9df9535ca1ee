import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../../harness/cli/commands/list.js';
import { ALIKE_JS, CLI, coaster, folderWith, ONE_TEST, PROJECT, read } from '../../support/coaster.js';
import { describeWith } from '../../support/needs.js';

const EXAMPLE = '4\n1 7\n4 3\n5 8\n6 6\n';

test('with no path, grade scores the five TypeScript solutions on the generated tests', async () => {
  const { exitCode, stdout } = await coaster(['grade']);
  expect(exitCode).toBe(0);
  const rows = stdout
    .split('\n')
    .slice(1, 6)
    .map((row) => /^\S+\/(\S+) .* (\d+) +\d+ ms +\d+ MiB$/.exec(row).slice(1).join(' '));
  expect(rows).toEqual([
    'every-order.ts 11',
    'zero-check.ts 30',
    'bitmask-dp.ts 34',
    'dp-and-zero-check.ts 64',
    'dsu-sweep.ts 100',
  ]);
  expect(stdout).toContain('subtasks 1, 2, 4: WA on example: expected 3, got 1');
});

test('generate writes the pinned set', async () => {
  const out = folderWith();
  expect((await coaster(['generate', '--out', out])).exitCode).toBe(0);
  expect(read(out, 'manifest.json')).toBe(read(PROJECT, 'subtasks/manifest.json'));
  expect([read(out, 'example.in'), read(out, 'example.ans')]).toEqual([EXAMPLE, '3\n']);
  const { tests } = JSON.parse(read(out, 'manifest.json'));
  const sizes = tests.map(({ name }) => Number.parseInt(read(out, `${name}.in`), 10));
  expect(sizes.length).toBeLessThanOrEqual(150);
  expect(sizes.filter((n) => n > 50_000).length).toBeLessThanOrEqual(30);
  expect(sizes).toEqual(expect.arrayContaining([2, 8, 9, 16, 17, 200_000]));
  expect(tests.map(({ subtasks }) => subtasks.join(''))).toEqual(
    sizes.map((n) => (n <= 8 ? '1234' : n <= 16 ? '234' : '34')),
  );
  expect(tests.map(({ answer }) => answer)).toContain(String(199_999 * 999_999_999));
});

test('solve reads a file or stdin, and explains', async () => {
  const cwd = folderWith({ '007': EXAMPLE });
  expect((await coaster(['solve', '007'], { cwd })).stdout).toBe('3');
  expect((await coaster(['solve', '-'], { input: EXAMPLE })).stdout).toBe('3');
  expect(JSON.parse((await coaster(['solve', '--explain', '--json'], { input: EXAMPLE })).stdout)).toEqual({
    answer: 3,
    order: [0, 3, 1, 2],
    tracks: [1, 2, 0],
  });
  expect((await coaster(['solve', '--explain'], { input: EXAMPLE })).stdout).toMatch(/^3\n[\s\S]* 0 +1 +1 +7 +1 m\n/);
});

test('validate reports every file, and exits with the worst', async () => {
  const cwd = folderWith({ 'a.in': EXAMPLE, 'b.in': '2\n1 1\n1 0\n', 'c.in': `9\n${'1 1\n'.repeat(9)}` });
  expect(await coaster(['validate', 'a.in', 'b.in', 'c.in'], { cwd })).toMatchObject({
    exitCode: 1,
    stdout:
      'a.in: valid, in subtasks 1, 2, 3, 4\nb.in:3: expected t, an integer from 1 to 1,000,000,000, found "0"\nc.in: valid, in subtasks 2, 3, 4',
  });
  const { exitCode, stdout } = await coaster(['validate', 'nothing.in', 'a.in', '--json'], { cwd });
  expect([exitCode, JSON.parse(stdout).inputs.map(({ valid }) => valid)]).toEqual([2, [false, true]]);
});

test('a huge file and an endless stream are refused under a stated limit', async () => {
  const huge = join(folderWith({ huge: '' }), 'huge');
  truncateSync(huge, 2 ** 33);
  for (const run of [
    await coaster(['solve', huge]),
    await coaster(['solve', '/dev/zero']),
    await coaster(['solve'], { inputFile: '/dev/zero' }),
  ]) {
    expect(run).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('at most 64 MiB') });
  }
});

test.each([
  [[], /expected a command/],
  [['grad'], /found "grad"/],
  [['grade', '--jobz', '2'], /grade has no flag --jobz/],
  [['grade', '--jobs', 'two'], /--jobs: expected a number, found "two"/],
  [['grade', '--jobs', '0'], /jobs: expected a whole number/],
  [['grade', '--jobs'], /jobs/],
  [['grade', '--time-limit', '-1'], /time limit: expected a number above 0/],
  [['grade', '--subtask', '5'], /one of 1, 2, 3, 4, found "5"/],
  [['grade', '--input-format', 'odd'], /plain or flagged/],
  [['grade', 'nothing.cpp'], /nothing\.cpp: no such file/],
  [['grade', 'LICENSE'], /cannot tell the language/],
  [['grade', 'docs'], /no solutions in docs/],
  [['grade', folderWith({ 'rows.jsonl': '{}' })], /read only if you name it, as in: grade .*rows\.jsonl/],
  [['grade', '--task', 'docs'], /neither a task\.ts nor a problem\.json/],
  [['generate'], /--out/],
  [['generate', '--out', 'x', '--seed', '1.5'], /seed: expected a whole number/],
  [['check', '--update'], /--update needs --baseline/],
  [['stress'], /needs a FILE/],
  [['solve', 'a', 'b'], /did not expect "b"/],
  [['init', 'cobol'], /one of cpp, c/],
  [['worker', '--queue', 'http://x'], /expected redis:/],
])('%j is a wrong call, with one line that says why', async (args, message) => {
  const run = await coaster(args);
  expect(run).toMatchObject({ exitCode: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(run.stderr).not.toContain('\n');
});

test('the command reference has every command and flag that --help has', async () => {
  const reference = read(PROJECT, 'docs/commands.md');
  for (const { name: command } of COMMANDS) {
    const { stdout } = await coaster([command, '--help']);
    expect(stdout).toContain(`coaster ${command} `);
    for (const word of [`\`${command}`, ...stdout.match(/--[a-z-]+/g)]) expect(reference).toContain(word);
  }
  expect((await coaster(['--version'])).stdout).toBe(JSON.parse(read(PROJECT, 'package.json')).version);
});

describeWith(['script'], 'on a terminal', () => {
  const cwd = folderWith({
    ...ONE_TEST,
    'a.js': ALIKE_JS.replace('return', 'while (performance.now() < 600); return'),
  });
  const typed = async (env) => {
    const line = `'${process.execPath}' '${CLI}' grade a.js --tests tests`;
    const plain = { PATH: process.env.PATH, COASTER_CACHE: process.env.COASTER_CACHE, TERM: 'xterm', ...env };
    return (await execa('script', ['-qec', line, '/dev/null'], { cwd, env: plain, extendEnv: false })).stdout;
  };

  test('there is progress and colour, unless NO_COLOR is set', async () => {
    expect(await typed({})).toMatch(/grading 0\/1[\s\S]*\[32mAC 11/);
    expect(await typed({ NO_COLOR: '1' })).not.toMatch(/\[\d+m/);
  });
});
