import { Redis } from 'ioredis';
import { freePort } from '../free-port.js';
import { coaster, type Figure, folderWith, race, run } from './measure.js';
import { copies, TRIVIAL_CPP, tinyTests } from './workloads.js';

const SUBMISSIONS = 200;

async function printed(stream: NodeJS.ReadableStream, text: string): Promise<void> {
  await new Promise<void>((resolve, reject) => {
    stream.on('data', (chunk) => String(chunk).includes(text) && resolve());
    stream.on('end', () => reject(new Error(`a process ended before it printed "${text}"`)));
  });
}

async function cpuMs(redis: Redis): Promise<number> {
  const figures = (await redis.info('cpu')).matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm);
  return [...figures].reduce((sum, [, seconds]) => sum + 1000 * Number(seconds), 0);
}

export async function queue(): Promise<Figure[]> {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const tests = ['--tests', tinyTests(150)];
  const server = run('redis-server', [
    '--bind',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--dir',
    folderWith(),
    '--appendonly',
    'yes',
  ]);
  const workers: ReturnType<typeof coaster>[] = [];
  try {
    await printed(server.stdout, 'Ready to accept');
    workers.push(
      ...[1, 2].map(() =>
        coaster(['worker', '--queue', url, '--jobs', '1', ...tests], { COASTER_CACHE: folderWith() }),
      ),
    );
    await Promise.all(workers.map(({ stderr }) => printed(stderr, 'ready')));
    const grade = (...args: string[]): unknown =>
      coaster(['grade', copies(SUBMISSIONS, 'cpp', TRIVIAL_CPP), ...tests, ...args]);
    const rounds = 3;
    const redis = new Redis(url);
    const before = await cpuMs(redis);
    const time = await race({ remote: () => grade('--queue', url), local: () => grade('--jobs', '2') }, rounds);
    const perJob = ((await cpuMs(redis)) - before) / (rounds * SUBMISSIONS);
    redis.disconnect();
    return [
      {
        what: '200 submissions on two workers / local --jobs 2',
        ours: time.remote,
        baseline: time.local,
        unit: 'ms',
        target: 1.15,
      },
      {
        what: "Redis's CPU for one job / a worker's time for it",
        ours: perJob,
        baseline: (2 * time.remote) / SUBMISSIONS,
        unit: 'ms',
      },
    ];
  } finally {
    for (const child of [...workers, server]) {
      child.kill();
      await child.catch(() => {});
    }
  }
}
