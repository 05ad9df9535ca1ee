import { digest } from '../../files/hash.js';

export interface TestFacts {
  name: string;
  subtasks: string[];
  size: number;
  inputBytes: number;
  sha256: string;
  answerSha256: string;
}

/** A test's data stays on disk, and is read for each use. */
export interface Test extends TestFacts {
  load(): Promise<{ input: Buffer; answer: Buffer }>;
}

export function fingerprintOf(tests: TestFacts[]): string {
  return digest(tests.map(({ name, subtasks, sha256, answerSha256 }) => [name, subtasks, sha256, answerSha256]));
}
