import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { byFile, coaster, folderWith, read, write } from '../../support/coaster.js';
import { describeWith } from '../../support/needs.js';
import { twicePackage } from '../../support/tasks.js';

const inPackage = (cwd, ...args) => coaster([...args, '--task', '.'], { cwd });
const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

describeWith(['g++', 'make', 'python3'], 'a TPS package', () => {
  test('is generated from gen/data, and is not written to', async () => {
    const [cwd, out] = [twicePackage(), folderWith()];
    const before = listing(cwd);
    const { tests } = JSON.parse((await inPackage(cwd, 'generate', '--out', out, '--json')).stdout);
    expect(tests.map(({ name, subtasks, answer }) => [name, subtasks.join(), read(out, `${name}.in`), answer])).toEqual(
      [
        ['0-01', 'samples,full', '1\n', '2'],
        ['1-01', 'small,full', '5\n', '10'],
        ['2-01', 'full', '100\n', '200'],
        ['2-02', 'full', '78\n', '156'],
        ['inner-01', 'small,full', '3\n', '6'],
        ['outer-01', 'small,full', '4\n', '8'],
      ],
    );
    expect(listing(cwd)).toEqual(before);
  });

  test('gives partial scores, and is checked against solutions.json', async () => {
    const cwd = twicePackage();
    const { stdout, exitCode } = await inPackage(cwd, 'check', '--json');
    const results = byFile(JSON.parse(stdout));
    expect(exitCode).toBe(0);
    expect(Object.values(results).map(({ score }) => score)).toEqual([100, 65, 0, 0]);
    expect(results['solution/half.cpp'].subtasks[2]).toMatchObject({ id: 'full', verdict: 'PC', score: 35 });
    expect((await inPackage(cwd, 'grade', 'solution/half.cpp')).stdout).toMatch(
      /PC 35 +65[\s\S]*PC \(score 0\.5\) on 2-01: Checked: off by 1/,
    );
  });

  test('fails the check where a verdict holds for only some subtasks', async () => {
    const run = await inPackage(twicePackage('solutions.json', '"full":"incorrect"', '"full":"correct"'), 'check');
    expect(run).toMatchObject({
      exitCode: 1,
      stdout: expect.stringMatching(/wrong\.cpp: subtask full: expected AC.*got WA/),
    });
  });

  test('uses tests/ and its mapping where they are there', async () => {
    const cwd = write(twicePackage(), {
      'tests/mapping': 'samples a\nsmall a\nfull a\nfull b\n',
      'tests/a.in': '1\n',
      'tests/a.out': '2\n',
      'tests/b.in': '60\n',
    });
    rmSync(join(cwd, 'gen'), { recursive: true });
    const { submissions } = JSON.parse((await inPackage(cwd, 'grade', 'solution/wrong.cpp', '--json')).stdout);
    expect(submissions[0]).toMatchObject({
      score: 30,
      subtasks: [{}, {}, { tests: [{ name: 'a' }, { name: 'b', verdict: 'WA' }] }],
    });
  });

  test("validates and solves a user's inputs", async () => {
    const cwd = write(twicePackage(), { 'a.in': '7\r\n', 'b.in': '0' });
    const run = await inPackage(cwd, 'validate', 'a.in', 'b.in');
    expect(run).toMatchObject({
      exitCode: 1,
      stdout: 'a.in: valid, in subtasks small, full\nb.in: validator/validator.cpp rejects it: n is out of range',
    });
    expect((await inPackage(cwd, 'solve', 'a.in')).stdout).toBe('14');
  });

  test('without a grader or a checker takes whole programs, compared as by diff -b', async () => {
    const print = (format) => `#include <cstdio>\nint main() { int n; scanf("%d", &n); printf("${format}", 2 * n); }`;
    const cwd = write(twicePackage('problem.json', '"type"', '"has_grader":false,"has_checker":false,"type"'), {
      'solution/model.cpp': print('= %d\\n'),
      'spaced.cpp': print('=\\t %d \\r\\n'),
      'split.cpp': print('=\\n%d\\n'),
    });
    const { submissions } = JSON.parse((await inPackage(cwd, 'grade', 'spaced.cpp', 'split.cpp', '--json')).stdout);
    expect(submissions.map(({ score }) => score)).toEqual([100, 0]);
  });

  test('has its list of tests from gen/data.py, its manual tests from make, and a checker in Python', async () => {
    const cwd = write(twicePackage('solutions.json', '"runtime_error"', '"odd"'), {
      'gen/data.py': "for name in ['samples', 'small', 'full']: print('@subtask', name, '\\nmanual one.in')",
      'gen/Makefile': 'all:\n\tmkdir manual && echo 1 >manual/one.in\n',
      'checker/checker.py': 'print(0.6111)',
    });
    for (const path of ['gen/data', 'gen/manual', 'checker/checker.cpp']) rmSync(join(cwd, path), { recursive: true });
    const run = await inPackage(cwd, 'grade', 'solution/model.cpp', '--json');
    expect(run.exitCode, run.all).toBe(0);
    const { submissions } = JSON.parse(run.stdout);
    expect([submissions[0].score, existsSync(join(cwd, 'gen/manual'))]).toEqual([61.11, false]);
  });

  test('runs its own programs in the sandbox', async () => {
    const mark = join(folderWith(), 'mark');
    const generate = (...flags) =>
      inPackage(
        twicePackage('gen/sum.cpp', 'int n', `fopen("${mark}", "w"); int n`),
        'generate',
        '--out',
        folderWith(),
        ...flags,
      );
    expect([(await generate()).exitCode, existsSync(mark)]).toEqual([0, false]);
    expect([(await generate('--no-sandbox')).exitCode, existsSync(mark)]).toEqual([0, true]);
  });

  test.each([
    ['problem.json', 'Batch', 'BatchAndOutput', 2, /the type BatchAndOutput, which is not supported/],
    ['problem.json', '"Batch"', '"Communication","num_processes":17', 2, /17 processes/],
    ['problem.json', '0.5', '"soon"', 2, /problem\.json.*time_limit/],
    ['gen/data', '@include inner', '@include later', 3, /gen\/data:\d+: "later" is included before/],
    ['gen/data', 'sum 5\n', 'sum 55\n', 3, /test 1-01: validator\/below\.cpp 10 rejects it/],
    ['gen/data', 'sum 5\n', 'nothing 5\n', 3, /generator nothing/],
    ['gen/data', '../public/01.in', '../..', 3, /outside the package/],
    ['gen/sum.cpp', 'int n', 'abort(); int n', 3, /generator gen\/sum\.cpp was killed by SIGABRT/],
    ['gen/sum.cpp', 'int n', 'typo n', 3, /gen\/sum\.cpp does not compile/],
    ['checker/checker.cpp', '!= 2', '== 2', 3, /fault in the package: .*checker\/checker\.cpp exited with code 1/],
    ['checker/checker.cpp', '"1"', '"100"', 3, /checker\.cpp printed "100"/],
    ['checker/checker.cpp', 'Checked', 'Judge Failure', 3, /checker\.cpp says: Judge Failure/],
  ])('with %s changed from %j to %j is refused by name', async (file, from, to, exitCode, message) => {
    const run = await inPackage(twicePackage(file, from, to), 'grade', 'solution/model.cpp');
    expect(run).toMatchObject({ exitCode, all: expect.stringMatching(message) });
  });
});

describeWith(['g++', 'javac', 'fpc', 'python3'], "a TPS package's graders", () => {
  test('serve each language that has one', async () => {
    const cwd = write(twicePackage(), {
      'in/a.java': 'public class twice { int twice(int n) { return 2 * n; } }',
      'in/a.js': 'console.log(2)',
      'in/a.pas':
        'unit twice; interface function doubled(n: longint): longint; implementation function doubled(n: longint): longint; begin doubled := 2 * n end; end.',
      'in/a.py': 'def twice(n): return 2 * n',
    });
    const { submissions } = JSON.parse((await inPackage(cwd, 'grade', 'in', '--json')).stdout);
    expect(submissions.map(({ score }) => score)).toEqual([100, null, 100, 100]);
    expect(submissions[1].message).toContain('no grader for javascript');
  });
});
