// Results go to stdout, and everything else to stderr.
import chalk, { Chalk, type ChalkInstance } from 'chalk';
import type { Progress } from '../options.js';
import { jsonText } from '../reports/json.js';
import { printable, printableLine } from '../text/printable.js';
import { shellWord } from '../text/wording.js';

const REDRAW_MS = 80;
const ERASE_LINE = '\r\u001b[K';
const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';

/** A queue's address can turn up where it is not expected, as in an error about a missing file. */
const CREDENTIALS = /(?<=\brediss?:\/+)\S*@/gi;

export const paint: ChalkInstance = new Chalk({ level: process.env.NO_COLOR ? 0 : chalk.level });

let drawnAt: number | undefined;

export function print(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

export function printJson(value: unknown): void {
  print(`${jsonText(value)}\n`);
}

export function warn(text: string): void {
  clearProgress();
  process.stderr.write(`coaster: ${printable(text.replace(CREDENTIALS, ''))}\n`);
}

/** A command that the user can paste. */
export function commandLine(words: string[]): string {
  return printableLine(['coaster', ...words].map(shellWord).join(' '));
}

/** A path as an operand, where it must not look like a flag. */
export function operand(path: string): string {
  return path.startsWith('-') ? `./${path}` : path;
}

export function showProgress({ activity, done, total }: Progress): void {
  const now = performance.now();
  if (!process.stderr.isTTY || process.env.TERM === 'dumb' || (drawnAt !== undefined && now - drawnAt < REDRAW_MS))
    return;
  drawnAt = now;
  const frame = SPINNER[Math.floor(now / REDRAW_MS) % SPINNER.length];
  process.stderr.write(`${ERASE_LINE}${frame} ${activity} ${done}${total > 0 ? `/${total}` : ''}`);
}

export function clearProgress(): void {
  if (drawnAt !== undefined) process.stderr.write(ERASE_LINE);
  drawnAt = undefined;
}
