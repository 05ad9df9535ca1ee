import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withSession } from '../../../harness/sandbox/session.js';
import { attribute } from '../../../harness/submissions/attribution.js';
import { submissionsForTasks } from '../../../harness/submissions/for-tasks.js';
import { solutionList } from '../../../harness/submissions/source.js';
import { folderWith } from '../../support/files.js';
import { zipOf } from '../../support/zip.js';

/** `files` are in a folder `class`. `told` has `AUTHOR:TASK` for each candidate, with a `!` if it is refused. */
async function read(
  files,
  { ids = ['sum', 'max'], given = ['.'], taskPaths = [], include = [], outputOnly = [] } = {},
) {
  const entries = Array.isArray(files) ? files.map((name) => [name, 'x']) : Object.entries(files);
  const root = join(folderWith(Object.fromEntries(entries.map(([name, text]) => [`class/${name}`, text]))), 'class');
  const inRoot = (path) => (typeof path === 'string' ? join(root, path) : path);
  const paths = { taskPaths: taskPaths.map(inRoot), include: include.map(inRoot), outputOnly };
  const found = await withSession({}, (session) => submissionsForTasks(session, given.map(inRoot), paths));
  const tasks = ids?.map((names) => ({ id: names.split('=')[0], aliases: names.split('=').slice(1) }));
  const result = attribute(found, tasks);
  const told = result.candidates.map(({ file, author, task, refusal }) => [
    file.startsWith(root) ? relative(root, file) : file,
    `${author}:${task ?? ''}${refusal ? '!' : ''}`,
  ]);
  return { ...result, told: Object.fromEntries(told) };
}

const MOODLE = '_assignsubmission_file_';
const ATTEMPT = '_attempt_2024-01-31-23-59-00_';

// A title, what each file must be taken for, the options, and the one warning if there is any.
const LAYOUTS = [
  [
    'LemonLime',
    { 'source/ann/sum.cpp': 'ann:sum', 'source/bob/MAX/Max.cpp': 'bob:max', 'source/bob/sum/sum.c': 'bob:sum' },
  ],
  ['NAME/TASK/main', { 'ann/sum/main.cpp': 'ann:sum', 'ann/max/src/x.py': 'ann:max', 'bob/sum/y.cpp': 'bob:sum' }],
  ['TASK/NAME', { 'sum/ann.cpp': 'ann:sum', 'sum/bob.cpp': 'bob:sum', 'max/ann_v2.py': 'ann:max' }],
  ['TASK/NAME/x', { 'w/sum/ann/x.cpp': 'ann:sum', 'w/sum/bob/x.cpp': 'bob:sum', 'w/max/ann/y.py': 'ann:max' }],
  [
    'flat',
    { 'ann_sum.cpp': 'ann:sum', 'max-ann.py': 'ann:max', 'bob_sum (1).cpp': 'bob:sum', 'bob_sum_v2.cpp': 'bob:sum' },
  ],
  [
    'versions',
    {
      'ann/sum (1).cpp': 'ann:sum',
      'ann/sum2.cpp': 'ann:sum',
      'ann/old/sum_v2.cpp': 'ann:sum',
      'bob/sum.cpp.txt': 'bob:sum',
    },
  ],
  ['Unicode', { 'zoe\u0308_CAFE\u0301.cpp': 'zoë:café', 'zoë_求和.cpp': 'zoë:求和' }, { ids: ['café', '求和'] }],
  [
    'aliases',
    { 'ann/A.cpp': 'ann:sum', 'ann/b_max.cpp': 'ann:max', 'bob/sum_b.cpp': 'bob:sum' },
    { ids: ['sum=a', 'max=b'] },
  ],
  ['sections', { 'am/ann/sum.cpp': 'ann:sum', 'am/bob/sum.cpp': 'bob:sum', 'pm/cy/max.cpp': 'cy:max' }],
  ["a student's project folder", { 'ann/hw/sum.cpp': 'ann:sum', 'bob/hw/sum.cpp': 'bob:sum' }],
  ['one folder', { 'ann/sum.cpp': 'ann:sum', 'ann/max/main.cpp': 'ann:max', 'ann/x.cpp': 'ann:!' }, { given: ['ann'] }],
  ['files', { 'sum.cpp': 'class:sum', 'max.cpp': 'class:max' }, { given: ['sum.cpp', 'max.cpp'] }],
  [
    'several paths',
    { 'ann/sum.cpp': 'ann:sum', 'bob/src/sum.cpp': 'bob:sum' },
    { given: ['ann', 'bob', 'ann/sum.cpp'] },
  ],
  ['names above the path', { 'max/all/ann/sum.cpp': 'ann:sum', 'max/all/bob/x.cpp': 'bob:!' }, { given: ['max/all'] }],
  [
    'no task, or two',
    { 'ann/sum/max.cpp': 'ann:!', 'ann/sum_max.cpp': 'ann:!', 'bob/summary.cpp': 'bob:!', 'bob/max.cpp': 'bob:max' },
  ],
  [
    'letters',
    { 'Ann B/a.c': 'Ann B:a', 'Ann B/x.c': 'Ann B:!', 'bob/TaskC.java': 'bob:c', 'bob/B2.c': 'bob:b' },
    { ids: ['a', 'b', 'c'] },
  ],
  ['numbers', { 'day1/s1/2.cpp': 's1:2', 'day1/s2/p1 (2).cpp': 's2:1', 'day1/s2/12.cpp': 's2:!' }, { ids: ['1', '2'] }],
  [
    'ids within ids',
    {
      'ann/sum2.cpp': 'ann:sum2',
      'ann/sum (2).cpp': 'ann:sum',
      'ann/sum_2.cpp': 'ann:!',
      'ann/sum3.cpp': 'ann:!',
      'bob/tree_easy.cpp': 'bob:tree-easy',
      'bob/tree.cpp': 'bob:tree',
    },
    { ids: ['sum', 'sum2', 'tree', 'tree-easy'] },
  ],
  ['Max Miller', { 'Max Miller/sum.cpp': 'Max Miller:sum', 'Max Lee/max.cpp': 'Max Lee:max' }],
  [
    'Max',
    { 'ann/sum.cpp': 'ann:sum', 'Max/sum.cpp': 'Max:sum', 'Max/max.cpp': 'Max:max', 'Max/x.cpp': 'Max:!' },
    {},
    /^max: .* a task has it/,
  ],
  ['Max in files', { 'sum/ann.cpp': 'ann:sum', 'sum/max.cpp': 'max:sum', 'max/max.cpp': 'max:max' }, {}, /^max: /],
  ['perhaps Max', { 'ann_sum.cpp': 'ann:sum', 'ann_max.cpp': 'ann:max', 'max_sum.cpp': 'max:!' }, {}, /^max: /],
  [
    'CMS with users',
    {
      '7.a.lee-2.two_sum.cpp': 'a.lee-2:two_sum',
      '8.a.lee-2.v1.0.py': 'a.lee-2:v1.0',
      '9.b_lee.two_sum.cpp': 'b_lee:two_sum',
    },
    { ids: ['two_sum', 'v1.0'] },
  ],
  ['CMS with folders', { 'ann/sum/101.cpp': 'ann:sum', 'ann/sum/102.cpp': 'ann:sum', 'bob/max/103.cpp': 'bob:max' }],
  ['CMS by default', { '7.sum.cpp': '7:sum', '8.max.cpp': '8:max' }, {}, /--filename/],
  ["students' numbers", { '1001_sum.cpp': '1001:sum', '1001_max.cpp': '1001:max', '1002_sum.cpp': '1002:sum' }],
  [
    'Moodle',
    {
      [`Ann Lee_1${MOODLE}/sum.cpp`]: 'Ann Lee (1):sum',
      [`Ann Lee_2${MOODLE}sum.cpp`]: 'Ann Lee (2):sum',
      [`Max_3${MOODLE}/sum.cpp`]: 'Max:sum',
    },
    {},
    /Ann Lee \(1\) and Ann Lee \(2\)/,
  ],
  [
    'Moodle for each task',
    { [`sum/Ann_1${MOODLE}/x.cpp`]: 'Ann:sum', [`max/Ann_9${MOODLE}/x.cpp`]: 'Ann:max' },
    {},
    /^Ann: .* same author/,
  ],
  [
    'Canvas',
    { 'leeann_1_2_1.cpp': 'leeann:1', 'leeann_LATE_1_7_2-1.cpp': 'leeann:2', 'kimbo_2_1_x.cpp': 'kimbo:!' },
    { ids: ['1', '2'] },
  ],
  [
    'Blackboard',
    {
      [`HW_1_a_lee${ATTEMPT}sum.cpp`]: 'a_lee:sum',
      [`HW_1_b_lee${ATTEMPT}max.cpp`]: 'b_lee:max',
      [`sum_a_lee${ATTEMPT}x.cpp`]: 'a_lee:sum',
    },
  ],
  [
    'namesakes in sections',
    { 'am/ann/sum.cpp': 'am/ann:sum', 'am/bob/sum.cpp': 'bob:sum', 'pm/ann/sum.cpp': 'pm/ann:sum' },
    {},
    /am\/ann and pm\/ann/,
  ],
  ['two days', { 'day1/ann/sum.cpp': 'ann:sum', 'day2/ann/max.cpp': 'ann:max' }, {}, /^ann: .* same author/],
  ['letter case', { 'max/Ann.cpp': 'Ann:max', 'sum/ann.cpp': 'Ann:sum' }, {}, /^Ann and ann: /],
  ['names that are alike', { 'ann/sum.cpp': 'ann:sum', 'ann (1)/sum.cpp': 'ann (1):sum' }, {}, /alike/],
  ['copies with no names', { 'sum.cpp': 'class:sum', 'sum (1).cpp': 'class:sum' }, {}, /^class: .* several people/],
  [
    'two projects',
    { 'ann/x/sum.cpp': 'ann:sum', 'ann/y/max.cpp': 'ann:max', 'bob/sum.cpp': 'bob:sum' },
    {},
    /^ann: .* several people/,
  ],
  [
    'a section among students',
    { 'pm/x/sum.cpp': 'x:sum', 'pm/y/sum.cpp': 'y:sum', 'bob/sum.cpp': 'bob:sum' },
    {},
    /^pm: .* one person/,
  ],
  ['names that never recur', { 'sum/x.cpp': 'x:sum', 'max/y.cpp': 'y:max' }, {}, /more than one file/],
  [
    "the teacher's file",
    { 'sum.cpp': 'class:sum', 'ann/sum.cpp': 'ann:sum', 'bob/sum.cpp': 'bob:sum' },
    {},
    /sum.cpp: no author/,
  ],
  ['a misspelled task', { 'ann_smu.cpp': 'ann:!', 'ann_max.cpp': 'ann:max', 'bob_max.cpp': 'bob:max' }],
  ['a name like those of Canvas', { 'ann/test_1_2_sum.py': 'ann:sum', 'bob/sum.py': 'bob:sum' }],
  ['a class of one', { 'ann/sum/x.cpp': 'ann:sum', 'ann/max/y.cpp': 'ann:max' }, {}, /^ann: .* several people/],
  [
    'perhaps a section',
    { 'am/x_sum.cpp': 'am:sum', 'am/y_max.cpp': 'am:max', 'cy/sum.cpp': 'cy:sum' },
    {},
    /^am: .* several people/,
  ],
  ['another language', { 'ann/max.go': 'ann:max!', 'bob/sum.cpp': 'bob:sum', 'bob/max.rar': 'bob:max!' }],
  ['one task', { 'ann/a.cpp': 'ann:', 'ann/src/b.cpp': 'ann:', 'bob.cpp': 'bob:', 'main.py': 'main:' }, { ids: null }],
];

describe('who wrote each file, and for which task', () => {
  test.each(LAYOUTS.map(([title, told, options = {}, warning]) => ({ title, told, options, warning })))(
    '$title',
    async ({ told, options, warning }) => {
      const result = await read(Object.keys(told), options);
      expect(result.told).toEqual(told);
      expect(result.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
      expect(result.authorsWithoutWork).toEqual([]);
    },
  );

  test("a folder that holds another author's name is not an author", async () => {
    const { told, warnings } = await read(['ann/sum.cpp', 'bob/bob/sum.cpp', 'extra/ann/max.cpp']);
    expect(Object.values(told)).toEqual(['ann:sum', 'bob:sum', 'ann:max']);
    expect(warnings).toEqual([expect.stringMatching(/^extra: /), expect.stringMatching(/^ann: .* same author/)]);
  });

  test('a refusal names its cause and the tasks', async () => {
    const { candidates } = await read(['ann/max.go', 'ann/sum_max.cpp', 'ann/x.cpp']);
    expect(candidates.map(({ refusal }) => refusal)).toEqual([
      '.go is not a language that can be judged',
      'its path fits more than one task: sum and max',
      'its path names none of the tasks (sum, max)',
    ]);
  });

  test('zips within zips, and students with nothing to grade', async () => {
    const inner = {
      'w/ann.zip': zipOf({ 'src/sum.cpp': 'x' }),
      'w/bob/max.py': 'x',
      'w/cy/essay.pdf': 'x',
      'w/di.rar': 'x',
    };
    const result = await read({ 'all.zip': zipOf({ ...inner, 'w/eve_7_8_text.html': 'x' }) }, { given: ['all.zip'] });
    expect(result.told).toEqual({ 'all.zip/w/ann.zip/src/sum.cpp': 'ann:sum', 'all.zip/w/bob/max.py': 'bob:max' });
    expect(result.authorsWithoutWork.sort()).toEqual(['cy', 'di', 'eve']);
    expect(result.warnings).toEqual([expect.stringMatching(/di.rar: cannot be read/)]);
  });

  test("a task's folder may hold a student with nothing to grade", async () => {
    const { authorsWithoutWork } = await read(['sum/ann.cpp', 'sum/cy.pdf', 'sum/di/a.pdf', 'sum/1.in', 'sum/ann.o']);
    expect(authorsWithoutWork.sort()).toEqual(['cy', 'di']);
  });

  test("the tasks and the library are nobody's work", async () => {
    const files = ['data/sum/gen.py', 'data/max/max.cpp', 'mine/max.py', 'contest.cdf', 'source/ann/sum.cpp'];
    const result = await read(files, { taskPaths: ['data'], include: ['mine'] });
    expect(result).toMatchObject({ authorsWithoutWork: [], warnings: [] });
    expect(result.told).toEqual({ 'source/ann/sum.cpp': 'ann:sum' });
  });

  test('outputs count only for an output-only task', async () => {
    const files = ['ann/max/output_1.txt', 'ann/sum/sum.out', 'ann/sum/sum.cpp'];
    expect((await read(files, { outputOnly: ['max'] })).told).toEqual({
      'ann/max': 'ann:max',
      'ann/sum/sum.cpp': 'ann:sum',
    });
  });

  test('a source in memory may state its task and its author', async () => {
    const given = [
      { name: 'max.py', task: 'sum', author: 'ann' },
      { name: 'bob/max.py' },
      { name: 'sum.py', author: 'cy' },
    ];
    const { told } = await read([], { given: given.map((labels) => ({ ...labels, source: '' })) });
    expect(told).toEqual({ 'max.py': 'ann:sum', 'bob/max.py': 'bob:max', 'sum.py': 'cy:sum' });
    const [other] = solutionList({ name: 'a.py', source: '', author: 7, task: { id: 1 } }, 'grade');
    expect([other.author, other.task]).toEqual(['7', undefined]);
  });
});

test.each([
  ['ann/max.txt', 'ann/sum.py bob/max.cpp bob/max bob/sum.py max.pdf'],
  ['ann/max/answer.txt', 'ann/sum/a.py bob/max/a.cpp bob/max/a.exe'],
  ['ann/build/max.py', 'ann/sum.py ann/build/sum.py bob/max.py bob/dist/max.js'],
  ['ann_max.txt', 'ann_sum.py bob_max.py bob_max.txt bob_sum.py'],
  ['max/ann.txt', 'sum/ann.py max/bob.py sum/bob.py'],
  ['ann_11_21_max.txt', 'ann_11_22_sum.py bob_12_23_max.py bob_12_24_max.txt'],
])('%s is warned of and marks its author, who has nothing else for that task', async (file, others) => {
  const { warnings, doubtsByAuthor } = await read([file, ...others.split(' ')]);
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`^[^;]*${file}: passed over, though`))]);
  expect(Object.fromEntries(doubtsByAuthor)).toEqual({ ann: warnings, bob: [] });
});

test('a doubt of the layout marks only the authors whom it concerns', async () => {
  const { doubtsByAuthor } = await read(['ann/sum.py', 'ann (1)/sum.py', 'bob/sum.py']);
  const alike = [expect.stringContaining('the names are alike')];
  expect(Object.fromEntries(doubtsByAuthor)).toEqual({ ann: alike, 'ann (1)': alike, bob: [] });
});
