import { availableParallelism, cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { execa } from 'execa';
import { beforeAll, describe } from 'vitest';
import { testBlame } from './conversation-blame.js';

const SAMPLE_MS = 500;
const MAX_LOOPS = 8;

async function idleCores() {
  const idleMs = () => cpus().reduce((sum, { times }) => sum + times.idle, 0);
  const before = idleMs();
  await setTimeout(SAMPLE_MS);
  return (idleMs() - before) / SAMPLE_MS;
}

describe('on a busy machine', () => {
  // The other test files are most of the load. Loops take the cores that they leave.
  beforeAll(async () => {
    const count = Math.min(Math.ceil((await idleCores()) - 0.1), availableParallelism(), MAX_LOOPS);
    const loops = Array.from({ length: count }, () =>
      execa('sh', ['-c', 'while :; do :; done'], { reject: false, timeout: 300_000 }),
    );
    return () => Promise.all(loops.map((loop) => loop.kill() && loop));
  });

  testBlame();
});
