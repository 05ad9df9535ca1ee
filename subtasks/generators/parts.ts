// What the generators are built from. Only integer arithmetic is used, so every machine makes the same tests.
import type { Generator, Random } from 'coaster-judge';
import { type Coaster, MAX_SPEED, type Section } from '../coaster.js';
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

/** Generators build on whole coasters, since 200,000 pairs of their own would keep the garbage collector busy. */
export function sections(count: number, make: (index: number) => Section): Coaster {
  const [s, t] = [Array<number>(count), Array<number>(count)];
  for (let index = 0; index < count; index++) {
    const section = make(index);
    s[index] = section[0];
    t[index] = section[1];
  }
  return { s, t };
}

export function section(s: number, t: number): Coaster {
  return { s: [s], t: [t] };
}

export function joined(first: Coaster, second: Coaster): Coaster {
  return { s: first.s.concat(second.s), t: first.t.concat(second.t) };
}

export function shuffled(random: Random, ...parts: Coaster[]): Coaster {
  const { s, t } = parts.reduce(joined);
  const order = random.shuffle(s.map((_, index) => index));
  return { s: order.map((index) => s[index]!), t: order.map((index) => t[index]!) };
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
export function chain(speeds: number[]): Coaster {
  return { s: speeds.slice(0, -1), t: speeds.slice(1) };
}

/** A chain back to where it began. It crosses every gap equally often both ways, so the balance cannot see it. */
export function ring(speeds: number[]): Coaster {
  return chain([...speeds, speeds[0]!]);
}

/** Rings on all the speeds. `nextRing` gives those of the ring that starts at this index. */
export function rings(count: number, nextRing: (start: number) => number[]): Coaster {
  const [s, t]: [number[], number[]] = [[], []];
  while (s.length < count) {
    nextRing(s.length).forEach((speed, index, speeds) => {
      s.push(speed);
      t.push(speeds[(index + 1) % speeds.length]!);
    });
  }
  return { s, t };
}

/** A chain from the lowest speed to the highest, which uses up the free start and the free end. */
export function tightRide(random: Random, n: number, speeds: number[]): Coaster {
  return chain(times(n + 1, (i) => (i === 0 ? speeds[0]! : i === n ? speeds.at(-1)! : random.pick(speeds))));
}

/** Raises limits and lowers exits by up to `slack`. A free ride stays free, but no longer shows by equal speeds. */
export function loosened(random: Random, { s, t }: Coaster, slack: number): Coaster {
  return sections(s.length, (i) => [
    Math.min(MAX_SPEED, s[i]! + random.integer(0, slack)),
    Math.max(1, t[i]! - random.integer(0, slack)),
  ]);
}
