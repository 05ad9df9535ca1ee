import type { Coaster } from './coaster.js';
import { replay, rideInOrder } from './ride.js';
import { gilmoreGomory } from './solvers/gilmore-gomory.js';
import { MAX_SECTIONS_FOR_SUBSETS, subsets } from './solvers/subsets.js';

/** The ride shows that the sweep's answer can be reached. The other algorithms confirm that nothing less can. */
export function prove(coaster: Coaster, answer: string): void {
  const { cost, order } = gilmoreGomory(coaster);
  const witnesses = {
    'Gilmore-Gomory': cost,
    'the replayed ride': replay(coaster, rideInOrder(coaster, order)),
    ...(coaster.s.length <= MAX_SECTIONS_FOR_SUBSETS && { 'the subset DP': subsets(coaster) }),
  };
  for (const [witness, length] of Object.entries(witnesses)) {
    if (String(length) !== answer) throw new Error(`the answer is ${answer}, but ${witness} gives ${length}`);
  }
}
