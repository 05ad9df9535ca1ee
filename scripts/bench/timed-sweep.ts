// The twin of baselines/timed-main.cpp, for the TypeScript sweep: it prints the median milliseconds of warm calls.
import { readFileSync } from 'node:fs';
import { Bench } from 'tinybench';
import { plan_roller_coaster } from '../../solutions/accepted/dsu-sweep.ts';

const [, ...speeds] = readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const [s, t] = [speeds.filter((_, i) => i % 2 === 0), speeds.filter((_, i) => i % 2 === 1)];
const bench = new Bench({
  iterations: Number(process.argv[2]),
  time: 0,
  warmupIterations: 5,
  warmupTime: 0,
  throws: true,
});
for (const { result } of bench.add('sweep', () => plan_roller_coaster(s, t)).runSync()) {
  if (result.state === 'completed') console.log(result.latency.p50);
}
