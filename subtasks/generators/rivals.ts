// A small test is too small to be hard by luck. So many are drawn, and the one that fools the most of these
// plausible methods is kept.
import type { Coaster } from '../coaster.js';
import { ascendingOrder } from '../solvers/order.js';
import { speedLine, sweep } from '../solvers/sweep.js';
import { times } from './parts.js';

type Rival = (coaster: Coaster) => number;

const MAX_SECTIONS_TO_SEARCH = 32;

function lengthOf({ s, t }: Coaster, order: number[]): number {
  let length = 0;
  for (let i = 1; i < order.length; i++) length += Math.max(0, t[order[i - 1]!]! - s[order[i]!]!);
  return length;
}

/** From every first section, always goes on to the one with the least track, and among those the least `tie`. */
function greedy(tie: (s: number, t: number) => number): Rival {
  return ({ s, t }) => {
    const byTie = times(s.length, (i) => i).sort((a, b) => tie(s[a]!, t[a]!) - tie(s[b]!, t[b]!));
    const rideFrom = (first: number): number => {
      const left = byTie.filter((section) => section !== first);
      let [speed, length] = [t[first]!, 0];
      while (left.length > 0) {
        let next = 0;
        for (let i = 1; i < left.length && s[left[next]!]! < speed; i++) if (s[left[i]!]! > s[left[next]!]!) next = i;
        const section = left.splice(next, 1)[0]!;
        length += Math.max(0, speed - s[section]!);
        speed = t[section]!;
      }
      return length;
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
