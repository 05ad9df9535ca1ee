import { MAX_SPEED } from '../coaster.js';
import { type Families, levels, sections, shuffled } from './parts.js';
import { HEURISTICS, hardestFor } from './rivals.js';

export const plain: Families = {
  random: {
    catches: 'heuristics, and with all speeds distinct, arrays too short for 2n + 2 of them',
    sizes: [3, 8, 16, 1000, 200_000],
    make: (random, n) =>
      hardestFor(HEURISTICS, 60, () => {
        const speeds = random.shuffle(levels(random, 2 * n, 1, 'inner'));
        return { s: speeds.slice(0, n), t: speeds.slice(n) };
      }),
  },
  ties: {
    catches: 'equal speeds taken in the wrong order, and duplicate sections counted once',
    sizes: [5, 8, 15, 200, 200_000],
    make(random, n) {
      const top = Math.min(3 + (n >> 2), 100);
      const draw = (): [number, number] => [random.integer(1, top - 1), random.integer(random.integer(1, 2), top)];
      return hardestFor(HEURISTICS, 60, () => sections(n, draw));
    },
  },
  rising: {
    catches: 'sums kept in 32 bits or in a float, and a ride that must end above every limit',
    sizes: [2, 7, 199_999],
    make: (random, n) =>
      shuffled(
        random,
        sections(n, () => [random.integer(2, MAX_SPEED / 4), random.integer(MAX_SPEED / 2, MAX_SPEED)]),
      ),
  },
};
