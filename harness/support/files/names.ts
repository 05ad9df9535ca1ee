import { isUtf8 } from 'node:buffer';
import { basename, dirname, extname } from 'node:path';

const IGNORED_NAMES = new Set(['node_modules', '__MACOSX', '__pycache__']);

/** A hidden name, or a folder that a tool leaves behind. It is passed over without a mention. */
export function isIgnored(name: string): boolean {
  return name.startsWith('.') || IGNORED_NAMES.has(name);
}

/** A file's name, without its folder and its extension. */
export function stemOf(path: string): string {
  return basename(path, extname(path));
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

/** A file's name as text. One legacy code page cannot be told from another, so the commonest is assumed. */
export function decodeName(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

/** Of a relative path, the nearest first. */
export function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === '.' ? [] : [parent, ...foldersAbove(parent)];
}
