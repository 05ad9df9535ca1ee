import { expect, test } from 'vitest';
import { checkMinimum, checkZeroOrNot } from '../../subtasks/checker.js';

test.each([
  ['3', '3', 1, 1],
  [' \r\n3 \r\n\r\n', '3\n', 1, 1],
  ['1', '3', 0, 1],
  ['0', '3', 0, 0],
  ['-1', '3', 0, 0],
  ['0', '0', 1, 1],
  ['1', '0', 0, 0],
  ['9223372036854775807', '3', 0, 1],
  ['9223372036854775808', '3', 0, 0],
  ['9007199254740993', '9007199254740992', 0, 1],
  ...['', '3 3', '3.0', '3e0', '0x3', '3\0', 'NaN', '٣'].map((output) => [output, '3', 0, 0]),
])('output %j for answer %j scores %i exactly and %i in subtask 3', (output, answer, exact, zeroOrNot) => {
  expect([checkMinimum({ output, answer }).score, checkZeroOrNot({ output, answer }).score]).toEqual([
    exact,
    zeroOrNot,
  ]);
});

test('an answer that is no length breaks the checker, and fails no contestant', () => {
  expect(() => checkMinimum({ output: '3', answer: 'x' })).toThrow();
});
