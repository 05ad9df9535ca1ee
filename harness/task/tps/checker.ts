import { CoasterError } from '../../errors.js';
import { describeEnding, succeeded } from '../../sandbox/run.js';
import { excerpt } from '../../text/printable.js';
import type { Check } from '../definition.js';
import type { TestData } from '../task.js';
import type { Helpers } from './helpers.js';

/** CMS's protocol: `checker input answer output` prints a score from 0 to 1, and a message on stderr. */
export async function runChecker(
  helpers: Helpers,
  test: Pick<TestData, 'input' | 'answer'>,
  output: Uint8Array,
): Promise<Check> {
  const checker = await helpers.prepare('checker', 'checker.cpp');
  const run = await helpers.run(checker, [], undefined, [test.input, test.answer, output]);
  const message = excerpt(run.stderr.trim().split('\n', 2).join(': '), 200);
  if (!succeeded(run)) throw new CoasterError('judge', `the checker ${describeEnding(run)}: ${message}`);
  // This is how TPS's testlib.h reports that the answer or the grader is at fault.
  if (message.startsWith('Judge Failure')) throw new CoasterError('judge', `the checker says: ${message}`);
  const [line = ''] = run.stdout.toString().split('\n', 1);
  const score = line.trim() ? Number(line) : Number.NaN;
  if (!(score >= 0 && score <= 1)) {
    throw new CoasterError('judge', `the checker printed "${excerpt(line)}" where a score from 0 to 1 was expected`);
  }
  return { score, message };
}

/** Without a checker TPS uses `diff -b`: line by line, with any run of blanks equal to any other. */
export function compareLines(answer: Uint8Array, output: Uint8Array): Check {
  const [expected, actual] = [linesOf(answer), linesOf(output)];
  for (let line = 0; line < Math.max(expected.length, actual.length); line++) {
    if (expected[line] === actual[line]) continue;
    const shown = (text: string | undefined): string =>
      text === undefined ? 'the end of the output' : `"${excerpt(text)}"`;
    return { score: 0, message: `line ${line + 1}: expected ${shown(expected[line])}, got ${shown(actual[line])}` };
  }
  return { score: 1 };
}

function linesOf(bytes: Uint8Array): string[] {
  const text = Buffer.from(bytes).toString('latin1').replace(/\n$/, '');
  return text.split('\n').map((line) => line.replace(/[ \t\r\f\v]+/g, ' ').replace(/ $/, ''));
}
