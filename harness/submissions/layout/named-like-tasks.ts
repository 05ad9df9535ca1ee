// A student called Max, beside a task `max`. Only the place where the others have their names can tell the two apart.
import { groupBy } from '../../support/group.js';
import type { Author, Doubt } from './author.js';
import { type CutPath, isName, type Piece, tasksOf } from './pieces.js';

/** Without `max/sum.cpp`, and if there is such a path, without `max/max.cpp`. */
export function plainAmong(paths: CutPath[]): CutPath[] {
  const inDoubt = new Set(tasksOf(paths.filter(({ tasks }) => tasks.length > 1)));
  return paths.filter(({ pieces, tasks }) => {
    const mentions = pieces.filter((piece) => !isName(piece));
    return mentions.length < 2 || !tasks.some((task) => inDoubt.has(task));
  });
}

/** Turns into names the mentions that stand where `authors` have theirs. */
export function rereadAsNames(paths: CutPath[], authors: Author[]): { paths: CutPath[]; doubts: Doubt[] } {
  const before = usualShapeBeforeName(authors);
  if (before === undefined) return { paths, doubts: [] };
  const place = before.length;
  const suspects = paths.filter(({ pieces }) => shapeOf(pieces).startsWith(`${before}T`));
  const reread = new Map<CutPath, CutPath>();
  const doubts: Doubt[] = [];
  for (const [name, group] of groupBy(suspects, ({ pieces }) => pieces[place]?.text.toLowerCase() ?? '')) {
    const otherTasks = tasksOf(group.flatMap(({ pieces }) => pieces.toSpliced(place, 1)));
    const ownTasks = group[0].pieces[place]?.tasks ?? [];
    if (otherTasks.length === 0) continue;
    // A lone `max/sum.cpp` may as well be a misplaced file. It gets its author, but keeps both tasks.
    const isSure = otherTasks.length > 1 || otherTasks.every((task) => ownTasks.includes(task));
    for (const path of group) {
      const pieces = path.pieces.map((piece, index) => (index === place ? { ...piece, tasks: [] } : piece));
      const tasks = tasksOf(pieces);
      if (tasks.length === 0 && !path.pieces[place]?.inFolder) continue;
      reread.set(path, { ...path, pieces, tasks: isSure ? tasks : path.tasks });
    }
    doubts.push({ kind: 'task name', subject: name, paths: group });
  }
  return { paths: paths.map((path) => reread.get(path) ?? path), doubts };
}

/** Undefined unless half of the paths that name their author agree. */
function usualShapeBeforeName(authors: Author[]): string | undefined {
  const shapes = authors.flatMap(({ name, paths }) =>
    paths
      .filter(({ tasks }) => tasks.length === 1)
      .flatMap(({ pieces }) => {
        const place = pieces.findIndex((piece) => isName(piece) && piece.text.toLowerCase() === name.toLowerCase());
        return place < 0 ? [] : [shapeOf(pieces.slice(0, place))];
      }),
  );
  const groups = [...groupBy(shapes.sort(), (shape) => shape).values()];
  return groups.find(({ length }) => length >= shapes.length / 2)?.[0];
}

/** `NT` for `ann/sum.cpp`: a name, and then a task. */
function shapeOf(pieces: Piece[]): string {
  return pieces.map((piece) => (isName(piece) ? 'N' : 'T')).join('');
}
