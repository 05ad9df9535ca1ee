// The terminal's ranking: a row for each author, and a column for each task if there is room.
import type { ChalkInstance } from 'chalk';
import { pointsLabel } from '../../engine/index.js';
import { printableLine, shorten } from '../../support/text/printable.js';
import { firstLineOf, pluralize } from '../../support/text/wording.js';
import { alignColumns, cutStart, displayWidth, MIN_NAME_WIDTH, wrapLine } from '../columns.js';
import type { RankingEntry, TaskSummary } from '../contest-result.js';
import {
  doubtsAbout,
  earnedScore,
  earnedTotal,
  hasNothingToGrade,
  isSolved,
  passAtKs,
  passAtLabel,
  solvedCount,
  submittedCount,
} from '../standings.js';

/** Past this many, nobody reads the columns, even in a file. */
const MAX_TASK_COLUMNS = 26;
const MAX_NAME_LENGTH = 100;
const FIRST_FIGURE_COLUMN = 2;

interface Cell {
  text: string;
  /** What the legend says of it. */
  meaning?: string;
}

interface Column {
  title: string;
  cellOf(entry: RankingEntry): Cell;
}

/** With no `tasks`, as for a call with one task, it has only the totals and pass@k. */
export function rankingTable(
  ranking: RankingEntry[],
  tasks: TaskSummary[],
  paint: ChalkInstance,
  width = Number.POSITIVE_INFINITY,
): string {
  const draw = (nameWidth: number, taskColumns: Column[]): string => {
    const columns = [
      RANK,
      authorColumn(nameWidth, paint),
      ...taskColumns,
      totalColumn(paint),
      ...passAtColumns(ranking),
    ];
    return drawTable(ranking, columns, paint, width);
  };
  const excessOf = (table: string): number => displayWidth(firstLineOf(table)) - width;
  const widestName = ranking.reduce((widest, entry) => Math.max(widest, displayWidth(nameOf(entry))), 0);

  /** Cuts the names as far as the table needs and they can bear. */
  function fitted(taskColumns: Column[]): string {
    const table = draw(widestName, taskColumns);
    const excess = excessOf(table);
    return excess > 0 ? draw(Math.max(MIN_NAME_WIDTH, widestName - excess), taskColumns) : table;
  }

  if (tasks.length <= MAX_TASK_COLUMNS) {
    const table = fitted(tasks.map((task) => taskColumn(task, paint)));
    if (tasks.length === 0 || excessOf(table) <= 0) return table;
  }
  const remark = wrapLine(`solved: with a full score, of ${pluralize(tasks.length, 'task')}. --csv has each`, width);
  return `${fitted([solvedColumn(tasks)])}${paint.dim(remark)}\n`;
}

function drawTable(ranking: RankingEntry[], columns: Column[], paint: ChalkInstance, width: number): string {
  const titles = columns.map(({ title }) => paint.bold(title));
  const rows = ranking.map((entry) => columns.map(({ cellOf }) => cellOf(entry)));
  const table = alignColumns([titles, ...rows.map((cells) => cells.map(({ text }) => text))], FIRST_FIGURE_COLUMN);
  const meanings = new Set(rows.flat().flatMap(({ meaning }) => meaning ?? []));
  return table + [...meanings].map((meaning) => `${paint.dim(wrapLine(meaning, width))}\n`).join('');
}

const RANK: Column = { title: 'rank', cellOf: ({ rank }) => ({ text: String(rank) }) };

function nameOf({ author }: RankingEntry): string {
  return printableLine(shorten(author, MAX_NAME_LENGTH));
}

function authorColumn(nameWidth: number, paint: ChalkInstance): Column {
  function cellOf(entry: RankingEntry): Cell {
    const name = cutStart(nameOf(entry), nameWidth);
    if (doubtsAbout(entry).length === 0) return { text: name };
    const reason = entry.doubts ? 'see the warnings' : 'some work has no score, or the machine was busy';
    return { text: `${name} ${paint.yellow('*')}`, meaning: `*  these figures may be wrong: ${reason}` };
  }
  return { title: 'author', cellOf };
}

function notSubmitted(paint: ChalkInstance): Cell {
  return { text: paint.dim('.'), meaning: '.  not submitted' };
}

function noScore(paint: ChalkInstance): Cell {
  return { text: paint.yellow('?'), meaning: '?  submitted, but it has no score' };
}

function taskColumn(task: TaskSummary, paint: ChalkInstance): Column {
  function cellOf(entry: RankingEntry): Cell {
    if (submittedCount(entry, task.id) === 0) return notSubmitted(paint);
    const score = earnedScore(entry, task.id);
    if (score === null) return noScore(paint);
    const lossColour = score > 0 ? paint.yellow : paint.red;
    const colour = isSolved(entry, task) ? paint.green : lossColour;
    return { text: colour(pointsLabel(score)) };
  }
  return { title: printableLine(task.id), cellOf };
}

function solvedColumn(tasks: TaskSummary[]): Column {
  return { title: 'solved', cellOf: (entry) => ({ text: String(solvedCount(entry, tasks)) }) };
}

function totalColumn(paint: ChalkInstance): Column {
  function cellOf(entry: RankingEntry): Cell {
    if (hasNothingToGrade(entry)) return notSubmitted(paint);
    const total = earnedTotal(entry);
    return total === null ? noScore(paint) : { text: paint.bold(pointsLabel(total)) };
  }
  return { title: 'total', cellOf };
}

function passAtColumns(ranking: RankingEntry[]): Column[] {
  return passAtKs(ranking).map((k) => ({ title: `pass@${k}`, cellOf: (entry) => ({ text: passAtLabel(entry, k) }) }));
}
