import { readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unlessThrown } from '../support/errors.js';
import { isWithin } from '../support/files/walk.js';

/** A grant that ends in this lets a folder be listed, and none of its files be read. files.c is the other end. */
export const NAMES_ONLY = '/.';

/**
 * Landlock can only grant a whole folder. When something private lies inside a system folder (this package in
 * /usr/lib/node_modules, say), the folder is granted piece by piece, around it.
 */
export class PrivatePaths {
  readonly #paths = new Set<string>();
  /** The answers of `publicParts`, which is asked at every run. */
  readonly #cachedGrants = new Map<string, string[]>();

  add(path: string): void {
    const realPath = existingRealPath(path);
    if (realPath) this.#paths.add(realPath);
    this.#cachedGrants.clear();
  }

  /** The paths to grant, so that all in `folders` can be read but what is private. */
  publicParts(folders: string[]): string[] {
    const key = folders.join('\0');
    let grants = this.#cachedGrants.get(key);
    if (!grants) {
      grants = outermost(new Set(folders.flatMap((folder) => this.#grantsFor(folder))));
      this.#cachedGrants.set(key, grants);
    }
    return grants;
  }

  #grantsFor(folder: string): string[] {
    const realPath = existingRealPath(folder);
    if (!realPath || this.#paths.has(realPath)) return [];
    return folder.endsWith(NAMES_ONLY) ? [realPath + NAMES_ONLY] : this.#splitAroundPrivate(realPath);
  }

  #splitAroundPrivate(folder: string): string[] {
    if (this.#paths.has(folder)) return [];
    const holdsPrivate = [...this.#paths].some((path) => isWithin(folder, path));
    if (!holdsPrivate) return [folder];
    // A link is left out: it grants its target, which may be the very thing to hide.
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isSymbolicLink())
      .flatMap((entry) => this.#splitAroundPrivate(join(folder, entry.name)));
  }
}

/** Without those that lie in another: every run pays for each grant. */
function outermost(grants: Set<string>): string[] {
  const liesInGrant = (path: string): boolean => {
    const parent = dirname(path);
    return parent !== path && (grants.has(parent) || liesInGrant(parent));
  };
  return [...grants].filter((path) => !liesInGrant(path));
}

function existingRealPath(path: string): string | undefined {
  return unlessThrown(() => realpathSync.native(path));
}
