import type { Expectation, TestRule } from '../../task/solutions.js';
import type { Verdict } from '../../task/verdicts.js';
import type { PackageFiles } from '../package-files.js';
import { unknownLabel } from '../package-programs.js';
import type { Solution } from './descriptor.js';

const failing = (...required: Verdict[]): Pick<TestRule, 'permitted' | 'required'> => ({
  permitted: ['AC', 'PC', ...required],
  required,
});

/** Polygon's runtime errors include a full stack, which is MLE here. */
const RULES_BY_TAG = new Map<unknown, Pick<TestRule, 'permitted' | 'required'>>([
  ['main', { permitted: ['AC', 'PC'] }],
  ['accepted', { permitted: ['AC', 'PC'] }],
  ['rejected', failing('WA', 'PC', 'TLE', 'MLE', 'OLE', 'RE')],
  ['wrong-answer', failing('WA', 'PC')],
  ['presentation-error', failing('WA')],
  ['time-limit-exceeded', failing('TLE')],
  ['time-limit-exceeded-or-accepted', { permitted: ['AC', 'PC', 'TLE'] }],
  ['time-limit-exceeded-or-memory-limit-exceeded', failing('TLE', 'MLE')],
  ['memory-limit-exceeded', failing('MLE')],
  ['runtime-error', failing('RE', 'MLE')],
]);

/** `groupOf` gives a test's group by its name, since groups without points are no subtasks. */
export function expectationOf(
  files: PackageFiles,
  { tag, source, 'extra-tags': extras }: Solution,
  groupOf: (test: string) => string | undefined,
): Expectation | undefined {
  const tags = [{ tag, group: undefined }, ...extras['extra-tag'].filter(({ group }) => group)];
  const odd = tags.find((it) => !RULES_BY_TAG.has(it.tag));
  if (odd) return unknownLabel(files, `in problem.xml, ${source?.path}`, odd.tag);
  const rules = tags.map(
    ({ tag, group }): TestRule => ({
      ...RULES_BY_TAG.get(tag),
      scope: group && `group ${group}`,
      covers: (name) => group === undefined || groupOf(name) === group,
    }),
  );
  return { verdicts: {}, rules };
}
