import type { Check } from 'coaster-judge';

interface Texts {
  output: string;
  answer: string;
}

/** Longer than any 64-bit integer, and short enough that a megabyte of digits is never converted. */
const ONE_INTEGER = /^[ \t\r\n\f\v]*([+-]?\d{1,40})[ \t\r\n\f\v]*$/;

function int64In(text: string): bigint | undefined {
  const digits = ONE_INTEGER.exec(text)?.[1];
  return digits && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits) ? BigInt(digits) : undefined;
}

function check({ output, answer }: Texts, complaint: (actual: bigint, minimum: bigint) => string | undefined): Check {
  const [actual, minimum] = [int64In(output), int64In(answer)];
  if (minimum === undefined || minimum < 0n) throw new Error('the answer is not a length');
  if (actual === undefined) {
    const start = output.trim().slice(0, 40);
    return { score: 0, message: `expected one 64-bit integer (${minimum}), got ${start ? `"${start}"` : 'no output'}` };
  }
  const expected = complaint(actual, minimum);
  return expected === undefined ? { score: 1 } : { score: 0, message: `expected ${expected}, got ${actual}` };
}

export function checkMinimum(texts: Texts): Check {
  return check(texts, (actual, minimum) => (actual === minimum ? undefined : `${minimum}`));
}

/** Subtask 3 asks only whether the minimum is zero. A negative number is no answer to that. */
export function checkZeroOrNot(texts: Texts): Check {
  return check(texts, (actual, minimum) => {
    if (minimum === 0n) return actual === 0n ? undefined : '0';
    return actual > 0n ? undefined : `a positive number (the minimum is ${minimum})`;
  });
}
