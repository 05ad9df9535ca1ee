// A small test is too small to be hard by luck. So many are drawn, and the one that fools the most of these
// plausible methods is kept.
import type { Coaster } from '../coaster.js';
import { rideInOrder } from '../ride.js';
import { ascendingOrder } from '../solvers/order.js';
import { speedLine, sweep } from '../solvers/sweep.js';
import { times } from './parts.js';

type Rival = (coaster: Coaster) => number;

const MAX_SECTIONS_TO_SEARCH = 32;

function lengthOf(coaster: Coaster, order: number[]): number {
  return rideInOrder(coaster, order).tracks.reduce((sum, metres) => sum + metres, 0);
}

/** From every first section, always goes on to the one with the least track, and among those the least `tie`. */
function greedy(tie: (s: number, t: number) => number): Rival {
  return (coaster) => {
    const { s, t } = coaster;
    const rideFrom = (first: number): number => {
      const order = [first];
      const left = new Set(s.keys());
      while (left.delete(order.at(-1)!) && left.size > 0) {
        const track = (next: number): number => Math.max(0, t[order.at(-1)!]! - s[next]!);
        order.push(
          [...left].reduce((a, b) => ((track(b) - track(a) || tie(s[b]!, t[b]!) - tie(s[a]!, t[a]!)) < 0 ? b : a)),
        );
      }
      return lengthOf(coaster, order);
    };
    return Math.min(...times(s.length, rideFrom));
  };
}

/** Puts each section in turn wherever it adds the least. */
function insertion(key: 's' | 't'): Rival {
  return (coaster) => {
    let order: number[] = [];
    for (const section of ascendingOrder(coaster[key])) {
      const options = times(order.length + 1, (place) => order.toSpliced(place, 0, section));
      order = options.reduce((a, b) => (lengthOf(coaster, b) < lengthOf(coaster, a) ? b : a));
    }
    return lengthOf(coaster, order);
  };
}

/** The sweep, with a choice of which unbalanced gaps join for free, and of how the rest is joined. */
function flawedSweep(
  joinsFree: (surplus: number) => boolean,
  joining: 'cheapest' | 'upwards' | 'downwards' | 'blind',
): Rival {
  return (coaster) => {
    const { widths, surplus, groups } = speedLine(coaster);
    const gaps = [...widths.keys()];
    for (const gap of gaps) if (joinsFree(surplus[gap]!)) groups.join(gap, gap + 1);
    const apart = [...ascendingOrder(widths)].filter((gap) => groups.find(gap) !== groups.find(gap + 1));
    const order = { cheapest: apart, blind: apart, upwards: gaps, downwards: gaps.toReversed() }[joining];
    const joined = order.filter((gap) => groups.join(gap, gap + 1));
    const paid = joining === 'blind' ? apart.slice(0, joined.length) : joined;
    return gaps.reduce((sum, gap) => sum + (Math.max(0, surplus[gap]!) + Number(paid.includes(gap))) * widths[gap]!, 0);
  };
}

export const HEURISTICS: Rival[] = [
  ...[greedy((s) => s), greedy((_, t) => t), greedy((_, t) => -t), greedy((s, t) => t - s), greedy((s, t) => s - t)],
  ...[insertion('s'), insertion('t')],
];

export const FLAWED_SWEEPS: Rival[] = [
  flawedSweep(() => true, 'cheapest'),
  flawedSweep((surplus) => surplus > 0, 'cheapest'),
  flawedSweep((surplus) => surplus < 0, 'cheapest'),
  flawedSweep((surplus) => Math.abs(surplus) === 1, 'cheapest'),
  ...(['upwards', 'downwards', 'blind'] as const).map((joining) => flawedSweep((surplus) => surplus !== 0, joining)),
];

/** Of several draws, the one that the most rivals get wrong. A large input is hard enough as it comes. */
export function hardestFor(rivals: Rival[], draws: number, draw: () => Coaster): Coaster {
  const scored = (coaster: Coaster): { coaster: Coaster; fooled: number } => {
    const answer = sweep(coaster);
    return { coaster, fooled: rivals.filter((rival) => rival(coaster) !== answer).length };
  };
  const first = draw();
  if (first.s.length > MAX_SECTIONS_TO_SEARCH) return first;
  let hardest = scored(first);
  for (let drawn = 1; drawn < draws && hardest.fooled < rivals.length; drawn++) {
    const next = scored(draw());
    if (next.fooled > hardest.fooled) hardest = next;
  }
  return hardest.coaster;
}
