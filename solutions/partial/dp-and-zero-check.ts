// Two partial solutions in one, chosen by n: the exact O(2^n n^2) DP of bitmask-dp.ts up to n = 16, and the
// O(n log n) test of zero-check.ts above that. An exact answer also satisfies subtask 3, so it earns all three.
//
// @expect 64 1:AC 2:AC 3:AC 4:WA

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

function needsNoTrack(s: number[], t: number[]): boolean {
  // Each end of an edge is packed with its number, so that a plain numeric sort orders them by speed.
  const entries = [...s, 1_000_000_000];
  const exits = [...t, 1];
  const count = 2 * entries.length;
  const ends = Float64Array.from([...entries, ...exits])
    .map((speed, end) => speed * count + end)
    .sort();

  const parent = Int32Array.from(entries.keys());
  const find = (edge: number): number => {
    let at = edge;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]!]!;
      at = parent[at]!;
    }
    return at;
  };

  let groups = entries.length;
  let surplus = 0;
  for (let i = 0; i + 1 < count; i++) {
    const end = ends[i]! % count;
    const nextEnd = ends[i + 1]! % count;
    const sameSpeed = ends[i]! - end === ends[i + 1]! - nextEnd;
    surplus += end < entries.length ? 1 : -1;
    if (surplus > 0 && !sameSpeed) return false;
    if (surplus === 0 && !sameSpeed) continue;
    const here = find(end % entries.length);
    const there = find(nextEnd % entries.length);
    parent[there] = here;
    if (here !== there) groups--;
  }
  return groups === 1;
}

export function plan_roller_coaster(s: number[], t: number[]): number {
  if (s.length <= 16) return cheapestRide(s, t);
  return needsNoTrack(s, t) ? 0 : 1;
}
