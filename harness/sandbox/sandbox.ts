import type { Cache } from '../cache/cache.js';
import { hasCode } from '../errors.js';
import { buildLauncher, NoLauncher } from './build-launcher.js';
import { startLauncher } from './launcher.js';
import { plainRunner } from './plain-runner.js';
import type { PrivatePaths } from './private-paths.js';
import type { Run, Runner, RunRequest } from './run.js';
import { Slots } from './slots.js';

/** What is in force. Without the sandbox, the launcher may still be there to measure. */
export type Protection =
  | { isolation: 'sandbox'; measured: true; landlockAbi: number }
  | { isolation: 'none'; measured: boolean; reason: string };

export interface Sandbox {
  protection: Protection;
  run(request: RunRequest, options?: { alone?: boolean; signal?: AbortSignal }): Promise<Run & { crowded: boolean }>;
  close(): Promise<void>;
}

interface SandboxOptions {
  cache: Cache;
  jobs: number;
  wanted: boolean;
  privatePaths: PrivatePaths;
}

/** Runs up to `jobs` programs at once, under the best protection that this machine has. */
export async function openSandbox(options: SandboxOptions): Promise<Sandbox> {
  const { protection, first, startAnother } = await bestRunner(options);
  const runners = new Map([[0, Promise.resolve(first)]]);
  const slots = new Slots(options.jobs);
  const closeRunner = (runner: Promise<Runner>): Promise<void> => runner.then((it) => it.close()).catch(() => {});
  let closed = false;

  return {
    protection,
    async run(request, { alone = false, signal } = {}) {
      const { command } = request;
      const readable = [...command.readable, ...options.privatePaths.publicParts(command.installed ?? [])];
      const slot = await slots.acquire(alone);
      try {
        signal?.throwIfAborted();
        if (closed) throw new Error('the sandbox is closed');
        const runner = runners.get(slot.index) ?? startAnother();
        runners.set(slot.index, runner);
        try {
          const run = await (await runner).run({ ...request, command: { ...command, readable } }, signal);
          return { ...run, crowded: slot.crowded };
        } catch (error) {
          // A launcher that failed once is replaced, so that it costs one run and not all that follow.
          if (hasCode(error, 'judge')) {
            runners.delete(slot.index);
            await closeRunner(runner);
          }
          throw error;
        }
      } finally {
        slot.release();
      }
    },
    async close() {
      closed = true;
      await Promise.all([...runners.values()].map(closeRunner));
    },
  };
}

interface RunnerKind {
  protection: Protection;
  first: Runner;
  startAnother(): Promise<Runner>;
}

async function bestRunner({ cache, wanted }: SandboxOptions): Promise<RunnerKind> {
  let executable: string;
  try {
    executable = await buildLauncher(cache);
  } catch (error) {
    if (!(error instanceof NoLauncher)) throw error;
    const protection = { isolation: 'none', measured: false, reason: error.message } as const;
    return { protection, first: plainRunner, startAnother: async () => plainRunner };
  }
  const first = await startLauncher(executable, wanted);
  const { landlockAbi } = first;
  const reason = wanted
    ? 'this kernel offers no Landlock (it needs Linux 5.13 or later, with "landlock" in its lsm= list)'
    : 'it was turned off';
  const protection: Protection =
    landlockAbi > 0
      ? { isolation: 'sandbox', measured: true, landlockAbi }
      : { isolation: 'none', measured: true, reason };
  return { protection, first, startAnother: () => startLauncher(executable, wanted) };
}
