import { CoasterError } from '../../errors.js';
import { sha256 } from '../../files/hash.js';
import type { TestData } from '../task.js';
import type { Manifest } from './manifest.js';
import { readManifest } from './read-manifest.js';

/** Holds freshly made tests to a committed manifest. */
export class Pins {
  readonly #path: string;
  readonly #unseen: Map<string, Manifest['tests'][number]>;

  /** Undefined if the manifest is about another seed or format. */
  static matching(path: string, seed: number, format: string): Pins | undefined {
    const manifest = readManifest(path);
    return manifest.seed === seed && manifest.inputFormat === format ? new Pins(path, manifest) : undefined;
  }

  private constructor(path: string, { tests }: Manifest) {
    this.#path = path;
    this.#unseen = new Map(tests.map((test) => [test.name, test]));
  }

  verify({ name, subtasks, input, answer }: TestData): void {
    const pinned = this.#unseen.get(name);
    this.#unseen.delete(name);
    if (!pinned) this.#fail(`test ${name} is not in`);
    if (pinned.sha256 !== sha256(input)) this.#fail(`the input of test ${name} differs from`);
    if (pinned.answerSha256 !== sha256(answer)) this.#fail(`the answer of test ${name} differs from`);
    if (pinned.subtasks.join() !== subtasks.join()) this.#fail(`the subtasks of test ${name} differ from`);
  }

  verifyComplete(): void {
    for (const name of this.#unseen.keys()) this.#fail(`test ${name} is no longer made, but is in`);
  }

  #fail(difference: string): never {
    throw new CoasterError('judge', `${difference} ${this.#path}: a generator has changed, or is not deterministic`);
  }
}
