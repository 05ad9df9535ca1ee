// Who gets the blame in a conversation, many times over. The test's input tells both programs what to do.
import { availableParallelism } from 'node:os';
import { execa } from 'execa';
import { beforeAll, describe, test } from 'vitest';
import { judgementOf } from '../../../../harness/engine/run/outcome.js';
import { runTest } from '../../../../harness/engine/run/run-test.js';
import { loadTask } from '../../../../harness/formats/load.js';
import { c } from '../../../../harness/languages/native/c.js';
import { buildProgram } from '../../../../harness/languages/program.js';
import { withSession } from '../../../../harness/sandbox/session.js';
import { folderWith } from '../../../support/coaster.js';

const TIMES = 200;
const HEADERS = ['stdio', 'stdlib', 'string', 'unistd'].map((name) => `#include <${name}.h>\n`).join('');

const INTERACTOR = `${HEADERS}
int main(int count, char **args) {
  char own[20], theirs[20], reply[20];
  fscanf(fopen(args[1], "r"), "%s %s", own, theirs);
  puts(theirs), fflush(stdout);
  int got = scanf("%s", reply);
  if (!strcmp(own, "crash") || (got < 1 && !strcmp(own, "fragile"))) abort();
  if (!strcmp(own, "hang")) pause();
  if (got == 1 && !strcmp(reply, "right")) return 42;
  fputs(got < 1 ? "no reply" : "wrong reply", stderr);
  return 43;
}`;

const SOLUTION = `${HEADERS}
int main(void) {
  char orders[20], *then;
  scanf("%s", orders);
  *(then = strchr(orders, ',')) = 0, then++;
  if (strcmp(orders, "silent")) puts(strcmp(orders, "unflushed") ? orders : "right");
  if (strcmp(orders, "unflushed")) fflush(stdout);
  if (!strcmp(then, "crash")) abort();
  if (!strcmp(then, "read")) scanf("%s", orders);
  if (!strcmp(then, "sleep")) pause();
  while (!strcmp(then, "write")) puts(orders);
  for (volatile int spin = !strcmp(then, "spin"); spin;) continue;
}`;

const ROWS = [
  ['sound right,exit', 'AC', ''],
  ['sound right,read', 'AC', ''],
  ['sound wrong,spin', 'WA', 'wrong reply'],
  ['sound wrong,sleep', 'WA', 'wrong reply'],
  ['sound wrong,write', 'WA', 'wrong reply'],
  ['sound wrong,crash', 'WA', 'wrong reply'],
  ['sound silent,crash', 'RE', 'SIGABRT'],
  ['fragile silent,crash', 'RE', 'SIGABRT'],
  ['sound silent,exit', 'WA', 'no reply'],
  ['fragile silent,exit', 'WA', 'its output ended'],
  ['sound right,crash', 'RE', 'SIGABRT'],
  ['crash right,read', 'JE', 'SIGABRT'],
  ['crash right,crash', 'JE', 'SIGABRT'],
];

/** These spend their time asleep, so they run side by side. */
const WAITING_ROWS = [
  ['sound right,sleep', 'TLE', 'wall time limit'],
  ['sound unflushed,read', 'TLE', 'flushed'],
  ['hang right,read', 'JE', 'time limit'],
];

const task = folderWith({
  'problem.yaml': 'validation: custom interactive\nlimits: { time_limit: 60 }',
  'data/secret/1.in': '\n',
  'output_validators/talk/talk.c': INTERACTOR,
});

/** The limit is long, so a row ends in time only if the launcher does not wait for it. */
function verdictsOf(input, waitsForLimit) {
  return withSession({ jobs: 8 }, async (session) => {
    const sandbox = await session.sandbox();
    const { converse } = sandbox;
    const brief = (request) => ({ ...request, limits: { ...request.limits, wallMs: 80 } });
    if (waitsForLimit === 'JE')
      sandbox.converse = (it, how) => converse({ ...it, interactor: brief(it.interactor) }, how);
    if (waitsForLimit === 'TLE')
      sandbox.converse = (it, how) => converse({ ...it, partners: it.partners.map(brief) }, how);
    const evaluation = {
      session,
      task: await loadTask(session, { task }),
      program: await buildProgram(session, { language: c, source: SOLUTION, grader: undefined }),
      limits: { timeMs: 60_000, memoryMiB: 64 },
      skipRemeasure: true,
    };
    const data = { input: Buffer.from(input), answer: Buffer.alloc(0), subtasks: [] };
    const once = () =>
      runTest(evaluation, data, session.signal).then(
        (outcome) => judgementOf(outcome, ''),
        ({ code, message }) => ({ verdict: code === 'judge' ? 'JE' : code, message }),
      );
    return Promise.all(Array.from({ length: TIMES }, once));
  });
}

describe.each([
  ['a quiet machine', 0],
  ['a busy machine', Math.min(availableParallelism(), 8)],
])('on %s', (_, loops) => {
  beforeAll(() => {
    const busy = Array.from({ length: loops }, () =>
      execa('sh', ['-c', 'while :; do :; done'], { reject: false, timeout: 300_000 }),
    );
    return () => Promise.all(busy.map((loop) => loop.kill() && loop));
  });

  async function isAlways([input, verdict, words], { expect }) {
    const all = await verdictsOf(input, words.includes('time limit') && verdict);
    expect(all).toHaveLength(TIMES);
    expect(all.filter((it) => it.verdict !== verdict || !it.message.includes(words))).toEqual([]);
  }

  test.for(ROWS)('%s is always %s', isAlways);
  test.concurrent.for(WAITING_ROWS)('%s is always %s', isAlways);
});
