import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { CoasterError } from '../../errors.js';
import { sha256 } from '../../files/hash.js';
import type { TestData } from '../task.js';
import type { TestFacts } from './test.js';

export interface PackedTest extends TestFacts {
  offset: number;
  answerBytes: number;
}

/**
 * Many tests in one file. The sandbox hides what files hold but not how long they are, and the length of an answer
 * file of its own would tell a zero from any other answer.
 */
export class Pack {
  readonly #fd: number;
  #length = 0;

  constructor(path: string, mode: 'create' | 'read') {
    this.#fd = openSync(path, mode === 'create' ? 'wx+' : 'r');
  }

  add({ name, subtasks, size, input, answer }: TestData): PackedTest {
    const offset = this.#length;
    writeFileSync(this.#fd, Buffer.concat([input, answer]));
    this.#length += input.length + answer.length;
    const hashes = { sha256: sha256(input), answerSha256: sha256(answer) };
    return { name, subtasks, size, ...hashes, offset, inputBytes: input.length, answerBytes: answer.length };
  }

  read({ name, offset, inputBytes, answerBytes }: PackedTest): { input: Buffer; answer: Buffer } {
    const bytes = Buffer.allocUnsafe(inputBytes + answerBytes);
    if (readSync(this.#fd, bytes, 0, bytes.length, offset) !== bytes.length) {
      throw new CoasterError('judge', `the stored data of test ${name} was cut short`);
    }
    return { input: bytes.subarray(0, inputBytes), answer: bytes.subarray(inputBytes) };
  }

  close(): void {
    closeSync(this.#fd);
  }
}
