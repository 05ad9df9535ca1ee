// The results of a call with many tasks or with rows, as `--json` and `--jsonl` print them. docs/formats.md describes
// every key. The library's public types import this file, so it must compile without Node's own.
import type { GradeResult, SubmissionResult } from '../engine/result.js';
import type { LanguageId } from '../languages/ids.js';
import type { NothingToGrade } from '../submissions/nothing-to-grade.js';
import type { GradeOptions } from '../support/options.js';
import type { Verdict } from '../task/verdicts.js';

/** A line of `--jsonl`. What is not known of it is null. */
export interface CandidateResult {
  formatVersion: 1;
  /** Of a row, from 1. */
  line: number | null;
  /** Its place in a row that holds a list of sources, from 0. */
  index?: number | undefined;
  file: string;
  task: string | null;
  author: string | null;
  status: SubmissionResult['status'];
  score: number | null;
  maxScore: number | null;
  /** `AC` only if it passed every test. */
  verdict: Verdict;
  /** Why it lost its first points, or why it has no score. */
  message: string;
  subtasks: { id: string; verdict: Verdict; score: number | null }[];
  language: LanguageId | null;
  notes: string[];
  /** What about its task or this run may bear on the score. */
  warnings: string[];
  cached: boolean;
  /** The machine stayed busy while it ran out of time, so its score may be too low. */
  busy?: true | undefined;
  /** The row's other keys, without its code. */
  row: Record<string, unknown>;
}

/** The library's options for `grade`. */
export interface StreamOptions extends GradeOptions {
  /** Receives each result as soon as it is known, as a line of `--jsonl` has it. */
  onResult?: ((result: CandidateResult) => void) | undefined;
}

export interface RankingEntry {
  /** From 1. Equal totals share one. */
  rank: number;
  author: string;
  total: number;
  /** For every task: 0 if the author submitted nothing, and null if none of it could be graded. */
  scores: Record<string, number | null>;
  /** The number of candidates, for each task that has any. */
  submitted: Record<string, number>;
  /** How many of the author's candidates have no score. With any, the figures may be wrong. */
  ungraded: number;
  /** One of the author's candidates is `busy`. */
  busy?: true;
  /** Any other reasons why the figures may be wrong: some work may be missing from them, or be someone else's. */
  doubts?: string[];
  /** By k, for those that were asked for and that every task has enough candidates for. */
  passAt?: Record<string, number>;
}

export interface TaskSummary {
  id: string;
  /** Null if nothing was graded on it. */
  maxScore: number | null;
  /** Why it cannot be used, if it is broken. */
  problem?: string | undefined;
}

export interface ContestResult {
  formatVersion: 1;
  /** Every task, in order. */
  taskList: TaskSummary[];
  /** Best first. */
  ranking: RankingEntry[];
  /** Those of the tasks too, each after its task's id. */
  warnings: string[];
  /** The candidates that are in none of `tasks`: damaged lines, files of no task, and those of a broken task. */
  ungraded: CandidateResult[];
  passedOver: string[];
  nothingToGrade: NothingToGrade[];
  /** Those that have candidates and are not broken. */
  tasks: GradeResult[];
}

/** What a call with one task gives: that task's result, with the ranking. */
export type RankedResult = GradeResult & Pick<ContestResult, 'ranking' | 'ungraded'>;
