// The ways of running a solution, besides once on an input.
import type { ProgramChecker } from './checker.js';

export interface Interactive {
  kind: 'interactive';
  /** It talks to the solution, and what it writes is then checked. Default: the test's checker does the talking. */
  interactor?: ProgramChecker | undefined;
  /** How many copies of the solution run at once. If several do, each gets its number as an argument. Default: 1. */
  processes?: number | undefined;
  /** The solution's first two arguments name the pipes that it reads and writes. Default: stdin and stdout. */
  namedPipes?: boolean | undefined;
  /** As for `multi-pass`. */
  passes?: number | undefined;
}

export type Interaction =
  | Interactive
  /** The checker may have the solution run again on a new input, up to this many times in all. */
  | { kind: 'multi-pass'; passes: number }
  /** It runs with the arguments `0 FILE` on the input, and then with `1 FILE`, knowing only what it wrote there. */
  | { kind: 'two-steps' }
  /** A submission may also be the outputs themselves. */
  | { kind: 'output-only' };
