// In the legacy format each folder of tests has a grader, which makes its verdict and score from its members'.
import { basename } from 'node:path';
import { unsupported } from '../../task/fault.js';
import { type Combination, combineScores, type Group } from '../../task/scoring.js';
import { type DataGroup, isGroup, testsIn } from './data.js';
import { isOfType, type KattisPackage } from './problem.js';
import { onlyProgramIn } from './programs.js';
import type { Part, Scoring } from './scoring.js';

const VERDICT_MODES = new Map<string, Combination['verdict']>([
  ['worst_error', 'worst'],
  ['no_errors', 'worst'],
  ['first_error', 'first'],
  ['always_accept', 'accept'],
]);

export function legacyScoring(kattis: KattisPackage, data: DataGroup): Scoring {
  const scores = isOfType(kattis, 'score') || !kattis.isLegacy ? 'raw' : 'none';
  const most = (folder: DataGroup): number => maximumOf(folder, isOfType(kattis, 'score'));
  const part = (folder: DataGroup, points = most(folder)): Part => ({
    id: basename(folder.name) || 'all',
    points,
    folder,
    scores,
  });
  const isSum = ({ settings }: DataGroup): boolean =>
    settings.grading !== 'custom' && combinationOf(settings.grader_flags).score === 'sum';
  const [sample, secret] = ['sample', 'secret'].map((name) =>
    data.members.filter(isGroup).find((group) => group.name === name),
  );
  const { lastOnly } = combinationOf(data.settings.grader_flags);
  const samples = sample && testsIn(sample).length > 0 ? [part(sample, lastOnly ? 0 : most(sample))] : [];
  const groups = secret?.members.filter(isGroup) ?? [];

  // The finest split whose parts have known points and add up to the whole.
  const splits: Part[][] = [[part(data)]];
  if (secret && data.settings.grading !== 'custom' && (isSum(data) || lastOnly)) {
    splits.unshift([...samples, part(secret)]);
    if (isSum(secret) && groups.length === secret.members.length)
      splits.unshift([...samples, ...groups.map((group) => part(group))]);
  }
  const isSound = (parts: Part[]): boolean =>
    parts.every(({ points }) => Number.isFinite(points)) && new Set(parts.map(({ id }) => id)).size === parts.length;
  const parts = splits.find(isSound);
  if (!parts) throw unsupported('data/testdata.yaml', 'a score without a maximum (there is no range)');
  const graders = onlyProgramIn(kattis, 'graders');
  const treeOf = (folder: DataGroup): Group => {
    const { on_reject, grading, grader_flags = [], accept_score = 1, reject_score = 0 } = folder.settings;
    return {
      name: parts.find((it) => it.folder === folder)?.id ?? `data/${folder.name}`,
      members: folder.members.map((member) => (isGroup(member) ? treeOf(member) : member.name)),
      stopsAtFailure: on_reject !== 'continue',
      acceptScore: accept_score,
      rejectScore: reject_score,
      combine: grading === 'custom' ? { program: graders, args: grader_flags } : combinationOf(grader_flags),
    };
  };
  return { parts, groups: treeOf(data) };
}

/** Of modes that conflict, the last counts. */
function combinationOf(flags: string[] = []): Combination {
  return {
    verdict: flags.flatMap((flag) => VERDICT_MODES.get(flag) ?? []).at(-1) ?? 'worst',
    score: (flags.findLast((flag) => /^(?:sum|avg|min|max)$/.test(flag)) as Combination['score'] | undefined) ?? 'sum',
    acceptIfAny: flags.includes('accept_if_any_accepted'),
    lastOnly: flags.includes('ignore_sample'),
  };
}

/** A range is inherited, and may be far wider than what the folder can earn. So it counts only where it must. */
function maximumOf(folder: DataGroup, hasValidatorScores: boolean): number {
  const { range = [], grading, grader_flags, accept_score = 1 } = folder.settings;
  const top = Number.isFinite(Number(range[1])) ? Number(range[1]) : Number.POSITIVE_INFINITY;
  if (grading === 'custom' || (folder.members.length === 0 && folder.own?.range)) return top;
  const members = folder.members.map((member) =>
    isGroup(member)
      ? maximumOf(member, hasValidatorScores)
      : hasValidatorScores
        ? Number.POSITIVE_INFINITY
        : accept_score,
  );
  return Math.min(top, combineScores(combinationOf(grader_flags), members));
}
