// Reads a test in either input format, calls the solution, and returns its answer as text.

const [NEWLINE, ZERO] = [10, 48];

export function grade(solution: (s: number[], t: number[]) => unknown, input: Uint8Array): string {
  const s: number[] = [];
  const t: number[] = [];
  let number = 0;
  for (let at = input.indexOf(NEWLINE) + 1; at < input.length; at++) {
    const byte = input[at]!;
    if (byte >= ZERO) {
      number = number * 10 + (byte - ZERO);
    } else {
      (byte === NEWLINE ? t : s).push(number);
      number = 0;
    }
  }
  const answer = solution(s, t);
  if (typeof answer === 'number' || typeof answer === 'bigint' || answer === undefined) return String(answer);
  if (answer instanceof Promise) return 'a promise: it must not be async';
  // Neither '3' nor [3] may pass for the integer.
  return `${typeof answer} ${String(answer)}`;
}
