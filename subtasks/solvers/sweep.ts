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

export interface Cost {
  /** Paid to cross each gap equally often both ways. */
  braking: number;
  /** Paid to connect what is then still apart. */
  joining: number;
}

export function speedLine({ s, t }: Coaster): SpeedLine {
  const edges = s.length + 1;
  const ends = Int32Array.from([MAX_SPEED].concat(s, [1], t));
  const point = new Int32Array(ends.length);
  const widths: number[] = [];
  const surplus: number[] = [];
  let speed = 1;
  let crossing = 0;
  for (const end of ascendingOrder(ends)) {
    if (ends[end]! > speed) {
      widths.push(ends[end]! - speed);
      surplus.push(crossing);
      speed = ends[end]!;
    }
    point[end] = widths.length;
    crossing += end < edges ? 1 : -1;
  }
  const groups = new DisjointSets(widths.length + 1);
  for (let edge = 0; edge < edges; edge++) groups.join(point[edge]!, point[edge + edges]!);
  return { widths, surplus, groups };
}

export function sweepCost(coaster: Coaster): Cost {
  const { widths, surplus, groups } = speedLine(coaster);
  const cost = { braking: 0, joining: 0 };
  surplus.forEach((crossing, gap) => {
    if (crossing !== 0) groups.join(gap, gap + 1);
    if (crossing > 0) cost.braking += crossing * widths[gap]!;
  });
  for (const gap of ascendingOrder(widths)) if (groups.join(gap, gap + 1)) cost.joining += widths[gap]!;
  return cost;
}

/** At most about 2 * 10^14, which a number holds exactly. */
export function sweep(coaster: Coaster): number {
  const { braking, joining } = sweepCost(coaster);
  return braking + joining;
}
