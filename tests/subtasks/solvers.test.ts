import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../harness/task/random.js';
import { plan_roller_coaster as dsuSweep } from '../../solutions/accepted/dsu-sweep.ts';
import { plan_roller_coaster as bitmaskDp } from '../../solutions/partial/bitmask-dp.js';
import { plan_roller_coaster as everyOrder } from '../../solutions/partial/every-order.js';
import { plan_roller_coaster as zeroCheck } from '../../solutions/partial/zero-check.js';
import { coasterOf } from '../../subtasks/coaster.js';
import { prove } from '../../subtasks/proof.js';
import { replay, rideInOrder } from '../../subtasks/ride.js';
import { gilmoreGomory } from '../../subtasks/solvers/gilmore-gomory.js';
import { subsets } from '../../subtasks/solvers/subsets.js';
import { sweep } from '../../subtasks/solvers/sweep.js';
import railroad from '../../subtasks/task.js';

const EXAMPLE = { s: [1, 4, 5, 6], t: [7, 3, 8, 6] };
const TOP = 1_000_000_000;

function expectAllToGive(coaster, answer) {
  const { cost, order } = gilmoreGomory(coaster);
  const { s, t } = coaster;
  const answers = [sweep(coaster), cost, replay(coaster, rideInOrder(coaster, order)), dsuSweep(s, t)];
  if (s.length <= 10) answers.push(subsets(coaster), bitmaskDp(s, t));
  expect(answers).toEqual(answers.map(() => answer));
  expect(zeroCheck(s, t)).toBe(Math.sign(answer));
}

test.each([
  ['the example', EXAMPLE.s, EXAMPLE.t, 3],
  ['section 0 is not first', [9, 1], [20, 9], 0],
  ['all ones', [1, 1], [1, 1], 0],
  ['widest pair', [1, 1], [TOP, TOP], 999_999_999],
  ['past 32 bits', Array(8).fill(1), Array(8).fill(TOP), 6_999_999_993],
  ['balanced but not connected', [1, 5], [9, 5], 4],
  ['cheaper side of an island', [1, 7, 7], [10, 7, 7], 3],
  ['ends above every entry limit', [1, 3], [3, 50], 0],
  ['falling sections only', [10, 8, 6], [2, 3, 1], 0],
  ['duplicates count', [2, 2, 2], [5, 5, 5], 6],
  ['two islands', [1, 20, 30, 70], [100, 30, 20, 70], 49],
  ['neighbours at the top', [TOP - 2, TOP - 1, TOP - 3], [TOP, TOP, TOP - 1], 2],
])('known answer: %s', (_, s, t, answer) => {
  expect(everyOrder(s, t)).toBe(answer);
  expectAllToGive({ s, t }, answer);
});

test.each([
  [1, 4],
  [1, 15],
  [TOP - 9, TOP],
  [1, TOP],
])('every solver agrees with trying every order, for speeds from %i to %i', (min, max) => {
  const speed = fc.integer({ min, max });
  const coasters = fc.array(fc.tuple(speed, speed), { minLength: 2, maxLength: 7 }).map(coasterOf);
  fc.assert(
    fc.property(coasters, (coaster) => expectAllToGive(coaster, everyOrder(coaster.s, coaster.t))),
    { seed: 2016, numRuns: 500 },
  );
});

test.each(Object.entries(railroad.generators))(
  '%s makes what it promises, and the solvers agree on it',
  (name, { sizes, make, catches }) => {
    expect(catches).toMatch(/\w/);
    const least = Math.min(...sizes, 300);
    for (const n of [least, least + 1, least + 5, 300].filter((size) => size <= Math.max(...sizes))) {
      for (let seed = 0; seed < 6; seed++) {
        const coaster = make(seededRandom(seed, name), n);
        const answer = sweep(coaster);
        expect(coaster.s).toHaveLength(n);
        expect([...coaster.s, ...coaster.t].filter((speed) => !(speed >= 1 && speed <= TOP))).toEqual([]);
        expectAllToGive(coaster, answer);
        if (name.startsWith('zero-')) expect(answer).toBe(0);
        if (/^(miss|islands)-/.test(name)) expect(answer).toBeGreaterThan(0);
        if (/^wraps-(sum|product)/.test(name)) expect([answer > 0, answer % 2 ** 32]).toEqual([true, 0]);
      }
    }
  },
);

test('the proof rejects an answer that is one off', () => {
  expect(() => prove(EXAMPLE, '3')).not.toThrow();
  for (const answer of ['2', '4']) expect(() => prove(EXAMPLE, answer)).toThrow(/Gilmore-Gomory gives 3/);
});

test.each([
  [[0, 3, 1, 2], [0, 2, 0], /section 3 is entered at 7 km\/h/],
  [[0, 3, 1, 1], [1, 2, 0], /used twice/],
  [[0, 3, 1, 9], [1, 2, 0], /does not exist/],
  [[0, 3, 1], [1, 2], /3 sections/],
  [[0, 3, 1, 2], [1, 2, 3], /stops/],
  [[0, 3, 1, 2], [1, 2, -1], /-1 m long/],
  [[0, 3, 1, 2], [1.5, 2, 0], /1\.5 m long/],
])('the simulator rejects order %j with tracks %j', (order, tracks, message) => {
  expect(() => replay(EXAMPLE, { order, tracks })).toThrow(message);
});
