// Orders of the input that make careless code slow or deep. All need no track, so that no early exit escapes them.
import { MAX_SPEED } from '../coaster.js';
import { chain, type Families, levels, times } from './parts.js';

export const worstCases: Families = {
  'fan-from-top': {
    catches: 'a DSU that hangs s under t without balancing or compression, and a first-element pivot',
    sizes: [200_000],
    make: (random, n) => ({ s: times(n, () => MAX_SPEED), t: levels(random, n, 1, 'inner') }),
  },
  'fan-to-bottom': {
    catches: 'a DSU that hangs t under s without balancing or compression, and a last-element pivot',
    sizes: [200_000],
    make: (random, n) => ({ s: levels(random, n, 1, 'inner').reverse(), t: times(n, () => 1) }),
  },
  'organ-pipe': {
    catches: 'a middle-element pivot, and recursion as deep as the ride is long',
    sizes: [200_000],
    make(random, n) {
      const speeds = levels(random, n + 1, 1, 'full');
      return chain([...speeds.filter((_, i) => i % 2 === 0), ...speeds.filter((_, i) => i % 2 === 1).reverse()]);
    },
  },
};
