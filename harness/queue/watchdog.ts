import type { Queue } from 'bullmq';
import { CoasterError } from '../errors.js';
import type { Session } from '../session.js';
import type { Connection } from './connection.js';

const CHECK_MS = 500;
const NOTICE_MS = 3000;
const FIRST_WORKER_MS = 6000;

/** Long enough for a supervisor to restart Redis or a worker. */
const OUTAGE_MS = 60_000;

/** Watches for a server or workers that are gone, which would otherwise leave a client waiting for ever. */
export class Watchdog {
  workers = 0;
  readonly #alarm = new AbortController();
  readonly #timer: NodeJS.Timeout;
  #answeredAt = performance.now();
  #staffedAt = performance.now();
  #everStaffed = false;
  #noticed = false;

  constructor(session: Session, queue: Queue, { label }: Connection) {
    const countWorkers = async (): Promise<void> => {
      this.workers = await queue.getWorkersCount();
      this.#answeredAt = performance.now();
      if (this.workers === 0) return;
      this.#staffedAt = performance.now();
      this.#everStaffed = true;
      this.#noticed = false;
    };
    const check = (): void => {
      countWorkers().catch(() => {});
      const waited = performance.now() - this.#staffedAt;
      const silent = performance.now() - this.#answeredAt > NOTICE_MS - 2 * CHECK_MS;
      const trouble = silent ? `the queue at ${label} has stopped answering` : `no worker is connected to ${label}`;
      if (!this.#everStaffed && waited > FIRST_WORKER_MS) {
        this.#alarm.abort(new CoasterError('usage', `${trouble}. Start one with: coaster worker --queue ${label}`));
      } else if (waited > OUTAGE_MS) {
        this.#alarm.abort(new CoasterError('judge', `${trouble}: gave up after ${OUTAGE_MS / 1000} s`));
      } else if (this.#everStaffed && waited > NOTICE_MS && !this.#noticed) {
        this.#noticed = true;
        session.notice(`${trouble}: waiting up to ${OUTAGE_MS / 1000} s`);
      }
    };
    check();
    this.#timer = setInterval(check, CHECK_MS);
  }

  get signal(): AbortSignal {
    return this.#alarm.signal;
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
