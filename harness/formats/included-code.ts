import type { Grader } from '../languages/grader.js';
import type { LanguageId } from '../languages/ids.js';
import { unsupported } from '../task/fault.js';
import type { Task } from '../task/task.js';

const JAVA_MAIN = /\bvoid\s+main\s*\(/;

/**
 * Code that a package puts beside every solution. In C and C++ all of it is linked together. In other languages one of
 * its files may be a driver, which is then started in the solution's place. `modules` are the names by which a driver
 * may know the solution.
 */
export function includedCode(
  filesFor: (language: LanguageId) => Record<string, string>,
  modules: () => string[],
): Pick<Task, 'grader' | 'included'> {
  const grader = (language: LanguageId): Grader | undefined => {
    const files = filesFor(language);
    const main = driverAmong(files, language);
    if (!main) return undefined;
    if (language === 'javascript') throw unsupported(main, `a driver in ${language}`);
    const words = new Set(files[main]?.match(/\w+/g));
    const imported = [...(files[main] ?? '').matchAll(/^(?:from|import) (\w+)/gm)].map(([, name = '']) => name);
    const isFree = (name: string): boolean =>
      words.has(name) && !Object.keys(files).some((file) => file.startsWith(`${name}.`));
    const module =
      modules().find(isFree) ?? (language === 'python' ? imported.findLast(isFree) : undefined) ?? 'Solution';
    return { files, main, module };
  };
  return { grader, included: (language) => (grader(language) ? undefined : filesFor(language)) };
}

function driverAmong(files: Record<string, string>, language: LanguageId): string | undefined {
  return Object.keys(files).find((name) => {
    if (language === 'java') return name.endsWith('.java') && JAVA_MAIN.test(files[name] ?? '');
    if (language === 'python') return /^(?:__main__|main|grader)\.py$/i.test(name);
    if (language === 'pascal') return name.endsWith('.pas') && /^\s*program\b/im.test(files[name] ?? '');
    return language === 'javascript' && name === 'main.js';
  });
}
