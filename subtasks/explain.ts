import type { Explanation } from 'coaster-judge';
import type { Coaster } from './coaster.js';
import { type Ride, replay, rideInOrder } from './ride.js';
import { gilmoreGomory } from './solvers/gilmore-gomory.js';

const SHOWN_SECTIONS = 40;

interface Leg {
  section: number;
  limit: number;
  entersAt: number;
  leavesAt: number;
  track: number | undefined;
}

export function explain(coaster: Coaster): Explanation {
  const ride = rideInOrder(coaster, gilmoreGomory(coaster).order);
  const legs = firstLegs(coaster, ride);
  const hidden = ride.order.length - legs.length;
  const lines = [
    `An optimal ride, with ${replay(coaster, ride)} m of track (speeds in km/h):`,
    ...table(legs),
    ...(hidden > 0 ? [`and ${hidden} more sections, which --json lists`] : []),
  ];
  return { text: lines.join('\n'), details: { ...ride }, ...(hidden === 0 && { figure: figureOf(legs) }) };
}

function firstLegs({ s, t }: Coaster, { order, tracks }: Ride): Leg[] {
  return order.slice(0, SHOWN_SECTIONS).map((section, i) => ({
    section,
    limit: s[section]!,
    entersAt: i === 0 ? 1 : t[order[i - 1]!]! - tracks[i - 1]!,
    leavesAt: t[section]!,
    track: tracks[i],
  }));
}

function table(legs: Leg[]): string[] {
  const rows = [
    ['section', 'limit', 'enters at', 'leaves at', 'then track'],
    ...legs.map((leg) =>
      [leg.section, leg.limit, leg.entersAt, leg.leavesAt, leg.track === undefined ? '-' : `${leg.track} m`].map(
        String,
      ),
    ),
  ];
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]!.length));
  return rows.map((row) => row.map((cell, column) => cell.padStart(widthOf(column) + 2)).join(''));
}

function figureOf(legs: Leg[]): NonNullable<Explanation['figure']> {
  return {
    title: 'Speed in km/h along an optimal ride. Solid lines are sections, and dashed lines are braking track.',
    steps: legs.flatMap(({ section, entersAt, leavesAt, track }) => [
      { label: `#${section}`, from: entersAt, to: leavesAt, emphasis: false },
      ...(track ? [{ label: `${track} m`, from: leavesAt, to: leavesAt - track, emphasis: true }] : []),
    ]),
  };
}
