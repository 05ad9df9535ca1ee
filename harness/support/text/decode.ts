import { isUtf8 } from 'node:buffer';
import { decodeAsDeclared } from './code-pages.js';

const BYTE_ORDER_MARKS = /^\ufeff+/;

/** Ctrl-Z, with which DOS editors end a file. */
const END_OF_FILE_MARK = '\u001a';

/** Turns a file, however an editor saved it, into text with `\n` line ends. Undefined for a binary file. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decode(bytes);
  if (text.includes('\0')) return undefined;
  const cleanText = normalizeLineEnds(text.replace(BYTE_ORDER_MARKS, ''));
  return cleanText.endsWith(END_OF_FILE_MARK) ? cleanText.slice(0, -1) : cleanText;
}

/** Any number of CRs before an LF are one line end with it. A CR elsewhere is a line end by itself. */
function normalizeLineEnds(text: string): string {
  return text.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

function decode(bytes: Uint8Array): string {
  const encoding = unicodeEncodingOf(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  // One legacy code page cannot be told from another, but they agree on ASCII, which is all that most code needs.
  return decodeAsDeclared(bytes) ?? new TextDecoder('latin1').decode(bytes);
}

function unicodeEncodingOf(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows by the zero halves of its first ASCII characters.
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  // This outranks a declaration, which an editor leaves as it was when it saves the file as UTF-8.
  return isUtf8(bytes) ? 'utf-8' : undefined;
}
