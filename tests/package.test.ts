import { cpSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { ALIKE_JS, folderWith, ONE_TEST, PROJECT, read, write } from './support/coaster.js';

const TASK_IN_THE_DOCS = /```ts\n([\s\S]*?)```/.exec(read(PROJECT, 'docs/tasks.md'))[1];
const SOLUTION_IN_THE_DOCS = /```js\n([\s\S]*?)```/.exec(read(PROJECT, 'docs/tasks.md'))[1];

const USER_PROGRAM = `
import * as library from 'coaster-judge';
const result: library.GradeResult = await library.grade(['a.js'], { tests: 'tests' });
// @ts-expect-error: the options are typed
const wrong: library.GradeOptions = { jobs: 'many' };
const { tests } = await library.generate({ task: 'sum', out: 'data' });
const { answer } = await library.solve('2\\n1 9\\n5 5\\n');
console.log(JSON.stringify([Object.keys(library).sort(), result.submissions[0]?.score, tests.length > 0, answer]));
`;

const repository = folderWith();
const npm = (args, options) =>
  execa('npm', args, { ...options, env: { NODE_EXTRA_CA_CERTS: process.env.CERTIFICATES_FOR_NPM } });

beforeAll(async () => {
  const { stdout } = await execa('git', ['ls-files', '--cached', '--others', '--exclude-standard'], {
    cwd: PROJECT,
    lines: true,
  });
  for (const file of stdout.filter((name) => statSync(join(PROJECT, name), { throwIfNoEntry: false }))) {
    cpSync(join(PROJECT, file), join(repository, file));
  }
  const git = (...args) =>
    execa('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd: repository });
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Everything']]) await git(...args);
});

async function packed() {
  symlinkSync(join(PROJECT, 'node_modules'), join(repository, 'node_modules'));
  const { stdout } = await npm(['pack', '--silent'], { cwd: repository, lines: true });
  return join(repository, stdout.at(-1));
}

test.each([
  ['a git URL', async () => `git+file://${repository}`],
  ['npm pack', packed],
])('installed from %s, it is a command and a typed library, and never writes to its own folder', async (_, source) => {
  const cwd = folderWith({ 'package.json': '{ "type": "module" }' });
  await npm(['install', '--prefer-offline', '--no-audit', await source()], { cwd });
  write(cwd, {
    ...ONE_TEST,
    'a.js': ALIKE_JS,
    'user.ts': USER_PROGRAM,
    'sum/task.ts': TASK_IN_THE_DOCS,
    'sum.cjs': SOLUTION_IN_THE_DOCS,
  });
  const installed = join(cwd, 'node_modules/coaster-judge');
  const snapshot = () =>
    readdirSync(installed, { recursive: true }).map((name) => [name, statSync(join(installed, name)).mtimeMs]);
  const before = snapshot();

  const command = async (...args) => (await execa(join(cwd, 'node_modules/.bin/coaster'), args, { cwd })).stdout;
  expect(await command('grade', '--tests', 'tests')).toMatch(/dsu-sweep\.ts .* 100 /);
  expect(await command('grade', 'sum.cjs', '--task', 'sum')).toMatch(/sum\.cjs .* 100 /);

  await execa(
    join(PROJECT, 'node_modules/.bin/tsc'),
    ['--strict', '--module', 'nodenext', '--target', 'es2022', 'user.ts', 'sum/task.ts'],
    { cwd },
  );
  const { stdout } = await execa(process.execPath, ['user.js'], { cwd });
  expect(JSON.parse(stdout)).toEqual([
    ['CoasterError', 'check', 'defineTask', 'generate', 'grade', 'solve'],
    100,
    true,
    4,
  ]);
  expect(snapshot()).toEqual(before);
});
