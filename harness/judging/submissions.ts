import { realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { CoasterError, fileError } from '../errors.js';
import { MIB, readUpTo } from '../files/read.js';
import { filesBeneath } from '../files/walk.js';
import { CompileError, type Language } from '../languages/language.js';
import { languageOf, languages } from '../languages/registry.js';
import { decodeText } from '../text/decode.js';

export const MAX_SOURCE_BYTES = MIB;

/** The sample grader, which contestants keep beside their solutions. */
const SAMPLE_GRADER = /^grader\.\w+$/;

export interface Submission {
  /** As it is shown. */
  file: string;
  language: Language;
  /** Throws a CompileError for a file that cannot be a source, and a CoasterError for one that cannot be read. */
  read(): string;
}

export interface Found {
  submissions: Submission[];
  passedOver: string[];
  unreadableFolders: string[];
}

export function findSubmissions(paths: string[]): Found {
  const found: Found = { submissions: [], passedOver: [], unreadableFolders: [] };
  const seen = new Set<string>();
  const add = (file: string, language: Language): void => {
    if (!seen.has(resolve(file))) found.submissions.push({ file, language, read: () => readSource(file) });
    seen.add(resolve(file));
  };
  for (const path of paths) {
    if (!isFolder(path)) {
      add(path, languageOf(path) ?? unknownLanguage(path));
      continue;
    }
    for (const file of filesBeneath(path).map((name) => join(path, name))) {
      const language = languageOf(file);
      if (file.endsWith('/')) found.unreadableFolders.push(file);
      // A link that only looks like a source could put any of the user's files into a compiler's message.
      else if (language && languageOf(realpathSync.native(file)) && !SAMPLE_GRADER.test(basename(file)))
        add(file, language);
      else found.passedOver.push(file);
    }
  }
  if (found.submissions.length === 0) {
    const where = paths.length > 0 ? `in ${paths.join(', ')}` : 'with this task: name a file or a folder';
    throw new CoasterError('usage', `there are no solutions ${where} (known extensions: ${knownExtensions()})`);
  }
  return found;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function readSource(file: string): string {
  const bytes = readUpTo(file, MAX_SOURCE_BYTES);
  if (!bytes) throw new CompileError(`the file is larger than the limit of ${MAX_SOURCE_BYTES / MIB} MiB for a source`);
  const source = decodeText(bytes);
  if (source === undefined) throw new CompileError('this is a binary file, not source code');
  return source;
}

function knownExtensions(): string {
  return languages.flatMap(({ extensions }) => extensions).join(' ');
}

function unknownLanguage(path: string): never {
  throw new CoasterError('usage', `cannot tell the language of ${path} (known extensions: ${knownExtensions()})`);
}
