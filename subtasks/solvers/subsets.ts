import type { Coaster } from '../coaster.js';

export const MAX_SECTIONS_FOR_SUBSETS = 16;

/** The cheapest row for every set of sections and last section. It needs no insight, so it checks those that do. */
export function subsets({ s, t }: Coaster): number {
  const n = s.length;
  const cheapest = new Float64Array(n << n).fill(Number.POSITIVE_INFINITY);
  for (let used = 1; used < 1 << n; used++) {
    for (let last = 0; last < n; last++) {
      const before = used & ~(1 << last);
      if (before === used) continue;
      let best = before === 0 ? 0 : Number.POSITIVE_INFINITY;
      for (let previous = 0; previous < n; previous++) {
        best = Math.min(best, cheapest[before * n + previous]! + Math.max(0, t[previous]! - s[last]!));
      }
      cheapest[used * n + last] = best;
    }
  }
  return Math.min(...cheapest.subarray(-n));
}
