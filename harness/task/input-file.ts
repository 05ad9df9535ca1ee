import { CoasterError } from '../errors.js';
import { MIB, readUpTo } from '../files/read.js';
import { decodeText } from '../text/decode.js';
import { type InputFile, MAX_INPUT_MIB } from './task.js';

export function readInputFile(path: string): InputFile {
  const bytes = readUpTo(path, MAX_INPUT_MIB * MIB);
  if (!bytes) throw tooLarge(path);
  return { label: path, bytes };
}

export function tooLarge(label: string): CoasterError {
  return new CoasterError('invalid-input', `${label}: expected at most ${MAX_INPUT_MIB} MiB, found more`);
}

export function textOf({ label, bytes }: InputFile): string {
  if (bytes.length > MAX_INPUT_MIB * MIB) throw tooLarge(label);
  const text = decodeText(bytes);
  if (text === undefined) throw new CoasterError('invalid-input', `${label}:1: expected text, found binary data`);
  return text;
}
