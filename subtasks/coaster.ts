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
  // Shuffled sections lie all over the memory, so each is visited once.
  const [s, t] = [Array<number>(sections.length), Array<number>(sections.length)];
  for (let i = 0; i < sections.length; i++) {
    s[i] = sections[i]![0];
    t[i] = sections[i]![1];
  }
  return { s, t };
}

export function sectionsOf({ s, t }: Coaster): Section[] {
  return s.map((entry, i) => [entry, t[i]!]);
}
