import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { ALIKE_JS, CLI, coaster, folderWith, ONE_TEST, read, untimed, write } from '../../support/coaster.js';
import { describeWith } from '../../support/needs.js';
import { startRedis, startWorker } from '../../support/redis.js';
import { respelled, zipOf } from '../../support/zip.js';

const WRONG = 'const plan_roller_coaster = () => 1;';
const STUDENTS = { 'ann/hw.zip': zipOf({ 'a.js.txt': ALIKE_JS }), 'bob/=report.pdf': '' };
const CLASS = respelled(zipOf({ ...STUDENTS, 'ZoQQ/a.js': WRONG }), 'ZoQQ', 'Zo\x89y');
const cwd = folderWith({ ...ONE_TEST, 'class.zip': CLASS });
const run = (...args) => coaster([...args, '--tests', join(cwd, 'tests')], { cwd });
const scores = ({ stdout }) => JSON.parse(stdout).submissions.map(({ file, score }) => [file, score]);

test('a zip is graded, and the table and the reports show who has nothing to grade', async () => {
  const { exitCode, stdout } = await run('grade', 'class.zip', '--csv', 'r.csv', '--junit', 'r.xml');
  const reason = 'nothing to grade: no source file in a known language, only =report.pdf';
  expect(exitCode).toBe(0);
  expect(stdout.split('\n').slice(1, 4)).toEqual([
    expect.stringMatching(/^class\.zip\/Zoëy\/a\.js .* 30 /),
    expect.stringMatching(/^class\.zip\/ann\/hw\.zip\/a\.js\.txt .* 100 /),
    `class.zip/bob                  ${reason}`,
  ]);
  const rows = parse(read(cwd, 'r.csv'), { bom: true, columns: true });
  expect(rows.map(({ status, score, notes }) => [status, score, notes])).toEqual([
    ['graded', '30', ''],
    ['graded', '100', 'its name ends in .txt: it was judged as JavaScript'],
    ['nothing-to-grade', '', reason],
  ]);
  expect(read(cwd, 'r.xml')).toContain(`<skipped message="${reason}"/>`);
});

test('stress takes a file in a zip by the name that the table shows', async () => {
  const stress = (file) => coaster(['stress', file, '--subtask', '1', '--seed', '1', '--json'], { cwd });
  expect(JSON.parse((await stress('class.zip/Zoëy/a.js')).stdout)).toMatchObject({ found: true, actual: '1' });
  expect((await stress('class.zip')).stderr).toContain('stress takes one file, but class.zip is an archive');
});

test("a zip's baseline holds for another download, and for a folder whose names are not UTF-8", async () => {
  const baseline = ['--baseline', 'saved.json'];
  expect((await run('check', 'class.zip', ...baseline, '--update')).exitCode).toBe(0);
  const folder = write(folderWith({ 'later.zip': CLASS }), { 'in/zoe/a.js': WRONG });
  write(join(folder, 'in'), STUDENTS);
  renameSync(join(folder, 'in/zoe'), Buffer.from(join(folder, 'in/Zoëy'), 'latin1'));
  for (const path of ['later.zip', 'in']) {
    expect((await run('check', join(folder, path), ...baseline)).stdout).toContain('check passed: 2 submissions');
  }
});

test('a shell can pass names that are not UTF-8, and a bad zip among them stops no other', async () => {
  const folder = folderWith({ 'a.zip': 'not a zip' });
  const latin1 = (name) => Buffer.from(join(folder, name), 'latin1');
  mkdirSync(latin1('é'));
  writeFileSync(latin1('é/à.js'), ALIKE_JS);
  writeFileSync(latin1('é/è.js'), WRONG);
  const command = [
    '-c',
    '"$@" a.zip */*',
    'sh',
    process.execPath,
    CLI,
    'grade',
    '--tests',
    join(cwd, 'tests'),
    '--json',
  ];
  const shell = await execa('sh', command, { cwd: folder, reject: false });
  expect(scores(shell)).toEqual([
    ['é/à.js', 100],
    ['é/è.js', 30],
  ]);
  expect([shell.exitCode, JSON.parse(shell.stdout).nothingToGrade[0].file]).toEqual([2, 'a.zip']);
});

describeWith(['redis-server'], 'a zip on workers', () => {
  test('gives the results of a local run', async () => {
    const { url } = await startRedis();
    await startWorker(url, ['--tests', 'tests'], { cwd });
    const [here, there] = await Promise.all(
      [[], ['--queue', url]].map((args) => run('grade', 'class.zip', '--json', ...args)),
    );
    expect(scores(there).map(([, score]) => score)).toEqual([30, 100]);
    expect(untimed(JSON.parse(there.stdout))).toEqual(untimed(JSON.parse(here.stdout)));
  });
});
