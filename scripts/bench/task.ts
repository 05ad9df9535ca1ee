import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextReader } from '../../harness/task/defined/reader.js';
import { plan_roller_coaster } from '../../solutions/accepted/dsu-sweep.ts';
import { readCoaster } from '../../subtasks/input.js';
import { coaster, type Figure, folderWith, median, race, run } from './measure.js';
import { baselineSource, compiled } from './workloads.js';

const CALLS = 9;
const ROUNDS = 9;

async function testsAndCpp(): Promise<{ tests: string; cpp: string }> {
  const tests = folderWith();
  await coaster(['generate', '--out', tests]);
  return { tests, cpp: await compiled('g++', baselineSource('sweep.cpp'), baselineSource('timed-main.cpp')) };
}

export async function solver(): Promise<Figure[]> {
  const { tests, cpp } = await testsAndCpp();
  const figures: Figure[] = [];
  for (const name of ['random-200000', 'islands-single-200000']) {
    const path = join(tests, `${name}.in`);
    const { s, t } = readCoaster(new TextReader(readFileSync(path, 'utf8'), name, 'strict'));
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      const { ours } = await race({ ours: () => plan_roller_coaster(s, t) }, CALLS);
      const { stdout } = await run('sh', ['-c', '"$1" "$2" <"$3"', 'sh', cpp, String(CALLS), path]);
      rounds.push({ ours, baseline: Number(stdout) });
    }
    const [ours, baseline] = [median(rounds.map((it) => it.ours)), median(rounds.map((it) => it.baseline))];
    figures.push({ what: `the TypeScript sweep / the C++ sweep, on ${name}`, ours, baseline, unit: 'ms', target: 0.6 });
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
