import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { hasCode } from '../errors.js';
import { digest } from '../files/hash.js';
import { discard, markAsUsed } from './eviction.js';

const OPEN_MS = 200;

/**
 * Small results, saved one by one as they arrive, so that an interrupted run resumes. Each is a line with its own
 * checksum: a torn or damaged line is a miss and harms no other, and several harnesses may append at once.
 */
export class Journal<Value> {
  readonly #path: string;
  readonly #onGrowth: () => void;
  readonly #values = new Map<string, Value>();
  #fd: number | undefined;

  constructor(path: string, onGrowth: () => void) {
    this.#path = path;
    this.#onGrowth = onGrowth;
    for (const line of readLines(path)) {
      const space = line.indexOf(' ');
      const checksum = line.slice(0, space);
      const record = line.slice(space + 1);
      if (checksum !== digest(record)) continue;
      const [id, value] = JSON.parse(record) as [string, Value];
      this.#values.set(id, value);
    }
  }

  get(id: string): Value | undefined {
    return this.#values.get(id);
  }

  set(id: string, value: Value): void {
    this.#values.set(id, value);
    const record = JSON.stringify([id, value]);
    try {
      this.#fd ??= this.#open();
      // The line break comes first, to end any line that a killed harness left unfinished.
      writeSync(this.#fd, `\n${digest(record)} ${record}`);
      this.#onGrowth();
    } catch {
      // A result that cannot be saved is still right. It will be computed again.
    }
  }

  /** A call has a journal for each of its tasks, which may be more than it can keep open. */
  #open(): number {
    setTimeout(() => this.close(), OPEN_MS).unref();
    return openSync(this.#path, 'a');
  }

  close(): void {
    if (this.#fd !== undefined) closeSync(this.#fd);
    this.#fd = undefined;
  }
}

function readLines(path: string): string[] {
  try {
    markAsUsed(path);
    return readFileSync(path, 'utf8').split('\n');
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) discard(path);
    return [];
  }
}
