// Decides only whether any track is needed, which is all that subtask 3 asks. O(n log n).
//
// Take sections as edges s -> t on the line of speeds, and add one from the top speed down to 1. A ride without track
// is a circuit through all edges that may also climb for free. It exists exactly when no gap is crossed more often
// upwards than downwards, and the edges are connected once the climbs that even out the other gaps are added.
//
// @expect 30 1:WA 2:WA 3:AC 4:WA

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
  return needsNoTrack(s, t) ? 0 : 1;
}
