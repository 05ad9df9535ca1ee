// The sweep with a DSU. O(n) after radix sorts.
//
// Take speeds as points on a line and sections as edges s -> t. With one more edge, from the top speed down to 1, a
// ride is a circuit through every edge, which may also climb for free or brake at the cost of the distance.
// A circuit crosses each gap between neighbouring speeds equally often both ways. So a surplus of upward edges must be
// braked away, and any imbalance ties the gap's two ends together. A circuit is also connected: what is still apart is
// joined by braking down a gap and climbing back, and a minimum spanning tree picks those gaps. A graph that is
// balanced and connected has such a circuit, so this lower bound is reached.
//
// @expect 100

const TOP_SPEED = 1_000_000_000;
const MAX_ENDS = 2 * 200_001;
const DIGIT_BITS = 10;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Keys below 2^30, each followed by its label. Side by side, a pair moves with one cache miss. */
type Pairs = Int32Array;

// Allocated once, at the largest size: touching fresh memory costs as much as a pass of the sort.
const firstPairs: Pairs = new Int32Array(2 * MAX_ENDS);
const secondPairs: Pairs = new Int32Array(2 * MAX_ENDS);
const stretches = new Int32Array(MAX_ENDS);

/** Three passes, which leave the sorted pairs in `spare`, and `pairs` free for other use. */
function radixSort(pairs: Pairs, spare: Pairs): Pairs {
  const low = new Int32Array(DIGIT_MASK + 1);
  const middle = new Int32Array(DIGIT_MASK + 1);
  const high = new Int32Array(DIGIT_MASK + 1);
  for (let i = 0; i < pairs.length; i += 2) {
    const key = pairs[i]!;
    low[key & DIGIT_MASK]!++;
    middle[(key >> DIGIT_BITS) & DIGIT_MASK]!++;
    high[key >> (2 * DIGIT_BITS)]!++;
  }
  sortByDigit(pairs, spare, 0, low);
  sortByDigit(spare, pairs, DIGIT_BITS, middle);
  sortByDigit(pairs, spare, 2 * DIGIT_BITS, high);
  return spare;
}

function sortByDigit(from: Pairs, to: Pairs, shift: number, counts: Int32Array): void {
  const next = new Int32Array(counts.length);
  for (let digit = 1; digit < counts.length; digit++) next[digit] = next[digit - 1]! + 2 * counts[digit - 1]!;
  for (let i = 0; i < from.length; i += 2) {
    const key = from[i]!;
    const digit = (key >> shift) & DIGIT_MASK;
    const place = next[digit]!;
    next[digit] = place + 2;
    to[place] = key;
    to[place + 1] = from[i + 1]!;
  }
}

function find(parent: Int32Array, item: number): number {
  let at = item;
  while (parent[at] !== at) {
    parent[at] = parent[parent[at]!]!;
    at = parent[at]!;
  }
  return at;
}

function join(parent: Int32Array, a: number, b: number): boolean {
  const rootA = find(parent, a);
  const rootB = find(parent, b);
  parent[rootB] = rootA;
  return rootA !== rootB;
}

/** Each end of an edge, by speed. Edge e has the ends 2e, its entry, and 2e + 1, its exit. */
function endsOf(s: number[], t: number[]): Pairs {
  const ends = firstPairs.subarray(0, 4 * (s.length + 1));
  for (let edge = 0; edge <= s.length; edge++) {
    ends[4 * edge] = edge < s.length ? s[edge]! : TOP_SPEED;
    ends[4 * edge + 1] = 2 * edge;
    ends[4 * edge + 2] = edge < s.length ? t[edge]! : 1;
    ends[4 * edge + 3] = 2 * edge + 1;
  }
  return ends;
}

/**
 * A stretch is a run of speeds tied together by unbalanced gaps, and balanced gap g lies between stretches g and g + 1.
 * Fills in each end's stretch and the balanced gaps by width. Returns their number, and the cost of braking.
 */
function sweep(ends: Pairs, stretchOf: Int32Array, gaps: Pairs): { count: number; braking: number } {
  let count = 0;
  let braking = 0;
  let surplus = 0;
  for (let i = 0; i < ends.length; i += 2) {
    const width = i > 0 ? ends[i]! - ends[i - 2]! : 0;
    if (surplus > 0) braking += surplus * width;
    if (surplus === 0 && width > 0) {
      gaps[2 * count] = width;
      gaps[2 * count + 1] = count++;
    }
    const end = ends[i + 1]!;
    stretchOf[end] = count;
    surplus += 1 - 2 * (end & 1);
  }
  return { count, braking };
}

function spanningTreeCost(stretchOf: Int32Array, gaps: Pairs): number {
  const parent = new Int32Array(gaps.length / 2 + 1);
  for (let stretch = 0; stretch < parent.length; stretch++) parent[stretch] = stretch;
  for (let end = 0; end < stretchOf.length; end += 2) {
    if (stretchOf[end] !== stretchOf[end + 1]) join(parent, stretchOf[end]!, stretchOf[end + 1]!);
  }
  let cost = 0;
  for (let i = 0; i < gaps.length; i += 2) if (join(parent, gaps[i + 1]!, gaps[i + 1]! + 1)) cost += gaps[i]!;
  return cost;
}

export function plan_roller_coaster(s: number[], t: number[]): number {
  const unsorted = endsOf(s, t);
  const ends = radixSort(unsorted, secondPairs.subarray(0, unsorted.length));
  const stretchOf = stretches.subarray(0, ends.length / 2);
  const { count, braking } = sweep(ends, stretchOf, firstPairs);
  const gaps = radixSort(firstPairs.subarray(0, 2 * count), secondPairs.subarray(0, 2 * count));
  return braking + spanningTreeCost(stretchOf, gaps);
}
