// An open task takes some kilobytes for each of its tests, and a file of rows may have a million tests.
import type { ListedTask } from '../formats/task-list.js';

const MAX_OPEN_TESTS = 20_000;

interface OpenTask {
  tests: number;
  /** Whoever is still using it goes on. It is opened anew for the next. */
  forget(): void;
}

/** Has the tasks that were used longest ago forgotten, once there are too many tests. */
export class OpenTasks {
  /** The one that was used last comes last. */
  readonly #tasks = new Map<string, OpenTask>();
  #tests = 0;

  markAsUsed({ id, path }: Pick<ListedTask, 'id' | 'path'>, tests: number, forget: OpenTask['forget']): void {
    // Only a row is sure to be cheap to open again.
    if (path !== undefined) return;
    this.#remove(id);
    this.#tasks.set(id, { tests, forget });
    this.#tests += tests;
    for (const [oldestId, oldest] of this.#tasks) {
      if (this.#tests <= MAX_OPEN_TESTS || oldestId === id) break;
      this.#remove(oldestId);
      oldest.forget();
    }
  }

  #remove(id: string): void {
    this.#tests -= this.#tasks.get(id)?.tests ?? 0;
    this.#tasks.delete(id);
  }
}
