// Gilmore and Gomory's method (1964). Sending the k-th slowest exit to the k-th lowest entry limit is the cheapest
// way to give each section a successor, but it may form several cycles. Swapping the successors of two neighbouring
// exits merges two cycles, and a minimum spanning tree picks the cheapest swaps.
import { type Coaster, MAX_SPEED } from '../coaster.js';
import { DisjointSets } from './disjoint-sets.js';
import { ascendingOrder } from './order.js';

export interface Tour {
  /** From the method's own formula, and not from adding up the order's tracks. */
  cost: number;
  order: number[];
}

export function gilmoreGomory(coaster: Coaster): Tour {
  // The station takes a train at any speed and sends it off at 1, which turns the row into a cycle.
  const station = coaster.s.length;
  const [s, t] = [coaster.s.concat(MAX_SPEED), coaster.t.concat(1)];
  const [byExit, byEntry] = [ascendingOrder(t), ascendingOrder(s)];
  const [exits, entries] = [byExit.map((section) => t[section]!), byEntry.map((section) => s[section]!)];
  const exit = (k: number): number => exits[k]!;
  const entry = (k: number): number => entries[k]!;

  let cost = 0;
  const cycles = new DisjointSets(station + 1);
  for (let k = 0; k <= station; k++) {
    cost += Math.max(0, exit(k) - entry(k));
    cycles.join(byExit[k]!, byEntry[k]!);
  }

  const swapCosts = new Int32Array(station).map((_, k) =>
    Math.max(0, Math.min(exit(k + 1), entry(k + 1)) - Math.max(exit(k), entry(k))),
  );
  const swaps = ascendingOrder(swapCosts)
    .filter((k) => cycles.join(byExit[k]!, byExit[k + 1]!))
    .sort();
  for (const k of swaps) cost += swapCosts[k]!;

  // The swaps' costs add up only in this order: those that need no braking from the top down, then the rest upwards.
  const successors = byEntry.slice();
  const climbs = (k: number): boolean => entry(k) >= exit(k);
  for (const k of [...swaps.filter(climbs).reverse(), ...swaps.filter((k) => !climbs(k))]) {
    [successors[k], successors[k + 1]] = [successors[k + 1]!, successors[k]!];
  }

  const next = new Int32Array(station + 1);
  for (let k = 0; k <= station; k++) next[byExit[k]!] = successors[k]!;
  const order = [];
  for (let section = next[station]!; section !== station; section = next[section]!) order.push(section);
  return { cost, order };
}
