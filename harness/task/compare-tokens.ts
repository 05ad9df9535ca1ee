import { excerpt } from '../text/printable.js';
import type { Check } from './definition.js';

export function compareTokens({ output, answer }: { output: string; answer: string }): Check {
  const [actual, expected] = [tokensOf(output), tokensOf(answer)];
  for (let position = 1; ; position++) {
    const [got, wanted] = [actual(), expected()];
    if (got !== wanted) return { score: 0, message: `token ${position}: expected ${shown(wanted)}, got ${shown(got)}` };
    if (got === undefined) return { score: 1 };
  }
}

function tokensOf(text: string): () => string | undefined {
  const token = /[^ \t\r\n\f\v]+/g;
  return () => token.exec(text)?.[0];
}

function shown(token: string | undefined): string {
  return token === undefined ? 'the end of the output' : excerpt(token);
}
