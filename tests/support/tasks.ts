import { folderWith } from './coaster.js';

const SUM_TASK = `
import { defineTask } from 'coaster-judge';

export default defineTask({
  name: 'sum',
  subtasks: [
    { id: 'small', points: 40, accepts: (numbers) => numbers.length <= 3 },
    { id: 'large', points: 60 },
  ],
  read(reader) {
    const n = reader.integer('n', 1, 100);
    reader.endLine();
    return Array.from({ length: n }, () => reader.integer('a number', -9, 9));
  },
  write: (numbers) => numbers.length + '\\n' + numbers.join(' ') + '\\n',
  generators: { random: { sizes: [1, 3, 50], make: (random, n) => Array.from({ length: n }, () => random.integer(1, 9)) } },
  solve: (numbers) => numbers.reduce((sum, number) => sum + number),
  /* more */
});
`;

export const SUM_JS =
  "const [, ...all] = require('fs').readFileSync(0, 'utf8').trim().split(/\\s+/).map(Number);\nconsole.log(all.reduce((a, b) => a + b));\n";

function edited(text, from, to) {
  if (!text.includes(from)) throw new Error(`the fixture has no "${from}"`);
  return text.replace(from, () => to);
}

/** A good task in task/, or that task with one thing changed, and a right solution in a.js. */
export function sumTask(from = '', to = '') {
  return folderWith({ 'task/task.ts': edited(SUM_TASK, from, to), 'a.js': SUM_JS });
}

const validator = (condition) =>
  `#include <cstdio>\n#include <cstring>\nint main(int, char** args) { int n; if (scanf("%d", &n) == 1 && (${condition})) return 0; fputs("n is out of range", stderr); return 1; }`;
const solution = (body) => `#include "twice.h"\nint twice(int n) { ${body} }`;

/** A TPS package of our own. The function doubles n; one too many earns half. */
export const TWICE = {
  'problem.json': JSON.stringify({ name: 'twice', type: 'Batch', time_limit: 0.5, memory_limit: 64 }),
  'subtasks.json': JSON.stringify({
    global_validators: ['validator.cpp'],
    subtask_sensitive_validators: ['group.sh {subtask}'],
    subtasks: {
      full: { index: 2, score: 70, validators: [] },
      samples: { index: 0, score: 0, validators: ['grep -x 1'] },
      small: { index: 1, score: 30, validators: ['below.cpp 10'] },
    },
  }),
  'solutions.json': JSON.stringify({
    'model.cpp': { verdict: 'model_solution' },
    'half.cpp': { verdict: 'partially_correct', except: { samples: 'correct', small: 'correct' } },
    'hungry.cpp': { verdict: 'runtime_error' },
    'wrong.cpp': { verdict: 'failed', except: { samples: 'correct', full: 'incorrect' } },
  }),
  'gen/data': [
    '@subtask samples\ncopy ../public/01.in',
    '@testset inner\n# a comment\nsum 1 "2"',
    '@testset outer\n@include inner\nmanual four.in',
    '@subtask small\n@include outer\nsum 5',
    '@subtask full\n@include small samples\nsum 50 50\nwrapped 77',
    '@testset unused\nsum 0\n',
  ].join('\n\n'),
  'gen/Makefile': 'CXXFLAGS=-std=gnu++17 -DSTART=0 -O2\n',
  'gen/sum.cpp':
    '#include "../common.h"\nint main(int count, char** args) { int n = START; while (--count) n += atoi(args[count]); printf("%d\\n", n); }',
  'gen/wrapped.sh': './sum.exe "$1" 1\n',
  'gen/manual/four.in': '4\r\n',
  'public/01.in': '1\n',
  'common.h': '#include <cstdio>\n#include <cstdlib>\n',
  'validator/validator.cpp': validator('n >= 1 && n <= 100'),
  'validator/below.cpp': `#include <cstdlib>\n${validator('n < atoi(args[1])')}`,
  'validator/group.sh': 'case $1 in samples|small|full) ;; *) exit 1;; esac\n',
  'checker/checker.cpp': `#include <cstdio>
int number(char* path) { int n = -9; fscanf(fopen(path, "r"), "%d", &n); return n; }
int main(int, char** args) {
  int input = number(args[1]), answer = number(args[2]), output = number(args[3]);
  if (answer != 2 * input) return 1;
  puts(output == answer ? "1" : output == answer + 1 ? "0.5" : "0");
  fprintf(stderr, "Checked\\noff by %d\\n", output - answer);
}`,
  'grader/cpp/twice.h': 'int twice(int n);\n',
  'grader/cpp/grader.cpp':
    '#include <cstdio>\n#include "twice.h"\nint main() { int n; scanf("%d", &n); printf("%d\\n", twice(n)); }',
  'grader/py/grader.py': 'import twice\nprint(twice.twice(int(input())))\n',
  'grader/java/grader.java':
    'class grader { public static void main(String[] a) { System.out.println(new twice().twice(new java.util.Scanner(System.in).nextInt())); } }',
  'grader/pas/grader.pas': 'uses twice; var n: longint; begin read(n); writeln(doubled(n)) end.',
  'solution/model.cpp': solution('return 2 * n;'),
  'solution/half.cpp': solution('return 2 * n + (n == 100);'),
  'solution/wrong.cpp': solution('return 2;'),
  'solution/hungry.cpp': solution('static volatile char all[99 << 20]; for (auto& byte : all) byte = 1; return 2 * n;'),
};

export function twicePackage(file = 'problem.json', from = '', to = '') {
  return folderWith({ ...TWICE, [file]: edited(TWICE[file], from, to) });
}
