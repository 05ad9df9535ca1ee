// A DP over subsets. The track still to come depends only on which sections are used and which was last, so the
// cheapest start is kept for each such pair. O(2^n n^2) time and O(2^n n) memory, so it gives up above n = 16.
//
// @expect 34 1:AC 2:AC 3:WA 4:WA

function cheapestRide(s: number[], t: number[]): number {
  const n = s.length;
  const cheapest = new Float64Array(n << n).fill(Number.POSITIVE_INFINITY);
  for (let first = 0; first < n; first++) cheapest[(1 << first) * n + first] = 0;
  for (let used = 1; used < 1 << n; used++) {
    for (let last = 0; last < n; last++) {
      if (!(used & (1 << last))) continue;
      for (let next = 0; next < n; next++) {
        if (used & (1 << next)) continue;
        const state = (used | (1 << next)) * n + next;
        cheapest[state] = Math.min(cheapest[state]!, cheapest[used * n + last]! + Math.max(0, t[last]! - s[next]!));
      }
    }
  }
  return Math.min(...cheapest.subarray(-n));
}

export function plan_roller_coaster(s: number[], t: number[]): number {
  return s.length <= 16 ? cheapestRide(s, t) : 0;
}
