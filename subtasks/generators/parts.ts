// What the generators are built from. Only integer arithmetic is used, so every machine makes the same tests.
import type { Generator, Random } from 'coaster-judge';
import { type Coaster, coasterOf, MAX_SPEED, type Section } from '../coaster.js';
import { ascendingOrder } from '../solvers/order.js';

export type Families = Record<string, Generator<Coaster>>;

/** Where a set of speeds lies: over everything with both ends present, packed at one end, or touching neither. */
export type Range = 'full' | 'low' | 'high' | 'inner';

const RANGES: Range[] = ['full', 'full', 'low', 'high', 'inner'];

export function times<T>(count: number, make: (index: number) => T): T[] {
  const items = Array<T>(Math.max(0, count));
  for (let index = 0; index < count; index++) items[index] = make(index);
  return items;
}

export function shuffled(random: Random, sections: Section[]): Coaster {
  return coasterOf(random.shuffle(sections));
}

/** At least two speeds, ascending, each at least `spacing` above the one before. */
export function levels(random: Random, count: number, spacing = 1, range = random.pick(RANGES)): number[] {
  const packed = (count - 1) * spacing;
  const spare =
    range === 'low' || range === 'high' ? 2 * count : MAX_SPEED - 1 - packed - (range === 'inner' ? 2000 : 0);
  const lowest = { full: 1, low: 1, high: MAX_SPEED - packed - spare, inner: 1001 }[range];
  const offsets = times(count, (i) => (i < 2 ? i * spare : random.integer(0, spare)));
  const order = ascendingOrder(offsets);
  return times(count, (i) => lowest + offsets[order[i]!]! + i * spacing);
}

/** Sections from each speed to the next: a ride that needs no track. */
export function chain(speeds: number[]): Section[] {
  return speeds.slice(1).map((speed, i) => [speeds[i]!, speed]);
}

/** A chain back to where it began. It crosses every gap equally often both ways, so the balance cannot see it. */
export function ring(speeds: number[]): Section[] {
  return chain([...speeds, speeds[0]!]);
}

/** A chain from the lowest speed to the highest, which uses up the free start and the free end. */
export function tightRide(random: Random, n: number, speeds: number[]): Section[] {
  return chain([speeds[0]!, ...times(n - 1, () => random.pick(speeds)), speeds.at(-1)!]);
}

/** Raises limits and lowers exits by up to `slack`. A free ride stays free, but no longer shows by equal speeds. */
export function loosened(random: Random, sections: Section[], slack: number): Section[] {
  return sections.map(([s, t]) => [
    Math.min(MAX_SPEED, s + random.integer(0, slack)),
    Math.max(1, t - random.integer(0, slack)),
  ]);
}
