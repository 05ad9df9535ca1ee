import { expect, test } from 'vitest';
import { TextReader } from '../../harness/formats/typescript/reader.js';
import { solve } from '../../harness/index.js';
import { readCoaster } from '../../subtasks/input.js';

const EXAMPLE = '4\n1 7\n4 3\n5 8\n6 6\n';

const SLOPPY = {
  CRLF: EXAMPLE.replaceAll('\n', '\r\n'),
  'CR alone': EXAMPLE.replaceAll('\n', '\r'),
  'a byte-order mark': `\ufeff${EXAMPLE}`,
  tabs: EXAMPLE.replaceAll(' ', '\t'),
  'no-break spaces': EXAMPLE.replaceAll(' ', '\u00a0'),
  'extra spaces': EXAMPLE.replaceAll(' ', '   ').replaceAll('\n', ' \n '),
  'blank lines': `\n${EXAMPLE.replaceAll('\n', '\n\n')}`,
  'no final newline': EXAMPLE.trim(),
  'leading zeros': EXAMPLE.replace('7', '07'),
};

test.each(
  Object.entries({
    ...SLOPPY,
    'UTF-16LE': Buffer.from(`\ufeff${SLOPPY.CRLF}`, 'utf16le'),
    'UTF-16BE': Buffer.from(`\ufeff${EXAMPLE}`, 'utf16le').swap16(),
    'UTF-16 without a mark': Buffer.from(EXAMPLE, 'utf16le'),
    'flag 1': EXAMPLE.replace('4', '4 1'),
    'flag 0': EXAMPLE.replace('4', '4 0'),
  }),
)('an input with %s is read', async (_, input) => {
  expect(await solve(input)).toEqual({ answer: 3 });
});

test.each(Object.entries(SLOPPY))('the strict validator rejects %s', (_, text) => {
  const strictly = (input) => () => readCoaster(new TextReader(input, 'test', 'strict'));
  expect(strictly(EXAMPLE)).not.toThrow();
  expect(strictly(text)).toThrow(/^test:\d+: expected/);
});

test.each([
  ['', 'input:1: expected n, an integer from 2 to 200,000, found an empty file'],
  ['1\n1 1\n', 'input:1: expected n, an integer from 2 to 200,000, found "1"'],
  ['99999999999999999999\n', 'input:1: expected n, an integer from 2 to 200,000, found "99999999999999999999"'],
  ['2 7\n1 1\n1 1\n', 'input:1: expected the end of the line or a flag, an integer from 0 to 1, found "7"'],
  ['3\n1 1\n1 1\n', 'input:4: expected 3 pairs, found only 2 before the end of the file'],
  ['2\n1 1\n1 1\n\n5 5\n', 'input:5: expected the end of the file after 2 pairs, found "5"'],
  ['2\n1\n1 1\n', 'input:2: expected t, an integer from 1 to 1,000,000,000, found the end of the line'],
  ['2\n1 1 1\n1 1\n', 'input:2: expected the end of the line, found "1"'],
  ...['0', '-5', '1000000001', '1e9', '1,000', '1.0'].map((value) => [
    `2\r\n1 1\r\n${value} 1\r\n`,
    `input:3: expected s, an integer from 1 to 1,000,000,000, found "${value}"`,
  ]),
  ['2\n\u001b[2J 1\n', 'input:2: expected s, an integer from 1 to 1,000,000,000, found "\\x1b[2J"'],
  ['\0\0\0\0', 'input:1: expected text, found binary data'],
])('%j is refused: %s', async (input, message) => {
  await expect(solve(input)).rejects.toMatchObject({ code: 'invalid-input', message });
});
