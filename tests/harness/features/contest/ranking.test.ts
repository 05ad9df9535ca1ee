import fc from 'fast-check';
import { expect, test } from 'vitest';
import { passAt } from '../../../../harness/features/contest/pass-at.js';
import { Ranking } from '../../../../harness/features/contest/ranking.js';

/** `scores` are those of two subtasks, of 40 and 60 points. Without them it was not graded. */
function result(author, task, scores?) {
  if (!scores) return { author, task, score: null, maxScore: null, verdict: 'SKIP', subtasks: [] };
  const score = scores[0] + scores[1];
  const subtasks = scores.map((points, index) => ({ id: `${index}`, score: points }));
  return { author, task, score, maxScore: 100, verdict: score === 100 ? 'AC' : 'WA', subtasks };
}

function rank(results, options = {}) {
  const ranking = new Ranking(['sum', 'max'], options);
  for (const one of results) ranking.add(one);
  const entries = ranking.entries();
  return { entries, warnings: ranking.warnings(entries) };
}

const HALVES = [result('ann', 'sum', [40, 0]), result('ann', 'sum', [0, 60]), result('bob', 'max', [40, 60])];

test.each([
  ['submission', ['1 bob 100', '2 ann 60']],
  ['subtask', ['1 ann 100', '1 bob 100']],
])('the best %s gives the ranking %j', (best, expected) => {
  expect(rank(HALVES, { best }).entries.map(({ rank, author, total }) => `${rank} ${author} ${total}`)).toEqual(
    expected,
  );
});

test('what could not be graded is no zero, and is warned of', () => {
  const { entries, warnings } = rank([result('ann', 'sum'), result('ann', 'typo')]);
  expect(entries).toMatchObject([{ scores: { sum: null, max: 0 }, submitted: { sum: 1 }, ungraded: 2 }]);
  expect(warnings).toEqual([expect.stringContaining('figures of ann may be wrong')]);
});

test('a damaged row, and authors that differ only in letter case, are warned of and marked', () => {
  const scored = [result('ann', 'sum', [40, 60]), result('Ann', 'max', [0, 60]), result('bob', 'max', [0, 0])];
  const { entries, warnings } = rank([...scored, result(null, null)]);
  const [alike, unread] = [expect.stringContaining('letter case'), expect.stringContaining('could not be read')];
  expect(entries.map(({ doubts }) => doubts)).toEqual([[alike, unread], [alike, unread], [unread]]);
  expect(warnings).toEqual([expect.stringMatching(/^1 row .* may be wrong/), expect.stringMatching(/^ann, Ann: /)]);
});

test('pass@k is averaged over the tasks, and left out where one has fewer than k candidates', () => {
  const [passing, failing] = [
    [40, 60],
    [40, 0],
  ];
  const onSum = [passing, failing, failing].map((scores) => result('ann', 'sum', scores));
  const onMax = [failing, failing].map((scores) => result('ann', 'max', scores));
  const { entries, warnings } = rank([...onSum, ...onMax], { passAt: [1, 2, 3] });
  expect(entries[0].passAt).toEqual({ 1: expect.closeTo(1 / 6, 9), 2: expect.closeTo(1 / 3, 9) });
  expect(warnings).toEqual([expect.stringContaining('pass@3 is left out for ann')]);
});

test('pass@k is the share of all sets of k candidates that hold one which passes', () => {
  const cases = fc.tuple(fc.integer({ min: 1, max: 8 }), fc.nat(8), fc.integer({ min: 1, max: 8 }));
  const property = fc.property(cases, ([graded, passed, k]) => {
    fc.pre(passed <= graded && k <= graded);
    const sets = [...Array(2 ** graded).keys()].filter((set) => set.toString(2).replaceAll('0', '').length === k);
    const share = sets.filter((set) => set % 2 ** passed > 0).length / sets.length;
    expect(passAt(k, [{ graded, passed }])).toBeCloseTo(share, 9);
  });
  fc.assert(property, { seed: 1 });
});

test.each([{ best: 'last' }, { passAt: 0 }, { passAt: ['x'] }])('%j is refused', (options) => {
  expect(() => rank([], options)).toThrow(/expected/);
});
