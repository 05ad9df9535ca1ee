import type { Invocation } from './program.js';

/** Tests and groups of them, whose verdicts and scores make up its own. */
export interface Group {
  name: string;
  /** In order. A string is the name of a test. */
  members: (Group | string)[];
  stopsAtFailure: boolean;
  /** The score of a test whose checker gives none. */
  acceptScore: number;
  rejectScore: number;
  /** A program reads a line such as `AC 5` for each member, and writes one. */
  combine: Combination | Invocation;
}

export interface Combination {
  verdict: 'worst' | 'first' | 'accept';
  score: 'sum' | 'avg' | 'min' | 'max';
  acceptIfAny: boolean;
  /** Only the last member counts. */
  lastOnly: boolean;
}

export function groupsIn(group: Group): Group[] {
  return [group, ...group.members.flatMap((member) => (typeof member === 'string' ? [] : groupsIn(member)))];
}

export function combineScores({ score, lastOnly }: Combination, all: number[]): number {
  const scores = lastOnly ? all.slice(-1) : all;
  if (scores.length === 0) return 0;
  if (score === 'min' || score === 'max') return scores.reduce((a, b) => Math[score](a, b));
  return scores.reduce((a, b) => a + b) / (score === 'avg' ? scores.length : 1);
}
