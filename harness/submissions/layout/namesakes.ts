// Gives each author a name that no other has, and finds the names that may be one person's after all.
import { groupBy } from '../../support/group.js';
import type { Author, Authorship, Doubt } from './author.js';
import { keyOfName } from './mentions.js';
import { tasksOf } from './pieces.js';

/** The last word of `ann_fast` or `ann (1)`. */
const LAST_WORD = /[\s_.-]+\(?[^\s_.-]+$|\(\d+\)$/;
const FIRST_WORD = /^[^\s_.-]+[\s_.-]+/;

export function settleNames(found: Author[]): Authorship {
  const byGroup = [...groupBy(found, ({ group }) => group)];
  const groupTasks = new Map(
    byGroup.map(([group, members]) => [group, tasksOf(members.flatMap(({ paths }) => paths))]),
  );
  const authors: Author[] = [];
  const doubts: Doubt[] = [];
  for (const namesakes of groupBy(found, ({ name }) => name.toLowerCase()).values()) {
    const [first] = namesakes;
    const tasks = namesakes.flatMap(({ group }) => groupTasks.get(group) ?? []);
    const paths = namesakes.flatMap((author) => author.paths);
    if (namesakes.length === 1) {
      authors.push(first);
    } else if (tasks.length > 0 && new Set(tasks).size === tasks.length) {
      // As on the two days of a contest, or in a download for each task. That is too usual to mark their rows.
      authors.push({ ...first, paths });
      doubts.push({ kind: 'rounds', subject: first.name, paths: [] });
    } else {
      const renamed = withFullNames(namesakes);
      authors.push(...renamed);
      doubts.push({ kind: 'namesakes', subject: renamed.map(({ name }) => name).join(' and '), paths });
    }
  }
  return { authors, doubts: [...doubts, ...alikeNames(found)] };
}

/** `ann_smu.cpp` names no task, so all of its name was taken for an author's. Beside `ann_max.cpp`, it is ann's. */
export function withMisnamedFiles(authors: Author[]): Author[] {
  const keyOf = (group: string, name: string): string => `${group}/${name.toLowerCase()}`;
  const copies = authors.map((author) => ({ ...author, paths: [...author.paths] }));
  const solvers = copies.filter(({ paths }) => tasksOf(paths).length > 0);
  const byName = new Map(solvers.map((author) => [keyOf(author.group, author.name), author]));
  const kept: Author[] = [];
  for (const author of copies) {
    const { name, group, paths } = author;
    const isMisnamed = paths.every(({ work, tasks }) => tasks.length === 0 && work.stem === name);
    const shorterNames = isMisnamed ? [name.replace(LAST_WORD, ''), name.replace(FIRST_WORD, '')] : [];
    const [owner, other] = shorterNames.flatMap((shorter) => byName.get(keyOf(group, shorter)) ?? []);
    if (owner && !other) owner.paths.push(...paths);
    else kept.push(author);
  }
  return kept;
}

/** Those of one full name have the same number from Moodle, and are one. */
function withFullNames(namesakes: Author[]): Author[] {
  return [...groupBy(namesakes, ({ fullName }) => fullName)].map(([name, same]) => {
    return { ...same[0], name, paths: same.flatMap(({ paths }) => paths) };
  });
}

function alikeNames(authors: Author[]): Doubt[] {
  const firstByKey = new Map(authors.toReversed().map((author) => [keyOfName(author.name), author]));
  return authors.flatMap(({ name, paths }): Doubt[] => {
    const others = [name, name.replace(LAST_WORD, '')].flatMap((text) => firstByKey.get(keyOfName(text)) ?? []);
    const other = others.find((author) => author.name.toLowerCase() !== name.toLowerCase());
    return other ? [{ kind: 'alike', subject: `${other.name} and ${name}`, paths: [...other.paths, ...paths] }] : [];
  });
}
