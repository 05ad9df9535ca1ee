import { readdirSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { fileError } from '../errors.js';
import { sortedNaturally } from '../text/wording.js';
import { isIgnored } from './names.js';

/**
 * The files beneath a folder, relative to it and in a stable order. Hidden names and tools' folders are left out,
 * and links to folders are not followed.
 */
export function listFiles(folder: string, subfolder = ''): string[] {
  const listedFolder = join(folder, subfolder);
  try {
    const entries = readdirSync(listedFolder, { withFileTypes: true }).filter(({ name }) => !isIgnored(name));
    return sortedNaturally(entries, ({ name }) => name).flatMap((entry) => {
      const path = join(subfolder, entry.name);
      if (entry.isDirectory()) return listFiles(folder, path);
      return entry.isFile() || isFile(join(folder, path)) ? [path] : [];
    });
  } catch (error) {
    // An unreadable subfolder is returned as a file, so that whoever reads it reports it, and carries on.
    if (subfolder) return [subfolder + sep];
    throw fileError('read', listedFolder, error);
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Whether the path is the folder or lies beneath it. Links are not followed. */
export function isWithin(folder: string, path: string): boolean {
  const relativePath = relative(folder, path);
  return relativePath !== '..' && !relativePath.startsWith(`..${sep}`) && !isAbsolute(relativePath);
}
