import { describe } from 'vitest';
import { ALIKE_JS } from '../../support/coaster.js';
import { LEFTOVER, NEITHER, PRINTS, testForms, UNREACHABLE, WHOLE } from '../../support/forms.js';

const ANSWER = '(s.length - 1) * Math.max(0, t.at(-1) - s.at(-1))';
const fn = (body, answer = ANSWER) => `function plan_roller_coaster(s, t) { ${body}; return ${answer}; }`;
const PRINT = 'const [n, s, t] = text.split(/\\s+/).map(Number); console.log((n - 1) * Math.max(0, t - s));';

describe('JavaScript and TypeScript', () => {
  testForms({
    'declared.js': [ALIKE_JS],
    'arrow.js': [`#!/usr/bin/env node\n'use strict';\nconst planRollerCoaster = (s, t) => ${ANSWER}; // no line end`],
    'sloppy.js': [fn('for (i = 0; i < 2; i++);')],
    'commonjs.cjs': [`exports.plan_roller_coaster = (s, t) => ${ANSWER};`],
    'commonjs-default.js': [`module.exports = (s, t) => ${ANSWER};`],
    'named.mjs': [`import { strict } from 'node:assert';\nexport ${fn('strict.ok(s)')}`],
    'renamed.js': [`const solve = (s, t) => ${ANSWER};\nexport { solve as planRollerCoaster };`],
    'awaits.mjs': [`await null;\nexport default (s, t) => ${ANSWER};`],
    'default.ts': [
      `enum E { A }\nexport default function (s: number[], t: number[]): bigint { return BigInt(E.A + ${ANSWER}); }`,
    ],
    'guarded-main.js': [`${ALIKE_JS}if (require.main === module) console.log(42);`, { notes: [LEFTOVER] }],
    'unguarded-main.js': [
      `${ALIKE_JS}const n = parseInt(require('fs').readFileSync('/dev/stdin', 'utf8')); new Array(n); process.exit(0);`,
      { notes: [LEFTOVER] },
    ],
    'program.js': [
      `const text = require('fs').readFileSync('/dev/stdin', 'utf8');\nif (require.main === module) { ${PRINT} }`,
      { notes: [WHOLE] },
    ],
    'program.ts': [
      `let text = '';\nfor await (const chunk of process.stdin) text += chunk;\n${PRINT}`,
      { notes: [WHOLE] },
    ],
    'program-as-default.ts': [
      `import * as fs from 'fs';\nexport default function main() { const text = fs.readFileSync(0, 'utf8'); ${PRINT} }\nmain();`,
      { notes: [WHOLE] },
    ],
    'mentions-stdin.js': [
      `function unused() { return process.stdin; }\nconst plan_roller_coaster = (...[s, t]) => ${ANSWER};`,
    ],
    'reads-above-the-function.js': [
      `const [n, a, b] = require('fs').readFileSync(0, 'utf8').match(/\\d+/g).map(Number);\nconst ONE = 1;\n${fn('', `ONE * ${ANSWER}`)}\nconsole.log(plan_roller_coaster(Array(n).fill(a), [b]));`,
      { notes: [LEFTOVER] },
    ],
    'arrow-below-the-reading.js': [
      `const [n] = require('fs').readFileSync(0, 'utf8').match(/\\d+/g);\nfor (;;) { console.log(n); break; }\nconst plan_roller_coaster = (s, t) => ${ANSWER};`,
      { notes: [LEFTOVER] },
    ],
    'main-retries.js': [
      `${ALIKE_JS}let text = '';\nwhile (!text) text = require('fs').readFileSync(0, 'utf8');\n${PRINT}`,
      { notes: [UNREACHABLE, WHOLE] },
    ],
    'main-waits.mts': [
      `${ALIKE_JS}const text = String(await new Promise((done) => process.stdin.once('data', done)));\n${PRINT}`,
      { notes: [UNREACHABLE, WHOLE] },
    ],
    'main-dies.js': [
      `${ALIKE_JS}const text = require('fs').readFileSync(0, 'utf8') || process.abort();\n${PRINT}`,
      { notes: [UNREACHABLE, WHOLE] },
    ],
    'closes-the-answer.js': [`${ALIKE_JS}require('fs').closeSync(3); process.reallyExit(9);`, { verdict: 'RE' }],
    'worker-crashes.js': [
      `console.log(3); new (require('worker_threads').Worker)('throw new URIError("far")', { eval: true });`,
      { verdict: 'RE', message: /^URIError.*far/ },
    ],
    'worker-overflows.js': [
      `console.log(3); new (require('worker_threads').Worker)('(function f() { f(); })()', { eval: true });`,
      { verdict: 'RE', message: /own thread's stack overflowed/ },
    ],
    'imports-late.js': [
      fn("require('left-pad')"),
      { verdict: 'RE', notes: [/left-pad is not in the standard library/] },
    ],
    'slow-to-load.js': [
      `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);\nmodule.exports = (s, t) => ${ANSWER};`,
    ],
    'async.js': [`async ${fn('')}`, { verdict: 'WA', message: /must not be async/ }],
    'deep-stack.js': [`const down = (d) => (d ? down(d - 1) + 1 : 0);\n${fn('down(1e6)')}`],
    'prints.js': [fn("console.log('debug')"), { notes: [PRINTS] }],
    'exits.js': [fn('process.exit(0)'), { verdict: 'RE', message: /exited before/ }],
    'throws.js': [fn('null.x'), { verdict: 'RE', message: /^TypeError: Cannot read/ }],
    'throws-text.js': [fn("throw 'oops'"), { verdict: 'RE', message: /oops/ }],
    'program-throws.js': ["throw new RangeError('no');", { verdict: 'RE', message: /^RangeError: no/ }],
    'returns-nothing.js': [fn('', ''), { verdict: 'WA', message: /undefined/ }],
    'returns-text.js': [fn('', "'3'"), { verdict: 'WA', message: /string 3/ }],
    'returns-fraction.js': [fn('', '3.5'), { verdict: 'WA', message: /3\.5/ }],
    'heap.js': [fn('const all = []; for (;;) all.push(new Array(1e4).fill(0.5))'), { verdict: 'MLE' }],
    'impossible.js': [fn('new Float64Array(2 ** 40)'), { verdict: 'MLE', message: /^asked for more/ }],
    'buffer.js': [fn('new Uint8Array(7e8).fill(1)'), { verdict: 'MLE' }],
    'endless-recursion.js': [fn('const down = (d) => down(d + 1) + 1; down(0)'), { verdict: 'MLE' }],
    'typo.ts': ['\nconst x: = 1;', { compileError: /typo\.ts:2:/ }],
    'imports.ts': [
      `import _ from 'lodash';\n${fn('_.noop()')}`,
      { compileError: /imports\.ts: Cannot find module 'lodash'/ },
    ],
    'neither.ts': ['export function solve(): number { return 0; }', { compileError: NEITHER }],
    'empty.js': ['', { compileError: NEITHER }],
  });
});
