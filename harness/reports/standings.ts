// Questions that reports ask of a ranking.
import type { SubmissionResult } from '../engine/index.js';
import { pluralize } from '../support/text/wording.js';
import type { ContestResult, RankingEntry, TaskSummary } from './contest-result.js';

/** A task may be called `constructor`, which every object has. */
export function submittedCount({ submitted }: RankingEntry, task: string): number {
  return Object.hasOwn(submitted, task) ? (submitted[task] ?? 0) : 0;
}

/** Null if nothing was submitted, or if none of it has a score. */
export function earnedScore(entry: RankingEntry, task: string): number | null {
  return submittedCount(entry, task) > 0 ? (entry.scores[task] ?? null) : null;
}

/** Null if nothing of the author's has a score, which must not pass for 0. */
export function earnedTotal(entry: RankingEntry): number | null {
  const hasScore = Object.keys(entry.submitted).some((task) => earnedScore(entry, task) !== null);
  return hasScore ? entry.total : null;
}

export function isSolved(entry: RankingEntry, { id, maxScore }: TaskSummary): boolean {
  const score = earnedScore(entry, id);
  return score !== null && maxScore !== null && score >= maxScore;
}

export function solvedCount(entry: RankingEntry, tasks: TaskSummary[]): number {
  return tasks.filter((task) => isSolved(entry, task)).length;
}

export function hasNothingToGrade({ submitted, ungraded }: RankingEntry): boolean {
  return ungraded === 0 && Object.keys(submitted).length === 0;
}

/** Why an author's figures may be wrong. */
export function doubtsAbout({ ungraded, busy, doubts = [] }: RankingEntry): string[] {
  const ofGrading: string[] = [];
  if (ungraded > 0) ofGrading.push(`${pluralize(ungraded, 'submission')} without a score`);
  if (busy) ofGrading.push('the machine was busy');
  return [...ofGrading, ...doubts];
}

/** Each k for which some author has a pass@k, from the least. */
export function passAtKs(ranking: RankingEntry[]): number[] {
  const ks = new Set(ranking.flatMap(({ passAt = {} }) => Object.keys(passAt).map(Number)));
  return [...ks].sort((a, b) => a - b);
}

export function passAtLabel({ passAt }: RankingEntry, k: number): string {
  return passAt?.[k]?.toFixed(4) ?? '-';
}

/** With one task, the ranking of a lone submission would only repeat its row. */
export function isWorthRanking(ranking: RankingEntry[]): boolean {
  const hasFigures = ({ passAt, submitted }: RankingEntry): boolean =>
    passAt !== undefined || Object.values(submitted).some((count) => count > 1);
  return ranking.length > 1 || ranking.some(hasFigures);
}

export function allSubmissions({ tasks }: Pick<ContestResult, 'tasks'>): SubmissionResult[] {
  return tasks.flatMap(({ submissions }) => submissions);
}
