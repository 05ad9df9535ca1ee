import { closedFolderWarning, explainClosedFolder } from './closed-folders.js';
import { asOneRun, wasContended } from './contention.js';
import type { Machine } from './machine.js';
import type { PrivatePaths } from './private-paths.js';
import type { Protection } from './protection.js';
import type { Conversation, ConversationRequest, Run, Runner, RunRequest } from './run.js';
import type { Slot } from './slots.js';

/** What may have disturbed a measurement. */
interface Disturbance {
  /** Others of our jobs ran beside it. */
  crowded: boolean;
  /** Its times may be too high. */
  contended: boolean;
}

export type TimedRun = Run & Disturbance;

export interface RunOptions {
  /** Waits until nothing else of ours runs, and lets nothing start meanwhile. */
  alone?: boolean;
  signal?: AbortSignal;
}

interface SandboxOptions {
  machine: Machine;
  protection: Protection;
  /** The session's private folder in the cache. */
  workspace: string;
  privatePaths: PrivatePaths;
  /** Aborted when the session closes. */
  closing: AbortSignal;
  warn(text: string): void;
}

/** Runs one session's programs on the machine's runners, and keeps that session's private paths from them. */
export class Sandbox {
  readonly protection: Protection;
  readonly #options: SandboxOptions;
  readonly #checkedPaths = new Set<string>();

  constructor(options: SandboxOptions) {
    this.protection = options.protection;
    this.#options = options;
  }

  run = (request: RunRequest, options: RunOptions = {}): Promise<TimedRun> =>
    this.#withRunner([request], options, async (runner, slot) => {
      const run = await runner.run(this.#confine(request), options.signal);
      return { ...run, crowded: slot.crowded, contended: wasContended(run, slot.crowded) };
    });

  /** Its programs take turns, so they share one slot. */
  converse = (request: ConversationRequest, options: RunOptions = {}): Promise<Conversation & Disturbance> =>
    this.#withRunner([request.interactor, ...request.partners], options, async (runner, slot) => {
      const interactor = this.#confine(request.interactor);
      const partners = request.partners.map((partner) => this.#confine(partner));
      const conversation = await runner.converse({ ...request, interactor, partners }, options.signal);
      const contended = wasContended(asOneRun(conversation), slot.crowded);
      return { ...conversation, crowded: slot.crowded, contended };
    });

  async #withRunner<T>(
    requests: RunRequest[],
    options: RunOptions,
    work: (runner: Runner, slot: Slot) => Promise<T>,
  ): Promise<T> {
    const { machine, closing, workspace } = this.#options;
    try {
      return await machine.withRunner({ ...options, closing }, work);
    } catch (error) {
      if (this.protection.isolation === 'none') throw error;
      const programs = requests.flatMap(({ command }) => command.argv.slice(0, 1));
      throw explainClosedFolder(error, workspace, programs);
    }
  }

  /** Makes the installed folders readable, but for what is private in them. */
  #confine(request: RunRequest): RunRequest {
    const { command } = request;
    const installed = command.installed ?? [];
    if (this.protection.isolation === 'sandbox') this.#warnOfClosedFolders([...command.readable, ...installed]);
    const readable = [...command.readable, ...this.#options.privatePaths.publicParts(installed)];
    return { ...request, command: { ...command, readable } };
  }

  #warnOfClosedFolders(paths: string[]): void {
    for (const path of paths) {
      if (this.#checkedPaths.has(path) || path.startsWith(this.#options.workspace)) continue;
      this.#checkedPaths.add(path);
      const warning = closedFolderWarning(path);
      if (warning) this.#options.warn(warning);
    }
  }
}
