import type { Cache } from '../cache/cache.js';
import { hasCode } from '../errors.js';
import { wasContended } from './contention.js';
import type { PrivatePaths } from './private-paths.js';
import { bestRunners, type Protection } from './protection.js';
import type { Run, Runner, RunRequest } from './run.js';
import type { Slots } from './slots.js';

export interface TimedRun extends Run {
  /** Others of our jobs ran beside it. */
  crowded: boolean;
  /** Its times may be too high. */
  contended: boolean;
}

export interface Sandbox {
  protection: Protection;
  run(request: RunRequest, options?: { alone?: boolean; signal?: AbortSignal }): Promise<TimedRun>;
  close(): Promise<void>;
}

interface SandboxOptions {
  cache: Cache;
  slots: Slots;
  wanted: boolean;
  privatePaths: PrivatePaths;
}

/** Runs a program in each slot, under the best protection that this machine has. */
export async function openSandbox(options: SandboxOptions): Promise<Sandbox> {
  const { protection, start } = await bestRunners(options.cache, options.wanted);
  const runners = new Map<number, Promise<Runner>>();
  const closeRunner = (runner: Promise<Runner>): Promise<void> => runner.then((it) => it.close()).catch(() => {});
  let closed = false;

  return {
    protection,
    async run(request, { alone = false, signal } = {}) {
      const { command } = request;
      const readable = [...command.readable, ...options.privatePaths.publicParts(command.installed ?? [])];
      return options.slots.use(async (slot) => {
        signal?.throwIfAborted();
        if (closed) throw new Error('the sandbox is closed');
        const runner = runners.get(slot.index) ?? start();
        runners.set(slot.index, runner);
        try {
          const run = await (await runner).run({ ...request, command: { ...command, readable } }, signal);
          return { ...run, crowded: slot.crowded, contended: wasContended(run, slot.crowded) };
        } catch (error) {
          // A launcher that failed once is replaced, so that it costs one run and not all that follow.
          if (hasCode(error, 'judge')) {
            runners.delete(slot.index);
            await closeRunner(runner);
          }
          throw error;
        }
      }, alone);
    },
    async close() {
      closed = true;
      await Promise.all([...runners.values()].map(closeRunner));
    },
  };
}
