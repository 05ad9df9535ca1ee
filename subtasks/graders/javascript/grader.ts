// Reads a test in either input format, calls the solution, and returns its answer as text.

const [NEWLINE, ZERO] = [10, 48];

export function grade(solution: (s: number[], t: number[]) => unknown, input: Uint8Array): string {
  let at = 0;
  function next(): number {
    let number = 0;
    let end = at;
    for (let byte = input[end++]!; byte >= ZERO; byte = input[end++]!) number = number * 10 + (byte - ZERO);
    at = end;
    return number;
  }
  const n = next();
  at = input.indexOf(NEWLINE) + 1;
  const [s, t] = [Array<number>(n), Array<number>(n)];
  for (let i = 0; i < n; i++) {
    s[i] = next();
    t[i] = next();
  }
  const answer = solution(s, t);
  if (typeof answer === 'number' || typeof answer === 'bigint' || answer === undefined) return String(answer);
  if (answer instanceof Promise) return 'a promise: it must not be async';
  // Neither '3' nor [3] may pass for the integer.
  return `${typeof answer} ${String(answer)}`;
}
