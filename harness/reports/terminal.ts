import { stripVTControlCharacters } from 'node:util';
import type { ChalkInstance } from 'chalk';
import { eastAsianWidth } from 'get-east-asian-width';
import type { GradeResult, SubmissionResult, SubtaskResult } from '../judging/result.js';
import { decidingTest, lossOf, peak, pointsLabel, verdictLabel } from '../judging/summary.js';
import type { CheckOutcome } from '../regression/types.js';
import { judgeErrorText } from '../task/fault.js';
import { printableLine } from '../text/printable.js';
import { counted, mebibytes } from '../text/wording.js';
import { isInconclusive, NOTHING_TO_GRADE } from './report.js';

const NAMED_FILES = 5;
const CONVERSATION_LINES = 6;

export function scoreTable({ submissions, nothingToGrade }: GradeResult, paint: ChalkInstance): string {
  const subtasks = submissions[0]?.subtasks ?? [];
  const heading = [
    'solution',
    ...subtasks.map(({ id }) => `subtask ${printableLine(id)}`),
    'total',
    'slowest',
    'memory',
  ];
  const digits = submissions.reduce(
    (most, it) => Math.max(most, ...it.subtasks.map(({ score }) => pointsLabel(score).length)),
    2,
  );
  const rows = submissions.map((submission) => {
    const [cpuMs, memoryKiB] = [peak(submission, 'cpuMs'), peak(submission, 'memoryKiB')];
    return [
      printableLine(submission.file),
      ...submission.subtasks.map((subtask) => subtaskCell(submission, subtask, digits, paint)),
      paint.bold(pointsLabel(submission.score)),
      cpuMs === null ? '-' : `${cpuMs} ms`,
      memoryKiB === null ? '-' : mebibytes(memoryKiB),
    ];
  });
  // A reason runs across the columns, so it is added once they are set.
  const names = ['solution', ...[...submissions, ...nothingToGrade].map(({ file }) => printableLine(file))];
  const width = names.reduce((most, name) => Math.max(most, columnsOf(name)), 0);
  const wide = (name: string): string => name + ' '.repeat(width - columnsOf(name));
  const titles = heading.map((title, column) => paint.bold(column === 0 ? wide(title) : title));
  const reasons = nothingToGrade.map(
    ({ file, reason }) =>
      `${wide(printableLine(file))}  ${paint.yellow(`${NOTHING_TO_GRADE}: ${printableLine(reason)}`)}\n`,
  );
  return aligned([titles, ...rows], 1) + reasons.join('');
}

/** Columns from `firstRight` on are set to the right. */
export function aligned(rows: string[][], firstRight = Number.POSITIVE_INFINITY): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, columnsOf(cell));
  const padded = (cell: string, column: number): string => {
    const space = ' '.repeat((widths[column] ?? 0) - columnsOf(cell));
    return column < firstRight ? cell + space : space + cell;
  };
  return rows.map((row) => `${row.map(padded).join('  ').trimEnd()}\n`).join('');
}

/** How wide a terminal draws it: colours and accents take no room, and some scripts take double. */
function columnsOf(cell: string): number {
  const drawn = [...stripVTControlCharacters(cell).normalize()];
  return drawn.reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0) ?? 0), 0);
}

function subtaskCell(
  { status }: SubmissionResult,
  subtask: SubtaskResult,
  digits: number,
  paint: ChalkInstance,
): string {
  if (status === 'not-graded') return paint.yellow('not graded');
  if (subtask.untested) return paint.yellow(verdictLabel(subtask));
  const colour = { AC: paint.green, PC: paint.yellow, JE: paint.magenta }[subtask.verdict as string] ?? paint.red;
  return colour(`${subtask.verdict} ${pointsLabel(subtask.score).padStart(digits)}`);
}

/** For each submission that has something to say: why it lost each subtask, and its notes. */
export function explanations(
  submissions: SubmissionResult[],
  paint: ChalkInstance,
  adviceFor: (it: SubmissionResult) => string[],
): string {
  return submissions
    .map((submission) => {
      const lines = [
        ...problemsOf(submission),
        ...notesOf(submission),
        ...adviceFor(submission).map((advice) => paint.dim(advice)),
      ];
      return lines.length > 0 ? `\n${paint.bold(printableLine(submission.file))}\n${indented(lines.join('\n'))}\n` : '';
    })
    .join('');
}

function problemsOf({ status, message, subtasks }: SubmissionResult): string[] {
  if (status !== 'graded') return [status === 'not-graded' ? `not graded: ${message}` : judgeErrorText(message)];
  if (message) return [`CE: ${message.replaceAll('\n', '\n  ')}`];
  const lost = groupedBy(subtasks, lossOf);
  lost.delete(undefined);
  return [...lost].flatMap(([loss, alike], index) => {
    const said = index === 0 && alike[0] ? (decidingTest(alike[0])?.conversation ?? []) : [];
    const ids = alike.map(({ id }) => id).join(', ');
    const lines = [
      `subtask${alike.length > 1 ? 's' : ''} ${ids}: ${loss}`,
      ...said.slice(-CONVERSATION_LINES).map((line) => `  ${line}`),
    ];
    return lines.map(printableLine);
  });
}

function notesOf({ notes, subtasks }: SubmissionResult): string[] {
  const close = new Set(
    subtasks.flatMap(({ tests }) => tests.filter(({ borderline }) => borderline).map(({ name }) => name)),
  );
  const [first = ''] = close;
  const borderline = `borderline: within 20% of the time limit on ${counted(close.size, 'test')}, first ${printableLine(first)}`;
  return [...notes.map((note) => `note: ${note}`), ...(close.size > 0 ? [borderline] : [])];
}

export function footer(
  { submissions, passedOver, testSet, limits, isolation }: GradeResult,
  paint: ChalkInstance,
): string {
  const untested = new Set(
    submissions.flatMap(({ subtasks }) => subtasks.filter((it) => it.untested).map(({ id }) => id)),
  );
  const cached = submissions.filter((submission) => submission.cached).length;
  const facts = [
    counted(testSet.tests.length, 'test'),
    `${limits.timeSeconds} s and ${limits.memoryMiB} MiB`,
    isolation === 'sandbox' ? 'sandboxed' : 'not sandboxed',
    ...(cached > 0 ? [`${cached} of ${submissions.length} cached`] : []),
  ];
  const warnings = [...untested].map(
    (id) => `Subtask ${printableLine(id)} is untested: no test belongs to it, so it earns nothing.\n`,
  );
  if (passedOver.length > 0) {
    const names = `${passedOver.slice(0, NAMED_FILES).join(', ')}${passedOver.length > NAMED_FILES ? ', … (--json lists all)' : ''}`;
    warnings.push(`Passed over ${counted(passedOver.length, 'other file')}: ${printableLine(names)}\n`);
  }
  return `\n${warnings.join('')}${paint.dim(facts.join(', '))}\n`;
}

export function checkAccount(result: GradeResult, outcome: CheckOutcome, paint: ChalkInstance): string {
  const lines = [
    ...outcome.differences.map(({ file, message }) => `${paint.bold(printableLine(file))}: ${printableLine(message)}`),
    ...outcome.unchecked.map((file) => `not checked: ${printableLine(file)} has no @expect comment that applies`),
    ...outcome.remarks.map(printableLine),
    conclusion(result, outcome, paint),
  ];
  return `\n${lines.join('\n')}\n`;
}

function conclusion({ submissions }: GradeResult, outcome: CheckOutcome, paint: ChalkInstance): string {
  const { passed, differences, unchecked, inconclusive } = outcome;
  if (passed)
    return paint.green(`check passed: ${counted(submissions.length - unchecked.length, 'submission')} as expected`);
  const ungraded = submissions.filter(({ status }) => status !== 'graded').length;
  const rest = ungraded > 0 ? `, ${ungraded} not graded` : '';
  if (!isInconclusive(outcome)) return paint.red(`check failed: ${counted(differences.length, 'difference')}${rest}`);
  return paint.yellow(
    `check inconclusive: the machine was too busy for ${counted(inconclusive.length, 'submission')}${rest}`,
  );
}

export function indented(text: string): string {
  return text.trimEnd().replace(/^(?=.)/gm, '  ');
}

function groupedBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}
