export const MIN_SECTIONS = 2;
export const MAX_SECTIONS = 200_000;
export const MAX_SPEED = 1_000_000_000;

/** Section i may be entered at up to s[i] km/h, and is left at exactly t[i]. */
export interface Coaster {
  s: number[];
  t: number[];
  /** It came from a contest file of subtask 3, whose answer may say only whether the minimum is zero. */
  zeroOnly?: boolean;
}

export type Section = [s: number, t: number];

export function coasterOf(sections: Section[]): Coaster {
  return { s: sections.map(([s]) => s), t: sections.map(([, t]) => t) };
}

export function sectionsOf({ s, t }: Coaster): Section[] {
  return s.map((entry, i) => [entry, t[i]!]);
}
