import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isWithin } from '../files/walk.js';

/**
 * Landlock can only grant a whole folder. When something private lies inside a system folder (this package in
 * /usr/lib/node_modules, say), the folder is granted piece by piece, around it.
 */
export class PrivatePaths {
  readonly #paths = new Set<string>();
  readonly #pieces = new Map<string, string[]>();

  add(path: string): void {
    for (const real of resolved(path)) this.#paths.add(real);
    this.#pieces.clear();
  }

  publicParts(folders: string[]): string[] {
    const key = folders.join('\0');
    const pieces =
      this.#pieces.get(key) ?? [...new Set(folders.flatMap(resolved))].flatMap((real) => this.#around(real));
    this.#pieces.set(key, pieces);
    return pieces;
  }

  #around(folder: string): string[] {
    const inside = [...this.#paths].filter((path) => path !== folder && isWithin(folder, path));
    if (inside.length === 0) return [folder];
    // A link is left out: it grants its target, which may be the very thing to hide.
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isSymbolicLink())
      .map((entry) => join(folder, entry.name))
      .flatMap((child) => (inside.includes(child) ? [] : this.#around(child)));
  }
}

function resolved(path: string): string[] {
  try {
    return [realpathSync.native(path)];
  } catch {
    return [];
  }
}
