import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { coaster, folderWith, ownCache } from '../../support/coaster.js';
import { describeWith } from '../../support/needs.js';
import { cSource, firstFailure, onPackage, scores } from '../../support/packages.js';

const testsOf = (numbers) =>
  Object.fromEntries(
    Object.entries(numbers).flatMap(([name, n]) => [
      [`data/${name}.in`, `${n}\n`],
      [`data/${name}.ans`, `${2 * n}\n`],
    ]),
  );
const TESTS = testsOf({
  'sample/1': 1,
  'secret/small/1': 2,
  'secret/small/2': 3,
  'secret/large/1': 50,
  'secret/large/2': 60,
});
const wrongOn = (...numbers) => `n = int(input())\nprint(2 * n + (n in [${numbers}]))`;
const LIMIT = 'limits: { time_limit: 2 }\n';
const NEW = `problem_format_version: 2025-09\n${LIMIT}`;

/** One too many earns the score in its first argument, by the file in its second. */
const VALIDATOR = `import sys
off = int(input()) - int(open(sys.argv[2]).read())
open(sys.argv[3] + 'judgemessage.txt', 'w').write('off by %d' % off)
if len(sys.argv) > 4: open(sys.argv[3] + sys.argv[6], 'w').write(sys.argv[5 if off else 4])
sys.exit(42 if off == 0 or off == 1 and len(sys.argv) > 4 else 43)`;

describeWith(['python3'], 'a Kattis package', () => {
  test('is checked against its folders, passing over what cannot be run', async () => {
    const files = {
      ...TESTS,
      'problem.yaml': LIMIT,
      'submissions/accepted/a.py': wrongOn(),
      'submissions/accepted/a.hs': 'main = return ()',
      'submissions/accepted/two/main.py': 'import other\nprint(other.twice(int(input())))',
      'submissions/accepted/two/other.py': 'def twice(n): return 2 * n',
      'submissions/wrong_answer/b.py': wrongOn(60),
      'submissions/run_time_error/c.py': 'exit(1)',
    };
    const run = await onPackage(files, 'check');
    expect([run.exitCode, scores(run), run.json.passedOver]).toEqual([
      0,
      { 'a.py': 100, two: 100, 'b.py': 0, 'c.py': 0 },
      ['submissions/accepted/a.hs'],
    ]);
    const mislabelled = await onPackage({ ...files, 'submissions/wrong_answer/b.py': wrongOn() }, 'check');
    expect([mislabelled.exitCode, mislabelled.json.check.differences]).toMatchObject([
      1,
      [{ file: 'submissions/wrong_answer/b.py' }],
    ]);
  });

  test.each([
    ['', 'yes  1.50', 100],
    ['', 'Yes 1.5', 0],
    ['case_sensitive', 'yes 1.50', 0],
    ['space_change_sensitive', 'Yes  1.50', 0],
    ['float_tolerance 0.1', 'Yes 1.6e0', 100],
    ['float_absolute_tolerance 0.1', 'Yes 1.64', 0],
    ['float_relative_tolerance 0.1', 'Yes 1.64', 100],
  ])('with the flags "%s" gives "%s" %i', async (flags, output, score) => {
    const files = {
      'problem.yaml': `${LIMIT}validator_flags: ${flags}`,
      'data/secret/1.in': '\n',
      'data/secret/1.ans': 'Yes 1.50\n',
      'a.py': `print('${output}')`,
    };
    expect(scores(await onPackage(files, 'grade', 'a.py'))).toEqual({ 'a.py': score });
  });

  test('in the legacy format is scored by its graders, with tests linked from other groups', async () => {
    const cwd = folderWith({
      ...TESTS,
      'problem.yaml': `${LIMIT}type: scoring`,
      'data/testdata.yaml': 'on_reject: continue\ngrader_flags: ignore_sample',
      'data/secret/testdata.yaml': 'on_reject: continue\ngrader_flags: first_error accept_if_any_accepted',
      'data/secret/small/testdata.yaml': 'on_reject: break\naccept_score: 30\ngrader_flags: min',
      'data/secret/large/testdata.yaml': 'on_reject: break\naccept_score: 70\ngrader_flags: min',
      'submissions/accepted/a.py': wrongOn(1),
      'submissions/partially_accepted/b.py': `# @EXPECTED_GRADES@ WA AC\n${wrongOn(60)}`,
      'submissions/wrong_answer/c.py': wrongOn(2),
    });
    for (const end of ['in', 'ans']) symlinkSync(`../small/1.${end}`, join(cwd, `data/secret/large/3.${end}`));
    const run = await onPackage(cwd, 'check');
    expect(scores(run)).toEqual({ 'a.py': 100, 'b.py': 30, 'c.py': 0 });
    expect(run.json.check.differences.map(({ file }) => file)).toEqual(['submissions/accepted/a.py']);
  });

  test("takes scores from its validator, and a custom grader's word on them", async () => {
    const files = {
      ...testsOf({ 'secret/1': 2, 'secret/2': 3 }),
      'problem.yaml': `${LIMIT}type: scoring\nvalidation: custom score\nvalidator_flags: 10 4 score.txt`,
      'data/secret/testdata.yaml': 'grading: custom\nrange: 0 100',
      'output_validators/check/check.py': VALIDATOR,
      'graders/product.py':
        "import sys\ntotal = 1\nfor line in sys.stdin: total *= float(line.split()[1])\nprint('AC', total)",
      'in/a.py': wrongOn(),
      'in/b.py': wrongOn(3),
    };
    expect(scores(await onPackage(files, 'grade', 'in'))).toEqual({ 'a.py': 100, 'b.py': 40 });
  });

  test('in the new format sums, multiplies and requires', async () => {
    const files = {
      ...TESTS,
      'problem.yaml': `${NEW}type: scoring`,
      'data/secret/small/test_group.yaml': 'max_score: 20',
      'data/secret/large/test_group.yaml':
        'max_score: 80\nscore_aggregation: sum\nrequire_pass: secret/small\noutput_validator_args: [1, 0.25, score_multiplier.txt]',
      'output_validator/check.py': VALIDATOR,
      'submissions/submissions.yaml':
        'partial/a.py: { score: 70 }\npartial/b.py: { message: off by 1, secret/small: { required: [WA] } }',
      'submissions/partial/a.py': wrongOn(60),
      'submissions/partial/b.py': wrongOn(3),
    };
    const run = await onPackage(files, 'check');
    expect([run.exitCode, scores(run)]).toEqual([0, { 'a.py': 70, 'b.py': 0 }]);
    expect(run.results['submissions/partial/b.py'].subtasks.find(({ id }) => id === 'large').blockedBy).toBe('small');
  });

  test('runs included code around a solution, and a validator from its build script', async () => {
    const files = {
      ...testsOf({ 'secret/1': 2 }),
      'problem.yaml': NEW,
      'include/python3/main.py': 'from solution import twice\nprint(twice(int(input())))',
      'output_validator/build': '#!/bin/sh\n(echo "#!/usr/bin/env python3"; cat check.txt) >run\nchmod +x run',
      'output_validator/check.txt': VALIDATOR,
      'in/a.py': 'def twice(n): return 2 * n',
      'in/b.py': 'def twice(n): return 9',
    };
    const run = await onPackage(files, 'grade', 'in');
    expect([scores(run), firstFailure(run.results['in/b.py']).message]).toEqual([
      { 'a.py': 100, 'b.py': 0 },
      'off by 5',
    ]);
  });

  test('that is passed or failed has the verdict of its graders', async () => {
    const files = {
      ...testsOf({ 'sample/1': 1, 'secret/1': 2, 'secret/2': 3 }),
      'problem.yaml': LIMIT,
      'data/testdata.yaml': 'on_reject: continue\ngrader_flags: ignore_sample',
      'data/secret/testdata.yaml': 'grader_flags: first_error',
      'submissions/accepted/a.py': wrongOn(1),
      'submissions/wrong_answer/b.py': wrongOn(2),
    };
    const run = await onPackage(files, 'check');
    expect([run.exitCode, scores(run), run.json.warnings]).toEqual([0, { 'a.py': 100, 'b.py': 0 }, []]);
  });

  test("starts a solution among its own and the included files, with Python's usual limit on recursion", async () => {
    const descend = (depth) => `def down(n): return n and down(n - 1)\ndown(${depth})\n${wrongOn()}`;
    const files = {
      ...testsOf({ 'secret/1': 2 }),
      'problem.yaml': NEW,
      'include/default/factor.txt': '2',
      'include/default/tools.py': 'raise Exception',
      'include/python3/tools.py': "factor = int(open('factor.txt').read())",
      'submissions/accepted/a/__main__.py': "import tools\nprint(tools.factor * len(open('in/two', 'rb').read()))",
      'submissions/accepted/a/in/two': '\r\n',
      'submissions/accepted/b.c': cSource('int n; fscanf(fopen("factor.txt", "r"), "%d", &n); printf("%d", 2 * n);'),
      'submissions/accepted/shallow.py': descend(997),
      'submissions/accepted/raised.py': `import sys\nsys.setrecursionlimit(50_000)\n${descend(50_000)}`,
      'submissions/run_time_error/deep.py': descend(50_000),
    };
    const run = await onPackage(files, 'check');
    expect([run.exitCode, scores(run)]).toEqual([
      0,
      { a: 100, 'b.c': 100, 'shallow.py': 100, 'raised.py': 100, 'deep.py': 0 },
    ]);
    const explained = run.json.submissions.filter(({ notes }) => notes.some((note) => /setrecursionlimit/.test(note)));
    expect(explained.map(({ file }) => file)).toEqual(['submissions/run_time_error/deep.py']);
  });

  test('starts a driver, or a submission, whose main file is in a subfolder', async () => {
    const files = {
      ...testsOf({ 'secret/1': 2 }),
      'problem.yaml': NEW,
      'include/python3/a_library/__main__.py': 'raise Exception',
      'include/python3/hidden/search.py': "import glob\ndef sources(folder): return glob.glob(folder + '/../*.py')",
      'include/python3/hidden/main.py': `import os, runpy, search
[source] = search.sources(os.path.dirname(__file__))
print(runpy.run_path(source)['twice'](int(input())))`,
      'submissions/accepted/a.py': 'def twice(n): return 2 * n',
      'submissions/accepted/b/src/main.py': 'from lib.numbers import twice',
      'submissions/accepted/b/lib/numbers.py': 'def twice(n): return 2 * n',
    };
    const run = await onPackage(files, 'check');
    expect([run.exitCode, scores(run), run.json.warnings]).toEqual([0, { 'a.py': 100, b: 100 }, []]);
  });

  test('holds a solution and a link to it each to its own label', async () => {
    const cwd = folderWith({
      ...testsOf({ 'secret/1': 2 }),
      'problem.yaml': NEW,
      'submissions/accepted/a.py': wrongOn(),
      'submissions/wrong_answer/.gitkeep': '',
    });
    symlinkSync('../accepted/a.py', join(cwd, 'submissions/wrong_answer/link.py'));
    const run = await onPackage(cwd, 'check', 'submissions/accepted/a.py', 'submissions/wrong_answer/link.py');
    expect(run.json.check.differences.map(({ file }) => file)).toEqual(['submissions/wrong_answer/link.py']);
  });

  test('without a time limit derives one, says so, and keeps it', async () => {
    const spin = `import time\nwhile time.process_time() < 0.11: pass\n${wrongOn()}`;
    const cwd = folderWith({
      ...testsOf({ 'secret/1': 2 }),
      'problem.yaml': 'limits: { time_multiplier: 1000, time_resolution: 100 }',
      'submissions/accepted/a.py': spin,
    });
    const env = ownCache();
    const limits = async () =>
      JSON.parse((await coaster(['grade', '--task', '.', '--json'], { cwd, env })).stdout).limits;
    const first = await limits();
    expect(first).toMatchObject({ timeSeconds: 200, derived: expect.stringMatching(/^1000 times .* of a\.py/) });
    expect((await limits()).timeSeconds).toBe(200);
  });

  test.each([
    [{ 'problem.yaml': 'type: scoring\ngrading: { objective: min }' }, 2, /minimised/],
    [{ 'problem.yaml': 'problem_format_version: 2099-01' }, 2, /2099-01/],
    [{ 'problem.yaml': 'a: [' }, 2, /problem\.yaml is not valid: .* at line 1, column \d+$/m],
    [{ 'problem.yaml': `a: ${'b'.repeat(1 << 20)}` }, 3, /problem\.yaml is larger than the limit of 1 MiB/],
    [
      {
        'problem.yaml': `a0: &a0 [x, x]\n${Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`).join('')}`,
      },
      2,
      /alias/,
    ],
    [{ 'data/secret/test_group.yaml': 'args: [x]' }, 2, /args for the solution/],
    [{ 'data/secret/small/1.files/a': '' }, 2, /1\.files/],
    [{ 'output_validator/check.py': 'exit(0)' }, 3, /fault in the package: .*output_validator exited with code 0/],
    [{ 'problem.yaml': `${NEW}type: interactive` }, 3, /needs an output validator/],
  ])('with fault %# is refused by name', async (change, exitCode, message) => {
    const cwd = folderWith({ ...TESTS, 'problem.yaml': NEW, 'a.py': wrongOn(), ...change });
    expect(await coaster(['grade', 'a.py', '--task', '.'], { cwd })).toMatchObject({
      exitCode,
      all: expect.stringMatching(message),
    });
  });
});

describeWith(['python3'], 'a repository that holds only samples', () => {
  test("names the script that makes the rest, and PyPy for a label that CPython's speed misses", async () => {
    const files = {
      'problem.yaml': 'name: Echo',
      '.timelimit': '0.2',
      'data/generate.sh': '',
      'data/sample/1.in': '1\n',
      'data/sample/1.ans': '1\n',
      'submissions/accepted/slow.py': 'while True: pass',
    };
    const { json } = await onPackage(files, 'check');
    expect(json.warnings).toContainEqual(expect.stringContaining('data/generate.sh may make them'));
    // On a busy machine the label is only in doubt, which gets a remark of its own.
    expect(json.check.remarks).toEqual([expect.stringMatching(/PYTHON=pypy3|too busy/)]);
  });
});
