// The folder of `--tasks`, as a tree. Only names are taken from outside a boundary.
// What cannot be read is left out: whoever needs it reads it again, and reports why that fails.
import { type Dirent, lstatSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { unlessThrown } from '../../support/errors.js';
import { decodeText } from '../../support/text/decode.js';
import { Boundary, readWhole } from '../../task/boundary.js';
import { inOrder, MAX_TEXT_MIB, type Tree, type TreeEntry } from './tree.js';

/** The user may gather tasks by links. In an unpacked archive, a link that leads out of it is left out. */
export function diskTree(root: string, origin: 'user' | 'archive'): Tree {
  const archive = origin === 'archive' ? Boundary.of(root) : undefined;
  const listings = new Map<string, TreeEntry[] | undefined>();

  function entryOf(folder: string, entry: Dirent): TreeEntry[] {
    const { name } = entry;
    if (!entry.isSymbolicLink()) return [{ name, kind: entry.isDirectory() ? 'folder' : 'file' }];
    const path = join(root, folder, name);
    if (archive?.locate(join(folder, name)).problem) return [];
    return [{ name, kind: unlessThrown(() => statSync(path).isDirectory()) ? 'linked folder' : 'file' }];
  }

  function list(folder: string): TreeEntry[] | undefined {
    if (!listings.has(folder)) {
      const entries = unlessThrown(() => readdirSync(join(root, folder), { withFileTypes: true }));
      listings.set(folder, entries && inOrder(entries.flatMap((entry) => entryOf(folder, entry))));
    }
    return listings.get(folder);
  }

  async function readText(path: string): Promise<string | undefined> {
    if (!list(dirname(path))?.some(({ name }) => name === basename(path))) return undefined;
    return unlessThrown(() => {
      // cph hides its files. One that is no link cannot lead out of its folder.
      const own = join(root, path);
      const real = lstatSync(own).isFile() ? own : Boundary.of(dirname(own)).locate(basename(own)).real;
      return real && decodeText(readWhole(real, path, MAX_TEXT_MIB));
    });
  }
  return { list, readText };
}
