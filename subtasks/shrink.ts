import { type Coaster, coasterOf, MIN_SECTIONS, type Section, sectionsOf } from './coaster.js';

/** Beyond this many sections, trying every pair or every speed would use up the time for little. */
const FEW = 16;

/** Every candidate has fewer sections, or as many and a smaller sum of speeds, so shrinking ends. */
export function* shrink(coaster: Coaster): Iterable<Coaster> {
  const sections = sectionsOf(coaster);
  for (const simplify of [withoutRuns, withChainsFused, withPairsFused, withLowerSpeeds]) {
    for (const simpler of simplify(sections)) if (simpler.length >= MIN_SECTIONS) yield coasterOf(simpler);
  }
}

function* runs(count: number): Iterable<[start: number, end: number]> {
  for (let length = count >> 1; length > 0; length >>= 1) {
    for (let start = 0; start < count; start += length) yield [start, start + length];
  }
}

function* withoutRuns(sections: Section[]): Iterable<Section[]> {
  for (const [start, end] of runs(sections.length)) {
    yield sections.slice(0, start).concat(sections.slice(end));
    // Dropping sections breaks a fine balance. After the boldest few tries, fusing gets its turn.
    if (start === 0 && end < sections.length >> 2) yield* withChainsFused(sections, end);
  }
}

/** Replaces a -> b and b -> c by a -> c, which keeps every gap's balance. */
function* withChainsFused(sections: Section[], count = 1): Iterable<Section[]> {
  const byEntry = new Map(sections.map(([s], index) => [s, index]));
  const replacements = new Map<number, Section[]>();
  for (const [first, [s, t]] of sections.entries()) {
    const second = byEntry.get(t);
    if (second === undefined || second === first || replacements.has(first) || replacements.has(second)) continue;
    replacements.set(first, [[s, sections[second]![1]]]).set(second, []);
    if (replacements.size >= 2 * count) break;
  }
  if (replacements.size > 0) yield sections.flatMap((section, index) => replacements.get(index) ?? [section]);
}

function* withPairsFused(sections: Section[]): Iterable<Section[]> {
  if (sections.length > FEW) return;
  for (const [first, [s]] of sections.entries()) {
    for (const [second, [, t]] of sections.entries()) {
      if (first !== second) yield sections.with(first, [s, t]).toSpliced(second, 1);
    }
  }
}

function* withLowerSpeeds(sections: Section[]): Iterable<Section[]> {
  const speeds = [...new Set(sections.flat())].sort((a, b) => a - b);
  const ranks = new Map(speeds.map((speed, index) => [speed, index + 1]));
  function* mapped(lower: (speed: number) => number): Iterable<Section[]> {
    if (speeds.some((speed) => lower(speed) < speed)) yield sections.map(([s, t]) => [lower(s), lower(t)]);
  }
  yield* mapped((speed) => ranks.get(speed)!);
  for (const divisor of [1000, 10, 2]) yield* mapped((speed) => Math.ceil(speed / divisor));
  if (sections.length > FEW) return;
  for (const [index, from] of speeds.entries()) {
    // Narrowing the gap below a speed keeps all their order, until it closes.
    const gap = from - (speeds[index - 1] ?? 0);
    for (const by of new Set([gap - 1, gap >> 1, gap >> 3, Math.min(gap, from - 1)])) {
      yield* mapped((speed) => (speed >= from ? speed - by : speed));
    }
  }
}
