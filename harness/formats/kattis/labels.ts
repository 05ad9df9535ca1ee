// What the example submissions must get: by their folder, by submissions.yaml, and by a comment in their source.
import * as z from 'zod/mini';
import type { Expectation, TestRule } from '../../task/solutions.js';
import type { Verdict } from '../../task/verdicts.js';
import { type KattisPackage, words } from './problem.js';

const VERDICTS = new Map<string, Verdict[]>([
  ['AC', ['AC', 'PC']],
  ['WA', ['WA', 'OLE']],
  ['TLE', ['TLE']],
  ['RTE', ['RE', 'MLE', 'OLE']],
  ['MLE', ['MLE']],
]);

const demandSchema = z.partial(
  z.object({
    permitted: words,
    required: words,
    score: z.union([z.number(), z.tuple([z.number(), z.number()])]),
    message: z.coerce.string(),
    use_for_time_limit: z.union([z.boolean(), z.enum(['lower', 'upper'])]),
  }),
);

/** On all tests, or on those that `scope` matches. */
export type Demand = z.infer<typeof demandSchema> & { scope?: string };

const BY_FOLDER: Record<string, Demand> = {
  accepted: { permitted: ['AC'] },
  rejected: { required: ['RTE', 'TLE', 'WA'] },
  wrong_answer: { permitted: ['AC', 'WA'], required: ['WA'] },
  time_limit_exceeded: { permitted: ['AC', 'TLE'], required: ['TLE'] },
  run_time_error: { permitted: ['AC', 'RTE'], required: ['RTE'] },
  brute_force: { permitted: ['AC', 'RTE', 'TLE'], required: ['RTE', 'TLE'] },
};

const LEGACY_BY_FOLDER: Record<string, Demand> = {
  ...BY_FOLDER,
  time_limit_exceeded: { permitted: ['AC', 'WA', 'TLE'], required: ['TLE'] },
  run_time_error: { required: ['RTE'] },
};

export interface Label {
  demands: Demand[];
  language: unknown;
  entrypoint: unknown;
}

/** Gives the label of a submission by its path from submissions/. */
export function labels(kattis: KattisPackage): (path: string) => Label {
  const schema = z.record(z.string(), z.optional(z.record(z.string(), z.unknown())));
  const stated = kattis.yaml('submissions/submissions.yaml', schema);
  const entries: Record<string, Record<string, unknown>> = { ...(kattis.isLegacy ? LEGACY_BY_FOLDER : BY_FOLDER) };
  for (const [glob, entry] of Object.entries(stated)) entries[glob] = { ...entries[glob], ...entry };
  return (path) => {
    const matching = Object.entries(entries)
      .filter(([glob]) => matcher(glob)(path))
      .map(([, entry]) => entry);
    const scoped = (entry: object): [string | undefined, unknown][] => [
      [undefined, entry],
      ...Object.entries(entry).filter(([key]) => /^(?:sample|secret|[*{])/.test(key)),
    ];
    const demands = matching.flatMap(scoped).flatMap(([scope, entry]): Demand[] => {
      const { data } = demandSchema.safeParse(entry);
      if (!data)
        kattis.files.session.notice(`submissions.yaml has a rule for ${path} that makes no sense, and is not checked`);
      return data && Object.keys(data).length > 0 ? [{ ...data, ...(scope && { scope }) }] : [];
    });
    const setting = (key: string): unknown => matching.findLast((entry) => key in entry)?.[key];
    return { demands, language: setting('language'), entrypoint: setting('entrypoint') };
  };
}

/** A glob matches a path, or a folder above it. */
export function matcher(glob = '*'): (path: string) => boolean {
  const source = glob
    .replace(/[.+?^$()|[\]\\]/g, '\\$&')
    .replace(
      /\{([^{}]*)\}/g,
      (_, list: string) =>
        `(?:${list
          .split(',')
          .map((it) => it.trim())
          .join('|')})`,
    )
    .replace(/[{}]/g, '\\$&')
    .replace(/\*+/g, '[^/]*');
  const pattern = new RegExp(`^${source.replace(/\/$/, '')}(?:/|$)`);
  return (path) => pattern.test(path);
}

export function verdictsOf(codes: string[]): Verdict[] {
  return [...new Set(codes.flatMap((code) => VERDICTS.get(code) ?? []))];
}

export function ruleOf(
  { scope, permitted, required, score, message, use_for_time_limit: use }: Demand,
  exhaustive: boolean,
): TestRule {
  const covers = matcher(scope);
  const allowed = permitted ?? (use === 'lower' ? ['AC', 'WA', 'RTE'] : undefined);
  const needed = required ?? (use === 'upper' ? ['TLE'] : undefined);
  return {
    scope,
    covers,
    permitted: allowed && verdictsOf(allowed),
    required: needed && verdictsOf(needed),
    score: typeof score === 'number' ? [score, score] : score,
    message,
    exhaustive: exhaustive && allowed !== undefined,
  };
}

/** `@EXPECTED_GRADES@ AC WA TLE` has a verdict for each group of data/secret. */
export function expectedGrades(source: string, groups: string[]): Expectation['verdicts'] {
  const [, list = ''] = /@EXPECTED_GRADES@((?:[ \t]+(?:AC|WA|TLE|RTE|MLE)\b)+)/.exec(source) ?? [];
  const grades = list.trim().split(/\s+/);
  if (!list || grades.length !== groups.length) return {};
  return Object.fromEntries(groups.map((id, index) => [id, verdictsOf(grades.slice(index, index + 1))]));
}
