import { beforeAll, expect, test } from 'vitest';
import { firstTest, gradeSources, verdicts } from './coaster.js';

/**
 * Grades all the files in one run, and makes a test of each. A form is `[source, expected]`, where `expected` may
 * have `notes` (patterns, one for each note), `compileError`, or the first test's `verdict` and `message`.
 * With neither of the last two, the file must score 100.
 */
export function testForms(forms, options = {}) {
  let results: Awaited<ReturnType<typeof gradeSources>>;
  beforeAll(async () => {
    results = await gradeSources(
      Object.fromEntries(Object.entries(forms).map(([file, [source]]) => [file, source])),
      options,
    );
  });
  test.each(Object.keys(forms))('%s', (file) => {
    const { notes, compileError, verdict, message } = forms[file][1] ?? {};
    const result = results[file];
    if (compileError) {
      expect([result.score, verdicts(result)]).toEqual([0, 'CE CE CE CE']);
      expect(result.message).toMatch(compileError);
    } else if (verdict) {
      expect(firstTest(result)).toMatchObject({ verdict, message: expect.stringMatching(message ?? '') });
    } else {
      expect(firstTest(result).message).toBe('');
      expect(result.score).toBe(100);
    }
    if (!verdict || notes) expect(result.notes).toEqual((notes ?? []).map((note) => expect.stringMatching(note)));
  });
}

export const LEFTOVER = /main program beside the function/;
export const UNREACHABLE = /the function cannot be reached/;
export const WHOLE = /judged as a whole program/;
export const PRINTS = /a contest judge would reject/;
export const NEITHER = /neither the function nor a main[\s\S]*plan_roller_coaster/;
