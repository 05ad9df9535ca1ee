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
const DIGIT_BITS = 10;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

interface Sorted {
  keys: Int32Array;
  labels: Int32Array;
}

/** Sorts keys below 2^30, each with its label. It overwrites both arrays. */
function radixSort(unsorted: Sorted): Sorted {
  const count = unsorted.keys.length;
  let from = unsorted;
  let to: Sorted = { keys: new Int32Array(count), labels: new Int32Array(count) };
  for (let shift = 0; shift < 30; shift += DIGIT_BITS) {
    sortByDigit(from, to, shift);
    [from, to] = [to, from];
  }
  return from;
}

function sortByDigit({ keys, labels }: Sorted, { keys: newKeys, labels: newLabels }: Sorted, shift: number): void {
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let i = 0; i < keys.length; i++) starts[((keys[i]! >> shift) & DIGIT_MASK) + 1]!++;
  for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1]! += starts[digit]!;
  for (let i = 0; i < keys.length; i++) {
    const place = starts[(keys[i]! >> shift) & DIGIT_MASK]!++;
    newKeys[place] = keys[i]!;
    newLabels[place] = labels[i]!;
  }
}

function identity(count: number): Int32Array {
  const items = new Int32Array(count);
  for (let i = 0; i < count; i++) items[i] = i;
  return items;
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

export function plan_roller_coaster(s: number[], t: number[]): number {
  // Ends 0 to edges - 1 are entries, and the rest are the exits, in the same order.
  const edges = s.length + 1;
  const ends = new Int32Array(2 * edges);
  ends.set(s);
  ends.set(t, edges);
  ends[edges - 1] = TOP_SPEED;
  ends[2 * edges - 1] = 1;
  const { keys: speeds, labels: endAt } = radixSort({ keys: ends, labels: identity(2 * edges) });

  // A stretch is a run of speeds tied together by unbalanced gaps. Balanced gap g lies between stretches g and g + 1.
  const stretchOf = new Int32Array(2 * edges);
  const widths = new Int32Array(2 * edges);
  let gaps = 0;
  let surplus = 0;
  let length = 0;
  for (let i = 0; i < speeds.length; i++) {
    const width = i > 0 ? speeds[i]! - speeds[i - 1]! : 0;
    if (surplus > 0) length += surplus * width;
    else if (surplus === 0 && width > 0) widths[gaps++] = width;
    stretchOf[endAt[i]!] = gaps;
    surplus += endAt[i]! < edges ? 1 : -1;
  }

  const parent = identity(gaps + 1);
  for (let edge = 0; edge < edges; edge++) join(parent, stretchOf[edge]!, stretchOf[edge + edges]!);
  const { keys: costs, labels: gapAt } = radixSort({ keys: widths.subarray(0, gaps), labels: identity(gaps) });
  for (let i = 0; i < gaps; i++) if (join(parent, gapAt[i]!, gapAt[i]! + 1)) length += costs[i]!;
  return length;
}
