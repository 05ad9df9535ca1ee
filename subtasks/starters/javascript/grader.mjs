// Reads a test, and prints what your function returns. The judge has a grader of its own.
// To try it: node grader.mjs < example.in
import { readFileSync } from 'node:fs';
import { plan_roller_coaster } from './railroad.js';

const [, ...speeds] = readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const [s, t] = [0, 1].map((side) => speeds.filter((_, index) => index % 2 === side));
process.stdout.write(`${plan_roller_coaster(s, t)}\n`);
