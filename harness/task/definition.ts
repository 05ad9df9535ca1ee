// What a task's author writes. docs/tasks.md walks through it.
import type { LanguageId } from '../languages/ids.js';

/** The only source of chance that a generator may use: the same seed gives the same numbers on every machine. */
export interface Random {
  /** From `min` to `max`, both included. */
  integer(min: number, max: number): number;
  pick<T>(items: readonly T[]): T;
  /** A shuffled copy. */
  shuffle<T>(items: readonly T[]): T[];
}

/** Reads an input line by line. Generated tests are held to exact spacing; users' files are not. */
export interface Reader {
  integer(name: string, min: number, max: number): number;
  word(name: string): string;
  endLine(): void;
  atLineEnd(): boolean;
  atEnd(): boolean;
  /** Rejects the input: "FILE:LINE: expected …, found …". By default, what comes next is what was found. */
  fail(expected: string, found?: string): never;
}

export interface Check {
  /** 1 is right, 0 is wrong, and anything between earns that share of the subtask. */
  score: number;
  message?: string;
}

export type Checker<Input> = (test: { output: string; answer: string; readonly input: Input }) => Check;

export type ComparisonName = 'tokens' | 'lines' | 'ignore-case' | `float:${number}`;

/** The solution, as an interactor sees it. Whatever it says that is not what was asked for is a wrong answer. */
export interface Channel {
  /** Sends one line, with spaces between the values. */
  send(...values: (string | number | bigint)[]): void;
  integer(name: string, min: number, max: number): number;
  word(name: string): string;
}

export interface Generator<Input> {
  /** The mistake that these tests are there to catch, in a line. */
  catches?: string;
  /** One test is made for each. `stress` also tries the sizes between the least and the greatest. */
  sizes: number[];
  make(random: Random, size: number): Input;
}

export interface Subtask<Input> {
  id: string;
  points: number;
  /** Whether an input is within this subtask's limits. Default: every input is. */
  accepts?(input: Input): boolean;
  /** In place of the task's checker. */
  check?: Checker<Input> | ComparisonName;
}

/** A value that changes step by step, drawn in the HTML report. */
export interface Figure {
  title: string;
  steps: { label: string; from: number; to: number; emphasis: boolean }[];
}

export interface Explanation {
  /** For a person. It should stay short for a large input. */
  text: string;
  /** The keys that `solve --explain --json` prints beside the answer. */
  details: Record<string, unknown>;
  figure?: Figure;
}

/** Lets a solution be a function. Paths are relative to the task's folder. */
export interface Graders {
  /** Holds a folder for each language with a grader. TypeScript uses JavaScript's. */
  folder: string;
  /** The expected name of a Java class or Pascal unit. */
  module: string;
  functionNames: string[];
  signatures: Partial<Record<LanguageId, string[]>>;
}

/** For `generate --package`: what another judge needs, since it cannot run a task.ts. Paths are as in `Graders`. */
export interface ExportParts {
  /** Markdown, LaTeX or PDF. Default: statement.md, .tex and .pdf, if they are there. */
  statement?: string;
  /** The names of the examples that contestants are shown. */
  samples?: string[];
  /** C++ or Python, in testlib's protocol. A subtask with a `check` of its own adds the arguments `--group ID`. */
  checker?: string;
  /** C++ or Python. It gets `--group ID` and an input on stdin, and exits with 0 if that is valid. */
  validator?: string;
  /** Like `graders.folder`, but each grader is a whole program that prints the answer. */
  graders?: string;
}

export interface TaskDefinition<Input> {
  name: string;
  /** Default: 2 s and 512 MiB. */
  limits?: { timeSeconds?: number; memoryMiB?: number; timeFactors?: Partial<Record<LanguageId, number>> };
  subtasks: Subtask<Input>[];
  /** The validator: it rejects every input that breaks the statement. */
  read(reader: Reader): Input;
  write(input: Input, use: { format: string; subtask: string }): string;
  /** The reference solution. */
  solve(input: Input): string | number | bigint;
  /** Fixed tests, by name. */
  examples?: Record<string, Input>;
  generators: Record<string, Generator<Input>>;
  /** Default: the output's tokens must equal the answer's. */
  check?: Checker<Input> | ComparisonName;
  /** Makes the task interactive: a solution sees only what this sends it. It takes the place of `check`. */
  interact?(test: { input: Input; answer: string; solution: Channel }): Check;
  /** Throws unless the answer is right, by other means than `solve`. Every generated answer must pass. */
  prove?(input: Input, answer: string): void;
  /** The n that reports plot time against. Default: the input's length in bytes. */
  size?(input: Input): number;
  /** Simpler inputs for `stress` to try, the boldest first. They need not be valid. */
  shrink?(input: Input): Iterable<Input>;
  explain?(input: Input): Explanation;
  /** The forms that `write` knows, the usual one first. `read` must take them all. */
  inputFormats?: string[];
  /** False if an answer file that comes with this input may hold less than the full answer, and is to be ignored. */
  answerFileIsExact?(input: Input): boolean;
  graders?: Graders;
  /** A folder with one starter file for each language, for `init`. */
  starters?: string;
  /** A manifest.json from `generate`. For its seed, the tests must come out exactly as it says. */
  manifest?: string;
  /** What `check` runs when given no path (default: `solutions`), and the files in it that `grade` then runs. */
  solutions?: { folder: string; featured?: string[] };
  export?: ExportParts;
}

/** Returns its argument. It is there to infer `Input`; the definition is checked when it is loaded. */
export function defineTask<Input>(definition: TaskDefinition<Input>): TaskDefinition<Input> {
  return definition;
}
