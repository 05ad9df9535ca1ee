import { expect, test } from 'vitest';
import { ALIKE_JS, coaster, folderWith, ONE_TEST, read, write } from '../../support/coaster.js';
import { SUM_JS, sumTask } from '../../support/tasks.js';

const withTask = (cwd, ...args) => coaster([...args, '--task', 'task'], { cwd });

test('every command works on a task outside the checkout', async () => {
  const cwd = write(sumTask(), {
    'task/solutions/small.js': `// @expect small:AC large:WA\n${SUM_JS.replace('all.', 'all.slice(0, 3).')}`,
    'x.in': '2\r\n4  -1',
  });
  expect((await withTask(cwd, 'grade', 'a.js')).stdout).toMatch(/a\.js +AC 40 +AC 60 +100/);
  expect((await withTask(cwd, 'check')).exitCode).toBe(0);
  expect((await withTask(cwd, 'solve', 'x.in')).stdout).toBe('3');
  expect((await withTask(cwd, 'validate', 'x.in')).stdout).toBe('x.in: valid, in subtasks small, large');
  expect((await withTask(cwd, 'generate', '--out', 'data')).exitCode).toBe(0);
  expect(read(cwd, 'data/random-3.in')).toMatch(/^3\n\d \d \d\n$/);
  const stress = await withTask(cwd, 'stress', 'task/solutions/small.js', '--json');
  expect(JSON.parse(stress.stdout)).toMatchObject({ found: true, verdict: 'WA', subtask: 'large' });
  expect(await withTask(cwd, 'solve', 'x.in', '--explain')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('cannot explain'),
  });
});

test('a task saved as UTF-16 with CRLF is the same task', async () => {
  const cwd = sumTask();
  write(cwd, { 'task/task.ts': Buffer.from(`\ufeff${read(cwd, 'task/task.ts').replaceAll('\n', '\r\n')}`, 'utf16le') });
  expect((await withTask(cwd, 'grade', 'a.js')).stdout).toMatch(/AC 60 +100/);
});

test('what a task logs stays out of the results', async () => {
  const cwd = sumTask('export default', "console.log('debug'); export default");
  expect(JSON.parse((await withTask(cwd, 'grade', 'a.js', '--json')).stdout).task).toBe('sum');
});

test('Railroad goes through the same door', async () => {
  const folder = folderWith({ ...ONE_TEST, 'a.js': ALIKE_JS });
  expect(
    (await coaster(['grade', `${folder}/a.js`, '--tests', `${folder}/tests`, '--task', 'subtasks'])).stdout,
  ).toMatch(/AC 36 +100/);
});

test.each([
  ['a subtask without tests', 'length <= 3', 'length > 99', 3, /subtask small has no tests/],
  [
    'a test in no subtask',
    'points: 60',
    'points: 60, accepts: (numbers) => numbers.length < 9',
    3,
    /random-50: no subtask accepts it/,
  ],
  [
    'a generator that is not deterministic',
    'random.integer(1, 9)',
    'Math.floor(Math.random() * 9)',
    3,
    /random-\d+: its generator is not deterministic/,
  ],
  [
    'an invalid input',
    'random.integer(1, 9)',
    '10',
    3,
    /random-\d+: the validator rejects it: input:2: expected a number.*found "10"/,
  ],
  ['sloppy spacing', "join(' ')", "join('  ')", 3, /validator rejects it.*extra white space/],
  ['a generator that throws', 'random.integer(1, 9)', 'null.x', 3, /its generator failed: Cannot read/],
  ['a generator that exits', 'random.integer(1, 9)', 'process.exit(0)', 3, /a generator ended its thread/],
  ['a reference without an answer', 'sum + number', 'undefined', 3, /reference solution returned undefined/],
  [
    'a failed proof',
    '/* more */',
    "prove() { throw new Error('they disagree'); }",
    3,
    /proof of the answer failed: they disagree/,
  ],
  [
    'a checker that rejects everything',
    '/* more */',
    'check: () => ({ score: 0 })',
    3,
    /checker rejects the reference answer/,
  ],
  ['a checker with a wrong result', '/* more */', 'check: () => true', 3, /checker failed: expected \{ score \}/],
  ['a missing part', 'solve:', 'slove:', 2, /not a valid task: solve: expected a function/],
  ['two subtasks alike', "'large'", "'small'", 2, /subtasks: two have the same id/],
  ['a syntax error', '/* more */', '(', 2, /does not compile[\s\S]*task\.ts:\d+/],
  ['no export', 'export default', '', 2, /export default defineTask/],
])('%s is named', async (_, from, to, exitCode, message) => {
  const run = await withTask(sumTask(from, to), 'grade', 'a.js');
  expect(run).toMatchObject({ exitCode, stdout: '', stderr: expect.stringMatching(message) });
  expect(run.stderr).not.toMatch(/\n +at /);
});

test("a checker that breaks on one output is that submission's JE, and no zero", async () => {
  const cwd = write(
    sumTask('/* more */', 'check: ({ output, answer }) => ({ score: Number(BigInt(output) === BigInt(answer)) })'),
    {
      'b.js': "console.log('what')",
    },
  );
  const { exitCode, stdout } = await withTask(cwd, 'grade', 'a.js', 'b.js', '--json');
  expect(exitCode).toBe(3);
  expect(JSON.parse(stdout).submissions).toMatchObject([
    { score: 100 },
    {
      score: null,
      status: 'judge-error',
      message: expect.stringMatching(/random-1: the checker failed/),
      subtasks: [{ verdict: 'JE' }, { verdict: 'JE' }],
    },
  ]);
});

test('tests that differ from a pinned manifest stop generation', async () => {
  const cwd = sumTask();
  await withTask(cwd, 'generate', '--out', 'data');
  const pinned = read(cwd, 'task/task.ts').replace('/* more */', "manifest: '../data/manifest.json'");
  expect((await withTask(write(cwd, { 'task/task.ts': pinned }), 'grade', 'a.js')).exitCode).toBe(0);
  const run = await withTask(write(cwd, { 'task/task.ts': pinned.replace('(1, 9)', '(-9, 0)') }), 'grade', 'a.js');
  expect(run).toMatchObject({
    exitCode: 3,
    stderr: expect.stringMatching(/input of test random-\d+ differs from .*manifest\.json/),
  });
});
