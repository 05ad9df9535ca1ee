import type { Grader } from '../languages/grader.js';
import type { LanguageId } from '../languages/ids.js';
import type { Check, TaskDefinition } from './definition.js';
import type { Verdict } from './verdicts.js';

export const MAX_INPUT_MIB = 64;

export const DEFAULT_LIMITS = { timeSeconds: 2, memoryMiB: 512, timeFactors: {} };

export interface InputFile {
  /** How messages name it. */
  label: string;
  bytes: Uint8Array;
}

export interface TestData {
  name: string;
  subtasks: string[];
  size: number;
  input: Uint8Array;
  answer: Uint8Array;
}

/** What a solution must get. */
export interface Expectation {
  total?: number;
  verdicts: Record<string, Verdict[]>;
}

/** A task as the engine sees it, whatever form it was written in. */
export interface Task {
  name: string;
  folder: string;
  /** Changes with the checker and the graders, and is the same on every machine. */
  fingerprint: string;
  subtasks: { id: string; points: number }[];
  limits: { timeSeconds: number; memoryMiB: number; timeFactors: Partial<Record<LanguageId, number>> };
  inputFormats: [string, ...string[]];
  /** What `grade` and `check` run when given no path. */
  solutions: { featured: string[]; all: string[] };
  /** The parts that only a task in TypeScript has. */
  definition?: TaskDefinition<unknown>;

  /** Undefined if solutions in that language are whole programs. */
  grader(language: LanguageId): Grader | undefined;
  expectation(path: string): Expectation | undefined;

  /** Changes whenever the tests could. */
  testsKey(): unknown[];
  /** Hands over each test, valid and answered, in any order. `rank` sorts them. */
  makeTests(seed: number, format: string, keep: (test: TestData, rank: number) => void): Promise<void>;
  /** The subtasks that an input belongs to. Throws if it is invalid. */
  classify(file: InputFile): Promise<string[]>;
  solve(file: InputFile): Promise<string>;
  /** A user's input as a test in the given format, or as several if the format differs by subtask. */
  importTest(name: string, file: InputFile, format: string, answer?: InputFile): Promise<TestData[]>;
  check(test: Pick<TestData, 'input' | 'answer' | 'subtasks'>, output: Uint8Array): Promise<Record<string, Check>>;
}
