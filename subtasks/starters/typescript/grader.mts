// Reads a test, and prints what your function returns. The judge has a grader of its own.
// To try it: npx tsx grader.mts < example.in
import { readFileSync } from 'node:fs';

const { plan_roller_coaster } = await import(new URL('railroad.ts', import.meta.url).href);

const [, ...speeds] = readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const [s, t] = [0, 1].map((side) => speeds.filter((_, index) => index % 2 === side));
process.stdout.write(`${plan_roller_coaster(s, t)}\n`);
