import { basename } from 'node:path';
import type { ProgramChecker } from '../../task/checker.js';
import { packageFault, unsupported } from '../../task/fault.js';
import type { Group } from '../../task/scoring.js';
import type { Subtask } from '../../task/task.js';
import { type DataGroup, foldersIn, isGroup, testsIn } from './data.js';
import { legacyScoring } from './legacy-scoring.js';
import { isOfType, type KattisPackage } from './problem.js';

const TOTAL = 100;

/** A subtask, the folder that holds its tests, and what a validator's score means there. */
export interface Part extends Subtask {
  folder: DataGroup;
  scores: ProgramChecker['scores'];
}

export interface Scoring {
  parts: Part[];
  groups?: Group;
}

export function scoringOf(kattis: KattisPackage, data: DataGroup): Scoring {
  if (!isOfType(kattis, 'scoring')) return { parts: [{ id: 'all', points: TOTAL, folder: data, scores: 'none' }] };
  // Packages from the years of the draft say that they are new, and score in the old way.
  const hasOldKeys = foldersIn(data).some(
    ({ own }) => own && (own.accept_score ?? own.grader_flags ?? own.range ?? own.grading) !== undefined,
  );
  return kattis.isLegacy || hasOldKeys ? legacyScoring(kattis, data) : { parts: partsOf(data) };
}

function rulesOf({ own = {} }: DataGroup): {
  max: number | 'unbounded' | undefined;
  aggregation: string | undefined;
  requires: string[];
} {
  return {
    max: own.max_score ?? own.scoring?.score,
    aggregation: own.score_aggregation ?? own.scoring?.aggregation,
    requires: own.require_pass ?? own.scoring?.require_pass ?? [],
  };
}

function partsOf(data: DataGroup): Part[] {
  const [sample, secret] = ['sample', 'secret'].map((name) =>
    data.members.filter(isGroup).find((group) => group.name === name),
  );
  if (!secret) throw packageFault('data/secret is missing');
  const { max = TOTAL, aggregation = 'sum', requires } = rulesOf(secret);
  if (max === 'unbounded') throw unsupported('data/secret', 'a score without a maximum');
  const groups = secret.members.filter(isGroup).filter(({ own }) => own);
  const samples: Part[] =
    sample && testsIn(sample).length > 0 ? [{ id: 'sample', points: 0, folder: sample, scores: 'points' }] : [];
  const part = (folder: DataGroup, points: number, how: string, needs: string[]): Part => ({
    id: basename(folder.name),
    points,
    scoring: how === 'sum' ? 'sum' : 'lowest',
    requires: needs.filter((name) => name !== 'sample' || samples.length > 0).map((name) => basename(name)),
    folder,
    scores: how === 'pass-fail' ? 'none' : 'points',
  });
  if (groups.length === 0 || aggregation === 'pass-fail') return [...samples, part(secret, max, aggregation, requires)];
  if (aggregation === 'min') throw unsupported('data/secret', 'the minimum over groups');
  if (groups.length < secret.members.length)
    throw packageFault('data/secret has both test groups and tests outside them');

  const stated = groups.map((group) => rulesOf(group).max).filter((it) => typeof it === 'number');
  const share = Math.max(0, max - stated.reduce((a, b) => a + b, 0)) / (groups.length - stated.length);
  const parts = groups.map((group) => {
    const own = rulesOf(group);
    const inner = foldersIn(group)
      .slice(1)
      .find((folder) => rulesOf(folder).max ?? rulesOf(folder).aggregation);
    if (inner) throw unsupported(`data/${inner.name}`, 'a scored group within a group');
    if (own.max === 'unbounded') throw unsupported(`data/${group.name}`, 'a score without a maximum');
    const unknown = own.requires.find(
      (name) => name !== 'sample' && !groups.some((it) => basename(it.name) === basename(name)),
    );
    if (unknown) throw packageFault(`data/${group.name} requires ${unknown}, which is not there`);
    return part(group, own.max ?? share, own.aggregation ?? 'pass-fail', [...requires, ...own.requires]);
  });
  return [...samples, ...parts];
}
