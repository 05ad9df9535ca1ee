// The page's ranking: a row for each author, whose cells lead to the submissions.
import { type GradeResult, pointsLabel, sumScores } from '../../engine/index.js';
import { groupBy } from '../../support/group.js';
import { printableLine } from '../../support/text/printable.js';
import { pluralize } from '../../support/text/wording.js';
import type { ContestResult, RankingEntry, TaskSummary } from '../contest-result.js';
import { NOTHING_TO_GRADE } from '../report.js';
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
import { escapeHtml, escapeHtmlLine, findingList } from './markup.js';
import { submissionId, taskAddress, verdictStyle } from './page-data.js';
import { totalCell } from './scoreboard.js';
import { cell, sortableTable, titleCell } from './table.js';

/** A browser is slow to lay out more. Past either, the tasks are a list below the table. */
const MAX_TASK_COLUMNS = 200;
const MAX_TASK_CELLS = 20_000;

interface Column {
  title: string;
  cellOf(entry: RankingEntry): string;
}

/** A task that has a scoreboard of its own. */
interface TaskView {
  /** Its place in the result's `tasks`. */
  index: number;
  result: GradeResult;
}

export function* contestRanking({ ranking, taskList, tasks }: ContestResult): Iterable<string> {
  const views = new Map(tasks.map((task, index) => [task.task, { index, result: task }]));
  const maxTotal = sumScores(taskList.map(({ maxScore }) => maxScore));
  const hasRoom = taskList.length <= MAX_TASK_COLUMNS && ranking.length * taskList.length <= MAX_TASK_CELLS;
  const taskColumns = hasRoom ? taskList.map((task) => taskColumn(task, views.get(task.id))) : [];
  yield* rankingTable(ranking, maxTotal, [solvedColumn(taskList), ...passAtColumns(ranking), ...taskColumns]);
  if (hasRoom) return;
  const items = taskList.map((task) => `${escapeHtmlLine(task.id)}: ${taskLink(task, views.get(task.id))}`);
  yield `<h2>Tasks</h2>${findingList(items)}\n`;
}

export function oneTaskRanking(ranking: RankingEntry[], maxScore: number): Iterable<string> {
  return rankingTable(ranking, maxScore, passAtColumns(ranking));
}

function rankingTable(ranking: RankingEntry[], maxTotal: number, otherColumns: Column[]): Iterable<string> {
  const columns: Column[] = [
    { title: titleCell('Rank'), cellOf: ({ rank }) => cell(rank, String(rank)) },
    { title: titleCell('Author'), cellOf: authorCell },
    { title: titleCell('Total'), cellOf: (entry) => totalCell(earnedTotal(entry), maxTotal) },
    ...otherColumns,
  ];
  const titleCells = columns.map(({ title }) => title);
  const rows = ranking.map((entry) => `<tr>${columns.map(({ cellOf }) => cellOf(entry)).join('')}</tr>\n`);
  return sortableTable({ id: 'ranking', label: 'Ranking', placeholder: 'Part of a name', titleCells }, rows);
}

function authorCell(entry: RankingEntry): string {
  const doubts = doubtsAbout(entry);
  let remark = hasNothingToGrade(entry) ? `<small>${NOTHING_TO_GRADE}</small>` : '';
  if (doubts.length > 0) remark = `<small class="doubt">may be wrong: ${escapeHtmlLine(doubts.join(', and '))}</small>`;
  return `<th scope="row"><span class="name">${escapeHtmlLine(entry.author)}</span>${remark}</th>`;
}

function solvedColumn(tasks: TaskSummary[]): Column {
  function cellOf(entry: RankingEntry): string {
    const count = solvedCount(entry, tasks);
    return cell(count, String(count));
  }
  return { title: titleCell('Solved'), cellOf };
}

function passAtColumns(ranking: RankingEntry[]): Column[] {
  return passAtKs(ranking).map((k) => ({
    title: titleCell(`pass@${k}`),
    cellOf: (entry) => cell(entry.passAt?.[k] ?? null, passAtLabel(entry, k)),
  }));
}

function taskColumn(task: TaskSummary, view: TaskView | undefined): Column {
  const byAuthor = groupBy(view?.result.submissions.entries() ?? [], ([, { author }]) => author);

  /** A lone submission opens at once. Several are shown on the task's scoreboard. */
  function linked(badge: string, author: string): string {
    const own = byAuthor.get(author);
    if (!view || !own) return badge;
    const [[index]] = own;
    if (own.length === 1)
      return `<button type="button" data-submission="${submissionId(view.index, index)}">${badge}</button>`;
    const address = escapeHtml(taskAddress(view.index, printableLine(author)));
    return `<a href="${address}">${badge}<small>${pluralize(own.length, 'submission')}</small></a>`;
  }

  function cellOf(entry: RankingEntry): string {
    if (submittedCount(entry, task.id) === 0) return '<td class="absent">not submitted</td>';
    return cell(earnedScore(entry, task.id), linked(scoreBadge(entry, task), entry.author));
  }

  return { title: titleCell(escapeHtmlLine(task.id), `<small>${taskLink(task, view)}</small>`), cellOf };
}

function taskLink({ id, problem }: TaskSummary, view: TaskView | undefined): string {
  if (problem !== undefined) return '<b class="doubt">broken</b>';
  if (!view) return 'no submissions';
  const text = pluralize(view.result.submissions.length, 'submission');
  return `<a href="${taskAddress(view.index)}" aria-label="${text} to ${escapeHtmlLine(id)}">${text}</a>`;
}

function scoreBadge(entry: RankingEntry, task: TaskSummary): string {
  const score = earnedScore(entry, task.id);
  if (score === null) return '<span class="verdict none">– no score</span>';
  const loss = score > 0 ? 'PC' : 'WA';
  const { sign, tone } = verdictStyle(isSolved(entry, task) ? 'AC' : loss);
  return `<span class="verdict ${tone}">${sign} ${pointsLabel(score)}</span>`;
}
