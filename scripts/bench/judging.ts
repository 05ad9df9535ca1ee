import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FIRST_RELEASE, firstRelease } from './first-release.js';
import { coaster, type Figure, folderWith, race, run } from './measure.js';
import { baselineSource, compiled, copies, HEADERS, sweepSource, TRIVIAL_CPP, tinyTests } from './workloads.js';

const BASH_LOOP = `for input in "$2"/*.in; do "$1" <"$input" >"$3/out"; cmp -s "$3/out" "\${input%.in}.ans"; done`;

export async function perTest(): Promise<Figure[]> {
  const count = 1000;
  const [many, one] = [tinyTests(count), tinyTests(1)];
  const source = join(folderWith({ 'a.cpp': TRIVIAL_CPP }), 'a.cpp');
  // The baselines run the same static program that the judge builds.
  const [program, forkExec] = [
    await compiled('g++', '-static', source),
    await compiled('gcc', baselineSource('fork-exec.c')),
  ];
  const inputs = readdirSync(many).flatMap((name) => (name.endsWith('.in') ? join(many, name) : []));
  const grade = (tests: string, judge = coaster): unknown =>
    judge(['grade', source, '--tests', tests, '--jobs', '1', '--no-cache']);
  const released = await firstRelease();
  await grade(one);
  await grade(one, released);
  const time = await race(
    {
      many: () => grade(many),
      one: () => grade(one),
      releasedMany: () => grade(many, released),
      releasedOne: () => grade(one, released),
      bash: () => run('bash', ['-ec', BASH_LOOP, 'bash', program, many, folderWith()]),
      bare: () => run(forkExec, [program, ...inputs]),
    },
    15,
  );
  const added = (time.many - time.one) / (count - 1);
  return [
    {
      what: 'added cost per test / a bash loop with cmp',
      ours: added,
      baseline: time.bash / count,
      unit: 'ms',
      target: 0.7,
    },
    {
      what: 'added cost per test / fork, exec and wait in C',
      ours: added,
      baseline: time.bare / count,
      unit: 'ms',
      target: 2.5,
    },
    {
      what: `added cost per test / the same at ${FIRST_RELEASE}`,
      ours: added,
      baseline: (time.releasedMany - time.releasedOne) / (count - 1),
      unit: 'ms',
      target: 1,
    },
    { what: '1,000 tests with start-up / the bash loop', ours: time.many, baseline: time.bash, unit: 'ms' },
  ];
}

export async function compiling(): Promise<Figure[]> {
  const files = copies(20, 'cpp', `#include <bits/stdc++.h>\n${sweepSource()}`);
  // The tests and the launcher are there. The run pays for the grader and the precompiled header.
  const caches = Array.from({ length: 3 }, () => ({ COASTER_CACHE: folderWith() }));
  for (const env of caches) await coaster(['grade', copies(1, 'js', 'console.log()'), '--subtask', '1'], env);
  const each = (command: string, before = ':'): unknown =>
    run('bash', [
      '-ec',
      `cd "$3"; ${before}; for file in "$1"/*.cpp; do g++ -O2 -I"$2" ${command}; done`,
      'bash',
      files,
      HEADERS,
      folderWith(),
    ]);
  const time = await race(
    {
      linked: () => each('"$file" "$2/grader.cpp"'),
      ours: () => coaster(['grade', files, '--subtask', '1', '--jobs', '1'], caches.pop()),
      objects: () => each('-c "$file"'),
      floor: () =>
        each('-include all.h -c "$file"', 'echo "#include <bits/stdc++.h>" >all.h; g++ -O2 -x c++-header all.h'),
    },
    caches.length,
  );
  return [
    {
      what: '20 files with bits/stdc++.h, graded / g++ -O2 on each, with the grader',
      ours: time.ours,
      baseline: time.linked,
      unit: 'ms',
      target: 0.5,
    },
    { what: 'the same / g++ -O2 -c on each', ours: time.ours, baseline: time.objects, unit: 'ms', target: 0.5 },
    {
      what: 'g++ -O2 -c with a precompiled header, nothing else / without',
      ours: time.floor,
      baseline: time.objects,
      unit: 'ms',
    },
  ];
}

export async function parallel(): Promise<Figure[]> {
  const grade = (jobs: string): unknown =>
    coaster(['grade', copies(16, 'cpp', sweepSource()), '--subtask', '2', '--jobs', jobs]);
  await grade('2');
  const time = await race({ two: () => grade('2'), one: () => grade('1') }, 3);
  return [{ what: '16 submissions, --jobs 2 / --jobs 1', ours: time.two, baseline: time.one, unit: 'ms', target: 0.6 }];
}

export async function startUp(): Promise<Figure[]> {
  await coaster(['grade']);
  const time = await race(
    {
      version: () => coaster(['--version']),
      table: () => coaster(['grade']),
      node: () => run(process.execPath, ['-e', '0']),
    },
    31,
  );
  return [
    { what: 'coaster --version / node -e 0', ours: time.version, baseline: time.node, unit: 'ms', target: 2 },
    { what: 'the cached table / node -e 0', ours: time.table, baseline: time.node, unit: 'ms', target: 4 },
  ];
}
