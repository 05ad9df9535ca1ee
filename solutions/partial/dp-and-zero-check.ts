// Two partial solutions in one, chosen by n: the exact O(2^n n^2) DP of bitmask-dp.ts up to n = 16, and the
// test of zero-check.ts above that. An exact answer also satisfies subtask 3, so it earns all three.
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

const DIGIT_BITS = 15;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The edges in the order of their speeds, which are below 2^30: a radix sort in two passes. */
function bySpeed(speeds: Int32Array): Int32Array {
  const unsorted = new Int32Array(speeds.length);
  for (let edge = 0; edge < speeds.length; edge++) unsorted[edge] = edge;
  return byDigit(byDigit(unsorted, speeds, 0), speeds, DIGIT_BITS);
}

function byDigit(edges: Int32Array, speeds: Int32Array, shift: number): Int32Array {
  const next = new Int32Array(DIGIT_MASK + 2);
  for (let edge = 0; edge < speeds.length; edge++) next[((speeds[edge]! >> shift) & DIGIT_MASK) + 1]!++;
  for (let digit = 0; digit < DIGIT_MASK; digit++) next[digit + 1]! += next[digit]!;
  const sorted = new Int32Array(edges.length);
  for (let i = 0; i < edges.length; i++) sorted[next[(speeds[edges[i]!]! >> shift) & DIGIT_MASK]!++] = edges[i]!;
  return sorted;
}

function withOneMore(speeds: number[], last: number): Int32Array {
  const all = new Int32Array(speeds.length + 1).fill(last);
  all.set(speeds);
  return all;
}

/** A root has the parent -1. */
function find(parent: Int32Array, edge: number): number {
  let root = edge;
  while (parent[root]! >= 0) root = parent[root]!;
  for (let at = edge; at !== root; ) {
    const above = parent[at]!;
    parent[at] = root;
    at = above;
  }
  return root;
}

function join(parent: Int32Array, a: number, b: number): boolean {
  const rootA = find(parent, a);
  const rootB = find(parent, b);
  if (rootA !== rootB) parent[rootB] = rootA;
  return rootA !== rootB;
}

function needsNoTrack(s: number[], t: number[]): boolean {
  const entries = withOneMore(s, 1_000_000_000);
  const exits = withOneMore(t, 1);
  const byEntry = bySpeed(entries);
  const byExit = bySpeed(exits);
  const parent = new Int32Array(entries.length).fill(-1);
  let groups = entries.length;
  let previousEntry = 0;
  for (let k = 0; k < entries.length; k++) {
    // The k-th slowest exit climbs to the k-th lowest limit. Were it faster, the gap between would have a surplus.
    const exit = exits[byExit[k]!]!;
    const entry = entries[byEntry[k]!]!;
    if (exit > entry) return false;
    if (join(parent, byExit[k]!, byEntry[k]!)) groups--;
    // Two climbs that touch are connected.
    if (exit <= previousEntry && join(parent, byExit[k - 1]!, byExit[k]!)) groups--;
    previousEntry = entry;
  }
  return groups === 1;
}

export function plan_roller_coaster(s: number[], t: number[]): number {
  if (s.length <= 16) return cheapestRide(s, t);
  return needsNoTrack(s, t) ? 0 : 1;
}
