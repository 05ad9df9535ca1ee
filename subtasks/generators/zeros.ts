// Inputs that need no track. A ride is built first, and then hidden.
import type { Random } from 'coaster-judge';
import { type Coaster, MAX_SPEED } from '../coaster.js';
import { chain, type Families, levels, loosened, rings, sections, shuffled, tightRide, times } from './parts.js';
import { FLAWED_SWEEPS, HEURISTICS, hardestFor } from './rivals.js';

/** Rings at separate heights, which only a free climb leads between. */
function terraces(random: Random, n: number): Coaster {
  const speeds = levels(random, n);
  return rings(n, (start) => random.shuffle(speeds.slice(start, start + random.integer(1, Math.min(3, n - 1)))));
}

export const zeros: Families = {
  'zero-tight': {
    catches: 'greedy walks that strand a loop, and < written for <=',
    sizes: [2, 5, 8, 12, 16, 17, 60, 8000, 200_000],
    make: (random, n) =>
      hardestFor(HEURISTICS, 60, () => shuffled(random, tightRide(random, n, levels(random, 2 + Math.floor(n / 3))))),
  },
  'zero-loose': {
    catches: 'greedy matching of exits to limits, and gaps crossed by a free climb that are not joined',
    sizes: [4, 7, 8, 10, 16, 19, 25, 300, 20_000, 200_000],
    make: (random, n) =>
      hardestFor([...HEURISTICS, ...FLAWED_SWEEPS], 60, () => {
        const ride = tightRide(random, n, levels(random, 2 + (n >> 1), 1000));
        return shuffled(random, loosened(random, ride, 499));
      }),
  },
  'zero-anywhere': {
    catches: 'rides assumed to start at speed 1, or in section 0, or to end at the top; short arrays',
    sizes: [2, 6, 13, 100, 200_000],
    make(random, n) {
      // Each exit and the next limit are neighbours among 2n distinct speeds.
      const speeds = levels(random, 2 * n, 1, 'inner');
      const stops = random.shuffle(times(n, (i) => 2 * i));
      const ride = sections(n, (i) => [speeds[stops[i]! + 1]!, speeds[stops[(i + 1) % n]!]!]);
      return shuffled(random, ride);
    },
  },
  'zero-terraces': {
    catches: 'a missing added edge, and connectivity judged by the sections alone',
    sizes: [3, 8, 100_000],
    make: (random, n) => shuffled(random, terraces(random, n)),
  },
  'zero-one-order': {
    catches: 'random search and sorting by a key: exactly one order is free',
    sizes: [8, 16, 21],
    make(random, n) {
      const speeds = levels(random, n + 1, 1, 'full');
      return shuffled(random, chain([speeds[0]!, ...random.shuffle(speeds.slice(1, n)), speeds[n]!]));
    },
  },
  'zero-level': {
    catches: 'sections with s = t taken for an obstacle',
    sizes: [4, 50_000],
    make(random, n) {
      const speeds = random.shuffle(levels(random, n));
      return { s: speeds, t: speeds };
    },
  },
  'zero-rising': {
    catches: 'the belief that rising sections need track, and an order that is never tried: it is the reverse',
    sizes: [2, 6000],
    make(random, n) {
      const { s, t } = chain(levels(random, n + 1, 1, 'low'));
      return { s: s.reverse(), t: t.reverse() };
    },
  },
  'zero-loops-at-bottom': {
    catches: 'ties with the added edge at speed 1',
    sizes: [2, 40],
    make: (_, n) => sections(n, (i) => [1, i === 0 ? MAX_SPEED : 1]),
  },
  'zero-loops-at-top': {
    catches: 'ties with the added edge at 10^9',
    sizes: [2, 7000],
    make: (_, n) => sections(n, (i) => [i === n - 1 ? MAX_SPEED - 1 : MAX_SPEED, MAX_SPEED]),
  },
  'zero-deep-fall': {
    catches: 'a balance in 8 or 16 bits: an island is reached only across gaps whose balance is -65,536',
    sizes: [65_536],
    make(random, n) {
      const [low, island, high] = levels(random, 3) as [number, number, number];
      return shuffled(
        random,
        sections(n, (i) => (i === 0 ? [island, island] : [high, low])),
      );
    },
  },
};
