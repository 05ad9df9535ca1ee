import { identity } from './order.js';

export class DisjointSets {
  readonly #parent: Int32Array;

  constructor(size: number) {
    this.#parent = identity(size);
  }

  find(item: number): number {
    const parent = this.#parent;
    let at = item;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]!]!;
      at = parent[at]!;
    }
    return at;
  }

  /** False if they were together already. */
  join(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.#parent[rootB] = rootA;
    return rootA !== rootB;
  }
}
