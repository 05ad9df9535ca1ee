import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { findCommand } from '../../../harness/sandbox/find-command.js';
import { ALIKE_JS, CLI, folderWith, gradeSources, ONE_TEST } from '../../support/coaster.js';
import { LEFTOVER, testForms, WHOLE } from '../../support/forms.js';
import { describeWith, OTHER_NODE } from '../../support/needs.js';

const PYTHON = 'def plan_roller_coaster(s, t): return t[0] - s[0]\n';
const CPP =
  '#include <vector>\nlong long plan_roller_coaster(std::vector<int> s, std::vector<int> t) { return t[0] - s[0]; }\n';

describeWith(['pypy3'], 'PyPy', () => {
  const env = { PYTHON: 'pypy3' };
  testForms(
    {
      'function.py': [`${PYTHON}print(input())`, { notes: [LEFTOVER] }],
      'deep.py': ['def down(d): return d and down(d - 1)\nprint(3 + down(100000))', { notes: [WHOLE] }],
      'thread.py': [
        'import threading\nprint(3)\nthreading.Thread(target=[].pop).start()',
        { verdict: 'RE', message: /^IndexError/ },
      ],
      'typo.py': ['if', { compileError: /^File "typo\.py"[\s\S]*SyntaxError/ }],
    },
    { env, tests: ONE_TEST },
  );
});

describeWith(['clang-19', 'ccache'], 'Clang behind ccache', () => {
  testForms(
    {
      'function.cpp': [`int pread;\nvoid old() { register char narrow[] = {pread}; }\n${CPP}`],
      'loose-types.c': [
        '#include <stdlib.h>\nint order(int* a, int* b) { return *a - *b; }\nzero() { return; }\n' +
          'long long plan_roller_coaster(int n, int* s, int* t) { int none = NULL; qsort(s, n, 4, order); return toupper(t[0]) - s[0]; }',
      ],
      'index.c': ['int index = 3; int main() { printf("%d", index); }', { notes: [/without built-in/, WHOLE] }],
      'helper.c': [
        'long long plan_roller_coaster(int* s, int* t, int n) { return 0; }\nmain() { puts("3"); }',
        { notes: [WHOLE] },
      ],
    },
    { env: { CC: 'ccache clang-19', CXX: 'ccache clang++-19' }, tests: ONE_TEST },
  );

  test('works through a link that has the name of the compiler', async () => {
    const links = folderWith();
    symlinkSync(findCommand('ccache')[0], join(links, 'clang++-19'));
    const env = { CXX: 'clang++-19', PATH: `${links}:${process.env.PATH}` };
    expect((await gradeSources({ 'a.cpp': CPP }, { env, tests: ONE_TEST }))['a.cpp'].score).toBe(100);
  });
});

describeWith(['OTHER_NODE'], 'another Node', () => {
  test('runs the harness and its solutions', async () => {
    const sources = {
      'a.js': `if (process.version === '${process.version}') throw 0;\n${ALIKE_JS}`,
      'b.ts': 'for await (const _ of process.stdin); console.log(3 + 0 * process.memoryUsage().rss);',
      'c.js': `const down = (d) => d && down(d - 1) + 1; down(1e6);\n${ALIKE_JS}require('fs').readFileSync(0).x.y;`,
      'd.mjs': `${ALIKE_JS}await new Promise((done) => process.stdin.once('data', done)); console.log(3);`,
    };
    const cwd = folderWith({ ...ONE_TEST, ...sources });
    const { stdout } = await execa(OTHER_NODE, [CLI, 'grade', ...Object.keys(sources), '--tests', 'tests', '--json'], {
      cwd,
    });
    expect(JSON.parse(stdout).submissions.map(({ score }) => score)).toEqual([100, 100, 100, 100]);
  });
});

test.each([
  [
    'PYTHON',
    'a.py',
    "printf 'answer: 3.7.16\\nanswer: \\nanswer: /bin/sh\\n'",
    /Python 3\.7\.16 is too old: 3\.8 or later/,
  ],
  ['JAVAC', 'A.java', 'echo javac 1.7.0_80', /JDK 7\.0_80 is too old: 8 or later/],
])('a %s that is too old is refused by name', async (variable, file, script, message) => {
  const tool = join(folderWith({ tool: `#!/bin/sh\n${script}\n` }), 'tool');
  chmodSync(tool, 0o755);
  const results = await gradeSources({ [file]: '' }, { env: { [variable]: tool }, exitCode: 2 });
  expect(results[file]).toMatchObject({ status: 'not-graded', message: expect.stringMatching(message) });
});
