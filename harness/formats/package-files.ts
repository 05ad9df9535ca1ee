// A package is not trusted. Every file of it is read through here, where a link is followed only within the package's
// git work tree, or else within the package.
import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type * as z from 'zod/mini';
import { readJson } from '../files/json.js';
import { MIB, readUpTo } from '../files/read.js';
import { isFile, isWithin } from '../files/walk.js';
import type { Session } from '../session.js';
import { packageFault } from '../task/fault.js';
import type { StoredFile } from '../task/tests.js';
import { decodeText } from '../text/decode.js';
import { counted, naturalOrder } from '../text/wording.js';

const MAX_FILE_MIB = 1024;
const MAX_TEXT_MIB = 16;
const MAX_ENTRIES = 200_000;
const IGNORED = /^(?:\..*|__MACOSX|__pycache__|node_modules|Thumbs\.db|desktop\.ini)$/s;

/** Where git cannot make links, as on Windows, it writes each as a file that holds the link's target. */
const LINK_AS_TEXT = /^\.\.\/[^\n\0]{1,250}$/;
const LFS_POINTER = /^version https:\/\/git-lfs/;

type Place = { real: string; problem?: undefined } | { real?: undefined; problem: string };

export class PackageFiles {
  readonly session: Session;
  readonly root: string;
  /** How the user knows the root. */
  readonly shown: string;
  readonly #boundary: string;
  readonly #origin: string | undefined;

  /** `origin` stamps a folder that was made anew from something else, such as an archive. */
  constructor(session: Session, root: string, shown: string, origin?: { stamp: string; boundary: string }) {
    this.session = session;
    this.root = realpathSync(root);
    this.shown = shown;
    this.#origin = origin?.stamp;
    this.#boundary = origin ? realpathSync(origin.boundary) : (workTreeOf(this.root) ?? this.root);
  }

  /** Also true of a link that cannot be followed, so that reading it says why. */
  has(path: string): boolean {
    try {
      return lstatSync(resolve(this.root, path)) !== undefined;
    } catch {
      return false;
    }
  }

  /** Why a file cannot be read, if it cannot. */
  problemWith(path: string): string | undefined {
    return this.#locate(path).problem;
  }

  isFolder(path: string): boolean {
    const { real } = this.#locate(path);
    return real !== undefined && statSync(real).isDirectory();
  }

  /** The paths in a folder, in a stable order. None if it is not there. */
  list(folder: string): string[] {
    if (!this.has(folder) || !statSync(this.real(folder)).isDirectory()) return [];
    const names = readdirSync(this.real(folder)).filter((name) => !IGNORED.test(name));
    return names.sort(naturalOrder).map((name) => join(folder, name));
  }

  /** The files beneath a folder. A link to a folder above itself is not followed. */
  beneath(folder: string): string[] {
    const found: string[] = [];
    let count = 0;
    const visit = (path: string, above: string[]): void => {
      if (++count > MAX_ENTRIES)
        throw packageFault(`${folder} holds more than the limit of ${counted(MAX_ENTRIES, 'file')}`);
      if (!this.isFolder(path)) found.push(path);
      else if (!above.includes(this.real(path)))
        for (const entry of this.list(path)) visit(entry, [...above, this.real(path)]);
    };
    if (this.has(folder)) visit(folder, []);
    return found;
  }

  real(path: string): string {
    const { real, problem } = this.#locate(path);
    if (real === undefined) throw packageFault(problem);
    return real;
  }

  size(path: string): number {
    return statSync(this.real(path)).size;
  }

  bytes(path: string, limitMiB = MAX_FILE_MIB): Buffer {
    if (!isFile(this.real(path))) throw packageFault(`${path} is not a file`);
    const bytes = readUpTo(this.real(path), limitMiB * MIB);
    if (!bytes) throw packageFault(`${path} is larger than the limit of ${limitMiB} MiB`);
    return bytes;
  }

  text(path: string, limitMiB = MAX_TEXT_MIB): string {
    const text = decodeText(this.bytes(path, limitMiB));
    if (text === undefined) throw packageFault(`${path} is not text`);
    return text;
  }

  /** The text files among `paths`, by their names within `folder`. What someone has compiled there is left out. */
  texts(folder: string, paths = this.beneath(folder)): Record<string, string> {
    const small = paths.filter((path) => this.size(path) <= MAX_TEXT_MIB * MIB);
    const entries = small.map((path) => [relative(folder, path), decodeText(this.bytes(path))]);
    return Object.fromEntries(entries.filter(([, text]) => text !== undefined));
  }

  json<T>(path: string, schema: z.ZodMiniType<T>, what: string): T {
    return readJson(this.real(path), schema, what, join(this.shown, path));
  }

  stored(path: string): StoredFile {
    const real = this.real(path);
    const { size, ctimeMs } = statSync(real);
    const stamp = this.#origin ? `${this.#origin} ${relative(this.#boundary, real)}` : `${real} ${size} ${ctimeMs}`;
    return { label: path, stamp, read: () => this.bytes(path) };
  }

  /** `problems` has a line for each test that is left out. */
  warnOfMissingTests(problems: string[]): void {
    if (problems.length === 0) return;
    const examples = `${problems.slice(0, 3).join('; ')}${problems.length > 3 ? '; …' : ''}`;
    this.session.warn(`the package lacks ${counted(problems.length, 'test')}, so scores may be wrong: ${examples}`);
  }

  #locate(path: string, hops = 0): Place {
    const full = resolve(this.root, path);
    const link = (): string => (lstatSync(full).isSymbolicLink() ? `is a link to ${readlinkSync(full)}, which ` : '');
    if (!existsSync(full)) {
      if (!this.has(path)) return { problem: `${path} is missing` };
      const cure = existsSync(join(this.#boundary, '.gitmodules')) ? ' (git submodule update --init may bring it)' : '';
      return { problem: `${path} ${link()}is missing${cure}` };
    }
    const real = realpathSync.native(full);
    if (!isWithin(this.#boundary, real) || relative(this.#boundary, real).split(sep).includes('.git')) {
      return { problem: `${path} ${link()}is outside the package` };
    }
    const status = statSync(real);
    const content = status.isFile() && status.size < 256 && status.size > 3 ? readFileSync(real, 'utf8') : '';
    if (LFS_POINTER.test(content)) return { problem: `${path} is only a Git LFS pointer` };
    if (!LINK_AS_TEXT.test(content) || hops > 8) return { real };
    const target = this.#locate(resolve(dirname(real), content), hops + 1);
    return target.real ? target : { problem: `${path} stands for a link to ${content}, which cannot be followed` };
  }
}

function workTreeOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return folder === dirname(folder) ? undefined : workTreeOf(dirname(folder));
}
