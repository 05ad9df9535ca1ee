import type { Reader } from 'coaster-judge';
import { type Coaster, MAX_SECTIONS, MAX_SPEED, MIN_SECTIONS } from './coaster.js';

/** `flagged` is the contest's own form: a second number on line 1, which is 0 in subtask 3 and 1 elsewhere. */
export const INPUT_FORMATS = ['plain', 'flagged'];

const [NEWLINE, SPACE, ZERO] = [10, 32, 48];
const MAX_NUMBER_BYTES = 11;

export function readCoaster(reader: Reader): Coaster {
  const n = reader.integer('n', MIN_SECTIONS, MAX_SECTIONS);
  const zeroOnly = !reader.atLineEnd() && reader.integer('the end of the line or a flag', 0, 1) === 0;
  reader.endLine();
  const coaster: Coaster = { s: [], t: [], zeroOnly };
  for (let i = 0; i < n; i++) {
    if (reader.atEnd()) reader.fail(`${n} pairs`, `only ${i} before the end of the file`);
    coaster.s.push(reader.integer('s', 1, MAX_SPEED));
    coaster.t.push(reader.integer('t', 1, MAX_SPEED));
    reader.endLine();
  }
  if (!reader.atEnd()) reader.fail(`the end of the file after ${n} pairs`);
  return coaster;
}

export function writeCoaster({ s, t }: Coaster, { format, subtask }: { format: string; subtask: string }): string {
  const flag = format === 'flagged' ? ` ${subtask === '3' ? 0 : 1}` : '';
  return `${s.length}${flag}\n${pairLines(s, t)}`;
}

/** Writing digits into bytes is several times faster than joining 200,000 strings. */
function pairLines(s: number[], t: number[]): string {
  const bytes = new Uint8Array(s.length * 2 * MAX_NUMBER_BYTES);
  let start = bytes.length;
  for (let i = s.length - 1; i >= 0; i--) {
    start = prepend(bytes, start, t[i]!, NEWLINE);
    start = prepend(bytes, start, s[i]!, SPACE);
  }
  return new TextDecoder().decode(bytes.subarray(start));
}

/** Writes a speed and its separator so that they end at `end`, and returns where they start. */
function prepend(bytes: Uint8Array, end: number, speed: number, separator: number): number {
  let rest = speed | 0;
  if (speed !== rest || speed < 0) throw new RangeError(`${speed} is not a speed`);
  let start = end;
  bytes[--start] = separator;
  do {
    const tens = (rest / 10) | 0;
    bytes[--start] = ZERO + rest - tens * 10;
    rest = tens;
  } while (rest > 0);
  return start;
}
