// Finds the tests in a plain folder, by the names of its files.
import { sortedNaturally } from '../support/text/wording.js';
import { IN_EXTENSION, matchInput } from './test-conventions.js';

/** For a message that says what was looked for. */
export const TEST_FILE_NAMES =
  '1.in with 1.out or 1.ans, 01 with 01.a, input1.txt with output1.txt, or in/NAME with out/NAME';

const DIGIT_IN_FILE_NAME = /\d[^/]*$/;
const IN_OUTPUT_FOLDER = /(?:^|\/)out(?:put)?s?\//i;

/** A test's name, and the paths of its files. */
export interface TestFiles {
  name: string;
  input: string;
  answer: string | undefined;
}

/** Finds the tests among the paths of a folder's files. Case does not matter. */
export function pairTestFiles(files: string[]): TestFiles[] {
  const candidates = candidateTests(files);
  const answerFiles = new Set(candidates.map(({ answer }) => answer));
  const folderHasInFiles = files.some((file) => IN_EXTENSION.test(file));
  const isTest = ({ input, answer }: TestFiles): boolean => {
    if (answerFiles.has(input)) return false;
    if (answer !== undefined || IN_EXTENSION.test(input)) return true;
    // Where tests come as .in files, a lone file that merely looks like an input is a stray one.
    if (folderHasInFiles) return false;
    return DIGIT_IN_FILE_NAME.test(input) && !IN_OUTPUT_FOLDER.test(input);
  };
  return sortedNaturally(candidates.filter(isTest), ({ name }) => name);
}

/** Every file that is named like an input, with its answer if that is there. */
function candidateTests(files: string[]): TestFiles[] {
  const exactPaths = new Set(files);
  const pathsByLowerCase = new Map(files.map((file) => [file.toLowerCase(), file]));
  const findFile = (path: string): string | undefined =>
    exactPaths.has(path) ? path : pathsByLowerCase.get(path.toLowerCase());
  const candidates: TestFiles[] = [];
  for (const input of files) {
    const match = matchInput(input);
    if (!match) continue;
    const answer = match.answerPaths.map(findFile).find((file) => file !== undefined);
    if (answer || !match.needsAnswer) candidates.push({ name: match.name, input, answer });
  }
  return candidates;
}
