import { sha256 } from '../../files/hash.js';
import { taskFault } from '../../task/fault.js';
import type { Manifest } from '../../task/manifest.js';
import { readManifest } from '../../task/read-manifest.js';
import type { DrawOrders, TestData } from '../../task/tests.js';

export type Pin = Manifest['tests'][number];

/** Holds freshly made tests to a committed manifest. */
export class Pins {
  readonly tests: Pin[];
  readonly #path: string;
  readonly #byName: Map<string, Pin>;

  /** Undefined if the manifest is about another seed or format. */
  static matching(path: string, { seed, format }: DrawOrders): Pins | undefined {
    const manifest = readManifest(path);
    return manifest.seed === seed && manifest.inputFormat === format ? new Pins(path, manifest) : undefined;
  }

  private constructor(path: string, { tests }: Manifest) {
    this.tests = tests;
    this.#path = path;
    this.#byName = new Map(tests.map((test) => [test.name, test]));
  }

  pinOf(name: string): Pin {
    return this.#byName.get(name) ?? this.#fail(`test ${name} is not in`);
  }

  verify({ name, subtasks, input, answer }: TestData): void {
    const pinned = this.pinOf(name);
    if (pinned.sha256 !== sha256(input)) this.#fail(`the input of test ${name} differs from`);
    if (pinned.answerSha256 !== sha256(answer)) this.#fail(`the answer of test ${name} differs from`);
    if (pinned.subtasks.join() !== subtasks.join()) this.#fail(`the subtasks of test ${name} differ from`);
  }

  #fail(difference: string): never {
    throw taskFault(`${difference} ${this.#path}: a generator has changed, or is not deterministic`);
  }
}

/** Whether a test is exactly as it was when it was pinned, and so when it was proved. */
export function matches({ subtasks, input, answer }: TestData, pin: Pin): boolean {
  return pin.sha256 === sha256(input) && pin.answerSha256 === sha256(answer) && pin.subtasks.join() === subtasks.join();
}
