import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import { type JobData, UNCLAIMED_SECONDS } from './messages.js';

export type Finished = { index: number } & ({ reply: unknown } | { failure: string });

const JOB_OPTIONS = {
  attempts: 2,
  removeOnComplete: { age: UNCLAIMED_SECONDS },
  removeOnFail: { age: UNCLAIMED_SECONDS },
};

/**
 * One client's jobs in a shared queue. A job's id is fixed by the client and the submission, so sending it again
 * adds nothing, and a result is taken for each id once. That makes every step safe to repeat after an outage.
 */
export class Batch {
  readonly #queue: Queue<JobData>;
  readonly #prefix = `${randomUUID()}-`;
  readonly #open = new Map<string, JobData>();

  constructor(queue: Queue<JobData>) {
    this.#queue = queue;
  }

  get size(): number {
    return this.#open.size;
  }

  async send(jobs: [index: number, data: JobData][]): Promise<void> {
    const named = jobs.map(([index, data]) => [this.#prefix + index, data] as const);
    for (const [id, data] of named) this.#open.set(id, data);
    await this.#add(named);
  }

  /** Replaces any job that Redis has lost. */
  async resend(): Promise<void> {
    await this.#add([...this.#open]);
  }

  /** Takes this client's finished jobs out of Redis. It reads their state, since an event can be missed. */
  async collect(): Promise<Finished[]> {
    const ids = (await this.#queue.getRanges(['completed', 'failed'])).filter((id) => id.startsWith(this.#prefix));
    const finished = await Promise.all(
      ids.map(async (id): Promise<Finished[]> => {
        const job = await this.#queue.getJob(id);
        await this.#queue.remove(id);
        if (!job || !this.#open.delete(id)) return [];
        const index = Number(id.slice(this.#prefix.length));
        return [job.returnvalue ? { index, reply: job.returnvalue } : { index, failure: job.failedReason }];
      }),
    );
    return finished.flat();
  }

  /** A job that is being judged cannot be removed. It is marked, and its worker removes it. */
  async withdraw(): Promise<void> {
    await Promise.all(
      [...this.#open].map(async ([id, data]) => {
        if (await this.#queue.remove(id)) return;
        await (await this.#queue.getJob(id))?.updateData({ ...data, withdrawn: true });
        await this.#queue.remove(id);
      }),
    );
  }

  async #add(jobs: (readonly [string, JobData])[]): Promise<void> {
    if (jobs.length > 0)
      await this.#queue.addBulk(
        jobs.map(([jobId, data]) => ({ name: 'judge', data, opts: { ...JOB_OPTIONS, jobId } })),
      );
  }
}
