import { setTimeout } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { CoasterError } from '../errors.js';
import type { Session } from '../session.js';

const CHECK_MS = 250;
const NOTICE_MS = 3000;
const FIRST_WORKER_MS = 5000;

/** Long enough for a supervisor to restart Redis or a worker. */
const OUTAGE_MS = 60_000;

/** Watches for a server or workers that are gone, which would otherwise leave a client waiting for ever. */
export class Watchdog {
  workers = 0;
  readonly #session: Session;
  readonly #queue: Queue;
  readonly #label: string;
  readonly #alarm = new AbortController();
  #asking = false;
  /** Counted in checks and not by the clock, so that a client that was busy or suspended blames nobody. */
  #waitedMs = 0;

  constructor(session: Session, queue: Queue, label: string) {
    this.#session = session;
    this.#queue = queue;
    this.#label = label;
  }

  get signal(): AbortSignal {
    return this.#alarm.signal;
  }

  /** Waits briefly for a first worker, and then keeps watch until the session closes. */
  async start(): Promise<void> {
    for (let waited = 0; this.workers === 0; waited += CHECK_MS) {
      if (waited >= FIRST_WORKER_MS)
        throw new CoasterError('usage', `${this.#trouble()}. Start one with: coaster worker --queue ${this.#label}`);
      await Promise.race([this.#count(), setTimeout(CHECK_MS)]);
      if (this.workers === 0) await setTimeout(CHECK_MS, undefined, { signal: this.#session.signal });
    }
    const timer = setInterval(() => this.#check(), CHECK_MS);
    this.#session.onClose(() => clearInterval(timer));
  }

  async #count(): Promise<void> {
    if (this.#asking) return;
    this.#asking = true;
    this.workers = await this.#queue.getWorkersCount().catch(() => 0);
    this.#asking = false;
    if (this.workers > 0) this.#waitedMs = 0;
  }

  #check(): void {
    this.#waitedMs += CHECK_MS;
    if (this.#waitedMs === NOTICE_MS) this.#session.notice(`${this.#trouble()}: waiting up to ${OUTAGE_MS / 1000} s`);
    if (this.#waitedMs === OUTAGE_MS)
      this.#alarm.abort(new CoasterError('judge', `${this.#trouble()}: gave up after ${OUTAGE_MS / 1000} s`));
    this.#count();
  }

  #trouble(): string {
    return this.#asking
      ? `the queue at ${this.#label} has stopped answering`
      : `no worker is connected to ${this.#label}`;
  }
}
