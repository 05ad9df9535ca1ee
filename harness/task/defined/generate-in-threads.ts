import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { CoasterError, messageOf } from '../../errors.js';
import { builtFile } from '../../installation.js';
import type { Session } from '../../session.js';
import type { TestData } from '../task.js';
import type { ThreadOrders, ThreadReply } from './generation-thread.js';

const SECONDS_PER_TEST = 60;

/** More would add more memory than speed. */
const MAX_THREADS = 4;

/** Under Node's own, far larger limit, a thread lets several tests' worth of garbage pile up. */
const HEAP = { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: 12 };

export async function generateInThreads(
  session: Session,
  names: string[],
  orders: ThreadOrders,
  keep: (test: TestData, index: number) => void,
): Promise<void> {
  const pending = names.entries();
  const stop = new AbortController();
  let done = 0;

  async function work(thread: Worker): Promise<void> {
    // What a generator prints must not end up in a report.
    thread.stdout.resume();
    thread.on('exit', () => stop.abort(new Error('a generator ended its thread')));
    for (const [index, name] of pending) {
      const late = new Error(`it took more than ${SECONDS_PER_TEST} s`);
      const timer = setTimeout(() => stop.abort(late), SECONDS_PER_TEST * 1000);
      thread.postMessage(index);
      const [reply] = await once(thread, 'message', { signal: stop.signal })
        .catch((error: Error) => {
          session.signal.throwIfAborted();
          return [{ problem: `test ${name}: ${messageOf(error.cause ?? error)}` }];
        })
        .finally(() => clearTimeout(timer));
      const outcome = reply as ThreadReply;
      if ('problem' in outcome) throw new CoasterError('judge', outcome.problem);
      for (const test of outcome.tests) keep(test, index);
      session.progress('generating tests', ++done, names.length);
    }
  }

  session.signal.throwIfAborted();
  session.signal.addEventListener('abort', () => stop.abort(), { signal: stop.signal });
  const threads = Array.from(
    { length: Math.min(session.jobs, MAX_THREADS, names.length) },
    () =>
      new Worker(builtFile('generation-thread.js'), {
        workerData: orders,
        stdout: true,
        execArgv: [],
        resourceLimits: HEAP,
      }),
  );
  try {
    await Promise.all(threads.map(work));
  } finally {
    stop.abort();
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
