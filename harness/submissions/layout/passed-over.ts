// A file such as `ann/max.txt` or `ann/build/max.py` is not graded, but may be all that its author has for that task.
import { groupBy } from '../../support/group.js';
import type { Candidate } from '../candidate.js';
import { studentOf } from '../names.js';
import type { Doubt } from './author.js';
import type { MentionFinder } from './mentions.js';
import { type CutPath, cutPaths, isName, tasksOf } from './pieces.js';
import type { Work } from './work.js';

/** For the strays that are named for a task, where none of the candidates with the most names in common is for that task. */
export function doubtsOfPassingOver(strays: Work[], candidates: Map<Work, Candidate>, finder: MentionFinder): Doubt[] {
  const suspects = strays.filter((stray) => tasksNamedBy(stray, finder).length > 0);
  if (suspects.length === 0) return [];
  const paths = cutPaths([...candidates.keys(), ...suspects], finder);
  const placed = paths.slice(0, candidates.size).flatMap((path) => trailsOf(path).map((trail) => ({ ...path, trail })));
  const byTrail = groupBy(placed, ({ trail }) => trail);
  return paths.slice(candidates.size).flatMap((stray): Doubt[] => {
    const named = tasksNamedBy(stray.work, finder);
    const neighbours = byTrail.get(trailsOf(stray).findLast((trail) => byTrail.has(trail)) ?? '') ?? [];
    if (neighbours.some(({ work }) => named.includes(candidates.get(work)?.task ?? ''))) return [];
    const [first, ...others] = neighbours.map(({ work }) => candidates.get(work)?.author);
    const isOneAuthors = others.every((author) => author === first);
    return [{ kind: 'passed over', subject: stray.work.file, paths: isOneAuthors ? neighbours : [] }];
  });
}

/** By a file's own name, or by the folder that it is in. */
function tasksNamedBy({ folders, stem }: Work, finder: MentionFinder): string[] {
  if (!stem) return [];
  const names = [stem, ...folders.slice(-1).filter((folder) => finder.isTask(folder))];
  return tasksOf(
    names.flatMap((name) => finder.mentionsIn(name).filter(({ isShort }) => !isShort || finder.isTask(name))),
  );
}

/** For `am/ann_max.txt`: the empty trail, `am` and `am/ann`. */
function trailsOf({ work, pieces }: CutPath): string[] {
  const student = [...work.folders, work.stem].map(studentOf).find(Boolean);
  const names = student ? [student] : pieces.filter(isName).map(({ text }) => text.toLowerCase());
  return ['', ...names.map((_, index) => names.slice(0, index + 1).join('/'))];
}
