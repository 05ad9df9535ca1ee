import type { Random } from 'coaster-judge';
import { type Coaster, MAX_SPEED } from '../coaster.js';
import { type Families, section, sections, shuffled, times } from './parts.js';

/** Each section starts at 1, so all but the highest must be braked away in full. That adds up to any total. */
function withAnswer(random: Random, n: number, total: number): Coaster {
  const share = Math.floor(total / (n - 1));
  const drops = times(n - 1, (i) => share + (i < total % (n - 1) ? 1 : 0));
  const room = Math.max(0, Math.min(share, MAX_SPEED - 2 - share));
  for (let i = 1; i < drops.length; i += 2) {
    const moved = random.integer(0, room);
    drops[i - 1]! += moved;
    drops[i]! -= moved;
  }
  return shuffled(
    random,
    section(1, MAX_SPEED),
    sections(n - 1, (i) => [1, 1 + drops[i]!]),
  );
}

function largestPowerOfTwo(atMost: number): number {
  return 1 << (31 - Math.clz32(atMost));
}

export const extremes: Families = {
  largest: {
    catches: 'an "infinity" below the largest answer, and a product kept in 32 bits',
    sizes: [6, 8, 16, 200_000],
    make: (_, n) => sections(n, () => [1, MAX_SPEED]),
  },
  'all-equal': {
    catches: 'code that needs two distinct speeds, a read past the last section, and a quicksort that is slow on ties',
    sizes: [3, 6, 200_000],
    make: (_, n) => sections(n, () => (n % 2 === 0 ? [1, 1] : [MAX_SPEED, MAX_SPEED])),
  },
  'wraps-sum': {
    catches: 'a total kept in 32 bits, where this one becomes zero',
    sizes: [8, 45, 60_000],
    make: (random, n) => withAnswer(random, n, 4_294_967_296 * random.integer(1, n >> 3)),
  },
  'wraps-product': {
    catches: 'a surplus or a product in 8, 16 or 32 bits: one gap, with powers of two for its width and surplus',
    sizes: [9, 257, 140_000],
    make(random, n) {
      const low = random.integer(1, 1000);
      const rising = largestPowerOfTwo(n - 1) + 1;
      return shuffled(
        random,
        sections(n, (i) => [low, i < rising ? low + (1 << 29) : low]),
      );
    },
  },
  'wraps-negative': {
    catches: 'a total returned through a signed 32-bit integer, where this one becomes negative',
    sizes: [4, 23],
    make: (random, n) => withAnswer(random, n, 2_147_483_648),
  },
  'wraps-modulus': {
    catches: 'a total reduced modulo 10^9 + 7 out of habit',
    sizes: [3, 6400],
    make: (random, n) => withAnswer(random, n, 1_000_000_007),
  },
};
