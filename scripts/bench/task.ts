import { join } from 'node:path';
import { build } from 'esbuild';
import { coaster, type Figure, folderWith, median, race, run } from './measure.js';
import { baselineSource, compiled } from './workloads.js';

const CALLS = 9;
const ROUNDS = 9;

async function testsAndCpp(): Promise<{ tests: string; cpp: string }> {
  const tests = folderWith();
  await coaster(['generate', '--out', tests]);
  return { tests, cpp: await compiled('g++', baselineSource('sweep.cpp'), baselineSource('timed-main.cpp')) };
}

/** Each sweep is timed in a process of its own, as the judge would run it. */
export async function solver(): Promise<Figure[]> {
  const { tests, cpp } = await testsAndCpp();
  const script = join(folderWith(), 'timed-sweep.mjs');
  await build({
    entryPoints: [join(import.meta.dirname, 'timed-sweep.ts')],
    outfile: script,
    bundle: true,
    platform: 'node',
    format: 'esm',
  });
  const figures: Figure[] = [];
  for (const name of ['random-200000', 'islands-single-200000']) {
    const timed = async (...command: string[]): Promise<number> =>
      Number((await run('sh', ['-c', '"$@" <"$0"', join(tests, `${name}.in`), ...command, String(CALLS)])).stdout);
    const [ours, baseline]: [number[], number[]] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await timed(process.execPath, script));
      baseline.push(await timed(cpp));
    }
    figures.push({
      what: `the TypeScript sweep / the C++ sweep, on ${name}`,
      ours: median(ours),
      baseline: median(baseline),
      unit: 'ms',
      target: 0.6,
    });
  }
  return figures;
}

export async function generating(): Promise<Figure[]> {
  const { tests, cpp } = await testsAndCpp();
  const { ours } = await race(
    { ours: () => coaster(['generate', '--out', folderWith()], { COASTER_CACHE: folderWith() }) },
    3,
  );
  const timed = 'TIMEFORMAT="%U %S"; time for input in "$2"/*.in; do "$1" <"$input" >/dev/null; done';
  const { stderr } = await run('bash', ['-ec', timed, 'bash', cpp, tests]);
  const baseline = (stderr.split('\n').at(-1) ?? '')
    .split(' ')
    .reduce((sum, seconds) => sum + 1000 * Number(seconds), 0);
  return [
    {
      what: "generating and proving, wall / the C++ sweep's CPU on those tests",
      ours,
      baseline,
      unit: 'ms',
      target: 5,
    },
  ];
}
