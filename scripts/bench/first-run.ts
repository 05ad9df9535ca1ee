import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { packageRoot } from '../../harness/installation.js';
import { coaster, type Figure, folderWith, race, run } from './measure.js';

const FIRST_RELEASE = 'fd6e2a5';
const SWEEP = join(packageRoot, 'solutions/accepted/dsu-sweep.cpp');

const emptyCache = (): Record<string, string> => ({ COASTER_CACHE: folderWith() });

export async function firstRun(): Promise<Figure[]> {
  await coaster(['grade', SWEEP]);
  const time = await race(
    {
      small: () => coaster(['grade', SWEEP, '--subtask', '1'], emptyCache()),
      all: () => coaster(['grade', SWEEP], emptyCache()),
      again: () => coaster(['grade', SWEEP, '--no-cache']),
    },
    5,
  );
  const against = { baseline: time.again, unit: 'ms' } as const;
  return [
    {
      what: 'the C++ sweep on subtask 1, with an empty cache / on everything, with --no-cache',
      ours: time.small,
      ...against,
      target: 2,
    },
    { what: 'on everything, with an empty cache / the same', ours: time.all, ...against, target: 3 },
  ];
}

export async function firstTable(): Promise<Figure[]> {
  const release = folderWith();
  await execa('git', ['archive', FIRST_RELEASE], { cwd: packageRoot }).pipe('tar', ['-x', '-C', release]);
  symlinkSync(join(packageRoot, 'node_modules'), join(release, 'node_modules'));
  await execa('npm', ['run', 'build'], { cwd: release });
  const time = await race(
    {
      ours: () => coaster(['grade'], emptyCache()),
      baseline: () => run(process.execPath, [join(release, 'dist/cli.cjs'), 'grade'], emptyCache()),
    },
    3,
  );
  return [{ what: `npm start with an empty cache / the same at ${FIRST_RELEASE}`, ...time, unit: 'ms', target: 0.75 }];
}
