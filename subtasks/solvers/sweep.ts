// Speeds are points on a line and sections are edges between them. With one more edge, from the top speed down to 1,
// a ride is a circuit through every edge, which may also climb for free or brake at the cost of the distance.
import { type Coaster, MAX_SPEED } from '../coaster.js';
import { DisjointSets } from './disjoint-sets.js';
import { ascendingOrder } from './order.js';

/** Gap g lies between the g-th distinct speed and the next. */
export interface SpeedLine {
  widths: number[];
  /** How many more edges cross each gap upwards than downwards. */
  surplus: number[];
  /** The speeds that are joined by edges alone. */
  groups: DisjointSets;
}

export function speedLine({ s, t }: Coaster): SpeedLine {
  const edges = s.length + 1;
  const ends = new Int32Array([MAX_SPEED].concat(s, [1], t));
  const point = new Int32Array(ends.length);
  const widths: number[] = [];
  const surplus: number[] = [];
  let speed = 1;
  let crossing = 0;
  ascendingOrder(ends).forEach((end) => {
    if (ends[end]! > speed) {
      widths.push(ends[end]! - speed);
      surplus.push(crossing);
      speed = ends[end]!;
    }
    point[end] = widths.length;
    crossing += end < edges ? 1 : -1;
  });
  const groups = new DisjointSets(widths.length + 1);
  for (let edge = 0; edge < edges; edge++) groups.join(point[edge]!, point[edge + edges]!);
  return { widths, surplus, groups };
}

/** At most about 2 * 10^14, which a number holds exactly. */
export function sweep(coaster: Coaster): number {
  const { widths, surplus, groups } = speedLine(coaster);
  const balanced: number[] = [];
  let length = 0;
  // A circuit crosses each gap equally often both ways, so an unbalanced gap is climbed or braked across.
  surplus.forEach((crossing, gap) => {
    if (crossing === 0) balanced.push(gap);
    else groups.join(gap, gap + 1);
    if (crossing > 0) length += crossing * widths[gap]!;
  });
  // It is also connected, at the least cost by a minimum spanning tree.
  for (const rank of ascendingOrder(balanced.map((gap) => widths[gap]!))) {
    const gap = balanced[rank]!;
    if (groups.join(gap, gap + 1)) length += widths[gap]!;
  }
  return length;
}
