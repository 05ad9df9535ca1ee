import { Chalk } from 'chalk';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { displayWidth } from '../../../harness/reports/columns.js';
import { condense } from '../../../harness/reports/condense.js';
import { contestCsvReport } from '../../../harness/reports/contest-csv.js';
import { csvReport } from '../../../harness/reports/csv.js';
import { contestRanking } from '../../../harness/reports/html/ranking.js';
import { contestJsonReport } from '../../../harness/reports/json.js';
import { contestRemarks } from '../../../harness/reports/terminal/contest-remarks.js';
import { contestFooter } from '../../../harness/reports/terminal/footer.js';
import { rankingTable } from '../../../harness/reports/terminal/ranking-table.js';
import { coaster, folderWith, read } from '../../support/coaster.js';
import { madeUpContest, madeUpSubmission, SMALL_CONTEST } from '../../support/made-up-contest.js';
import { problemXml } from '../../support/packages.js';

const plain = new Chalk({ level: 0 });
const tableOf = ({ ranking, taskList }, width = undefined) => rankingTable(ranking, taskList, plain, width);
const textOf = (report, result) => [...report({ result })].join('');
const gradebookOf = (result) => parse(textOf(contestCsvReport, result), { bom: true });

describe('the terminal', () => {
  test('tells 0 from not submitted and from no score, and marks figures that may be wrong', () => {
    expect(tableOf(SMALL_CONTEST).split('\n')).toEqual([
      'rank  author  sum  constructor  bad  total',
      '1     ann     100           40    .    140',
      '2     cy *     40            .    .     40',
      '3     bob *     0            .    ?      0',
      '3     dee *     .            .    .      ?',
      '3     eve       .            .    .      .',
      '.  not submitted',
      '*  these figures may be wrong: some work has no score, or the machine was busy',
      '?  submitted, but it has no score',
      '',
    ]);
  });

  test('falls back on solved counts with many tasks, or with little room', () => {
    const ids = Array.from({ length: 300 }, (_, i) => `p${i}`);
    const candidates = ids.map((task, i) => ({ task, author: 'model', score: i < 75 ? 100 : 0 }));
    expect(tableOf(madeUpContest(ids, candidates, { passAt: [1] }))).toMatch(
      /^rank {2}author {2}solved {2}total {2}pass@1\n1 +model +75 +7500 +0\.2500\n.*of 300 tasks/,
    );
    const narrow = tableOf(SMALL_CONTEST, 36).split('\n');
    expect(narrow[0]).toBe('rank  author  solved  total');
    expect(Math.max(...narrow.map(displayWidth))).toBeLessThanOrEqual(36);
  });

  test('cuts a long name before it gives up a column, and prints no control character', () => {
    const author = `${'x'.repeat(60)}\u001b[2Jend`;
    const table = tableOf(madeUpContest(['a\u0007'], [{ author, task: 'a\u0007', score: 100 }]), 50);
    expect(table).toMatch(/^rank +author +a\\x07 +total\n1 +…x+\\x1b\[2Jend +100 +100\n$/);
    expect(table.split('\n').map(displayWidth)).toEqual([50, 50, 0]);
  });

  test('says below it what has no score and why, and under what conditions the rest was graded', () => {
    const text = contestRemarks(SMALL_CONTEST, plain, undefined) + contestFooter(SMALL_CONTEST, plain);
    expect(text.trim().split('\n\n')).toEqual([
      'Broken tasks\n  bad: no tests',
      'No score\n  bob/bad.py: the task bad cannot be used: no tests\n  dee/main.py: it names no task',
      'Nothing to grade\n  class/eve: it is empty',
      'The machine was busy, so these scores may be too low\n  cy/sum.py',
      'Notes on what lost points\n  ann/constructor.py: it reads past its input',
      '3 tasks, 4 tests, 1 to 2 s and 256 MiB, sandboxed',
    ]);
  });

  test('stays short with thousands that have no score, and still names a file of no task', () => {
    const many = (reasonOf) =>
      Array.from({ length: 3000 }, (_, i) => ({ author: 'm', file: `r:${i}`, reason: reasonOf(i) }));
    const stray = { author: 'dee', file: 'main.py', reason: 'it names no task' };
    const remarksOn = (candidates) => contestRemarks(madeUpContest(['a'], candidates), plain, undefined).split('\n');
    expect(remarksOn([...many(() => 'no compiler'), stray]).slice(2, -1)).toEqual([
      expect.stringMatching(/^ {2}3,000 in all \(r:0, .*\): no compiler$/),
      '  main.py: it names no task',
    ]);
    expect(remarksOn(many((i) => `reason ${i}`)).slice(22)).toEqual(['  and 2,980 more (--json lists all)', '']);
  });
});

describe('the gradebook', () => {
  test('has a row for each author, and never writes no score as 0', () => {
    expect(textOf(contestCsvReport, SMALL_CONTEST)).toMatch(/^\ufeffauthor,.*\r\n/);
    const rows = gradebookOf(SMALL_CONTEST);
    expect(rows.map((row) => row.slice(0, -1).join())).toEqual([
      'author,sum,constructor,bad,total',
      'ann,100,40,0,140',
      'cy,40,0,0,40',
      'bob,0,0,,0',
      'dee,,,,',
      'eve,,,,',
      ',,,,',
    ]);
    expect(rows.slice(1).map((row) => row.at(-1))).toEqual([
      'not submitted: bad',
      'may be wrong: the machine was busy; not submitted: constructor, bad',
      expect.stringMatching(/^may be wrong: 1 submission without a score; bob\/bad.py: the task bad cannot/),
      expect.stringContaining('dee/main.py: it names no task'),
      'nothing to grade',
      'nothing to grade: class/eve: it is empty',
    ]);
  });

  test('says why an author is in doubt, as the terminal and the page do, and keeps that text', () => {
    const contest = madeUpContest(['a'], [{ author: 'ann', task: 'a', score: 100 }]);
    contest.ranking[0].doubts = ['<b>.txt: passed over'];
    expect(gradebookOf(contest)[1]).toEqual(['ann', '100', '100', 'may be wrong: <b>.txt: passed over']);
    expect(tableOf(contest)).toMatch(/ann \* .*\n\* {2}these figures may be wrong: see the warnings\n$/);
    expect([...contestRanking(contest)].join('')).toContain('may be wrong: &#60;b&#62;.txt: passed over');
  });

  test('has no formula, no two columns of one title, and no pass@k that is not known', () => {
    const ids = ['Total', 'task Total', '=cmd()', 'pass@1', '__proto__'];
    const candidates = [
      ...ids.map((task) => ({ task, author: '@SUM(1)', score: 100 })),
      { task: 'Total', author: 'bob', score: 0 },
      { file: 'rows.jsonl:7', reason: 'it is not JSON' },
    ];
    expect(gradebookOf(madeUpContest(ids, candidates, { passAt: [1] }))).toEqual([
      ['author', 'task task Total', 'task Total', "'=cmd()", 'task pass@1', '__proto__', 'total', 'pass@1', 'notes'],
      [
        "'@SUM(1)",
        '100',
        '100',
        '100',
        '100',
        '100',
        '500',
        '1',
        expect.stringMatching(/^may be wrong: 1 row could not be read/),
      ],
      ['bob', '0', '0', '0', '0', '0', '0', '', expect.stringContaining('not submitted')],
      ['', '', '', '', '', '', '', '', 'no author and no score: rows.jsonl:7: it is not JSON'],
    ]);
  });

  test('of one task adds author and line, and is the same without the tests', () => {
    const submission = { ...madeUpSubmission({ file: 'r:1', author: 'ann', score: 100, testCount: 50 }), line: 1 };
    const ungraded = [{ ...SMALL_CONTEST.ungraded[1], file: 'r:2', line: 2 }];
    const resultWith = (kept) => ({ ...SMALL_CONTEST.tasks[0], submissions: [kept], ranking: [], ungraded });
    const text = textOf(csvReport, resultWith(submission));
    expect(text.slice(1).split('\r\n')).toEqual([
      'file,language,status,score,max score,subtask all score,subtask all verdict,slowest CPU ms,peak memory KiB,notes,author,line',
      'r:1,python,graded,100,100,100,AC,50,9000,,ann,1',
      'r:2,,not-graded,,,,,,,it names no task,dee,2',
      '',
    ]);
    expect(condense(submission).subtasks[0].tests).toHaveLength(2);
    expect(textOf(csvReport, resultWith(condense(submission)))).toBe(text);
  });
});

test('the JSON is the whole result, with one submission to a piece and to a line', () => {
  const pieces = [...contestJsonReport({ result: SMALL_CONTEST })];
  expect(JSON.parse(pieces.join(''))).toEqual(SMALL_CONTEST);
  const countsIn = (texts) => texts.map((text) => text.split('"subtasks"').length - 1).filter(Boolean);
  expect(countsIn(pieces)).toEqual(Array(7).fill(1));
  expect(countsIn(pieces.join('').split('\n'))).toEqual(Array(7).fill(1));
});

describe('the command', () => {
  const ECHO = 'console.log(require("fs").readFileSync(0, "utf8"))';
  const cwd = folderWith({
    'tasks/one/1.in': '1\n',
    'tasks/one/1.ans': '1\n',
    'tasks/two/1.in': '1\n',
    'tasks/two/1.ans': '2\n',
    // Its generator fails only when its test is needed.
    'late/twice/problem.xml': problemXml({
      tests: '<test method="manual"/><test method="generated" cmd="gen"/>',
      executables: '<executable><source path="gen.js" type="js"/></executable>',
    }),
    'late/twice/gen.js': 'process.exit(1)',
    'late/twice/tests/01': '1\n',
    'late/twice/tests/01.a': '1\n',
    'late/twice/tests/02.a': '1\n',
    'cy/twice.js': ECHO,
    'class/ann/one.js': ECHO,
    'class/ann/two.js': 'console.log(2)',
    'class/bob/two.js': ECHO,
    'class/bob/other.js': ECHO,
  });
  const grade = (...args) => coaster(['grade', ...args], { cwd });

  test('prints a ranking and writes its reports', async () => {
    const { stdout, exitCode } = await grade('class', '--tasks', 'tasks', '--csv', 'r.csv', '--html', 'r.html');
    expect(stdout).toMatch(/^rank.*\n1 +ann +100 +100 +200\n2 +bob \* +\. +0 +0\n/);
    expect(stdout).toContain('No score\n  class/bob/other.js: ');
    expect(exitCode).toBe(2);
    expect(read(cwd, 'r.csv')).toContain('\r\nann,100,100,200,\r\n');
    expect(read(cwd, 'r.html')).toContain('"sample":{"input":"1","answer":"2"}');
  });

  test('still names the submissions for a task that breaks while they run', async () => {
    const { stdout } = await grade('cy', '--tasks', 'late');
    expect(stdout).toMatch(/Broken tasks\n {2}twice: .*gen.*\n\nNo score\n {2}cy\/twice.js: .*gen/);
  });

  test('with --jsonl keeps stdout for the lines, and ranks on stderr', async () => {
    const files = ['class/ann/two.js', 'class/bob/two.js'];
    const { stdout, stderr } = await grade(
      ...files,
      '--task',
      'tasks/two',
      '--jsonl',
      '--pass-at',
      '1',
      '--csv',
      'o.csv',
    );
    const scores = stdout.split('\n').map((line) => JSON.parse(line).score);
    expect(scores.sort()).toEqual([0, 100]);
    expect(stderr).toMatch(/rank.*pass@1\n1 +\S*ann\S* +100 +1\.0000\n2 +\S*bob\S* +0 +0\.0000$/);
    expect(parse(read(cwd, 'o.csv'), { bom: true, columns: true })).toMatchObject([{ score: '100' }, { score: '0' }]);
  });

  test('with one task prints the usual table and losses, and then the ranking', async () => {
    const { stdout } = await grade('class/ann/two.js', 'class/bob/two.js', '--task', 'tasks/two', '--best', 'subtask');
    expect(stdout).toMatch(/^solution .*\nclass\/bob\/two.js\n {2}subtask .*\n\nrank {2}author.*\n\n1 test, /s);
  });
});
