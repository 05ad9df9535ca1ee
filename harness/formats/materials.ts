// What the formats share in finding a package's statement and attachments.
import { basename, extname, relative } from 'node:path';
import type { Materials, Statement } from '../task/materials.js';
import type { PackageFiles } from './package-files.js';

/** The files beneath a folder that can be read, by their paths from it. */
export function filesIn(files: PackageFiles, folder: string, wanted = (_path: string) => true): Map<string, Buffer> {
  const paths = files.beneath(folder).filter((path) => wanted(path) && !files.problemWith(path));
  return new Map(paths.map((path) => [relative(folder, path), files.bytes(path)]));
}

export function isImage(path: string): boolean {
  return /\.(?:png|jpe?g|svg|gif)$/i.test(path);
}

/** None if the file is not there, or is of another type. */
export function statementAt(files: PackageFiles, path: string, language: string): Statement[] {
  const type = extname(path).slice(1);
  if (files.problemWith(path) || !(type === 'md' || type === 'tex' || type === 'pdf')) return [];
  return [{ language, type, bytes: type === 'pdf' ? files.bytes(path) : Buffer.from(files.text(path)) }];
}

/** The heading at the top of a statement. */
export function titleOf(statements: Statement[]): string | undefined {
  const heading = /^\s*# +(.+)|\\problemname\{([^\\$\n{}]+)\}/;
  const texts = [...statements.filter(({ language }) => language === 'en'), ...statements].filter(
    ({ type }) => type !== 'pdf',
  );
  return texts.map(({ bytes }) => heading.exec(String(bytes))?.slice(1).join('').trim()).find(Boolean);
}

/** A line for what is at the top of a package and is not `carried`. */
export function otherParts(files: PackageFiles, carried: RegExp): Materials['leftOut'] {
  const others = files.list('.').filter((path) => !carried.test(basename(path)));
  return others.length > 0 ? [others.map((path) => (files.isFolder(path) ? `${path}/` : path)).join(', ')] : [];
}
