import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { coaster, type Figure, folderWith, race } from './measure.js';
import { copies, TRIVIAL_CPP, tinyTests } from './workloads.js';

const MEMORY_BUDGET_MIB = 300;

/** Loaded into the harness, it writes down the peak memory of that process alone. */
const REPORT_PEAK =
  "process.on('exit', () => require('fs').writeFileSync(__dirname + '/peak', String(process.resourceUsage().maxRSS)));";

async function tenfold(what: string, usual: number, argsFor: (count: number) => string[]): Promise<Figure[]> {
  const hook = folderWith({ 'hook.cjs': REPORT_PEAK });
  const [small, large] = [argsFor(usual), argsFor(10 * usual)];
  const grade = (args: string[]): unknown =>
    coaster(['grade', ...args, '--no-cache', '--json', '--html', join(hook, 'report.html')], {
      NODE_OPTIONS: `--require ${hook}/hook.cjs`,
    });
  await grade(argsFor(1));
  const time = await race({ small: () => grade(small), large: () => grade(large) }, 1);
  const peak = Number(readFileSync(join(hook, 'peak'), 'utf8')) / 1024;
  return [
    {
      what: `${10 * usual} ${what} / ten times ${usual}`,
      ours: time.large,
      baseline: 10 * time.small,
      unit: 'ms',
      target: 1.2,
    },
    {
      what: `the harness's memory with ${10 * usual} ${what} / its budget`,
      ours: peak,
      baseline: MEMORY_BUDGET_MIB,
      unit: 'MiB',
      target: 1,
    },
  ];
}

export async function growth(): Promise<Figure[]> {
  const one = copies(1, 'cpp', TRIVIAL_CPP);
  // As many tests as Railroad has, and all passed, so each result is as large as one can be.
  const tests = tinyTests(150);
  return [
    ...(await tenfold('tests', 1000, (count) => [one, '--tests', tinyTests(count)])),
    ...(await tenfold('submissions', 100, (count) => [
      copies(count, 'c', TRIVIAL_CPP.replace('cstdio', 'stdio.h')),
      '--tests',
      tests,
    ])),
  ];
}
