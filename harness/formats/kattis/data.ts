// The tree of tests in data/, with each folder's settings.
import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import { packageFault, unsupported } from '../../task/fault.js';
import { type KattisPackage, words } from './problem.js';

const MAX_DEPTH = 12;

const validatorArguments = z.union([words, z.record(z.string(), words)]);
const maxScore = z.union([z.number().check(z.nonnegative()), z.literal('unbounded')]);
const aggregation = z.enum(['pass-fail', 'sum', 'min']);

const schema = z.partial(
  z.object({
    on_reject: z.enum(['break', 'continue']),
    grading: z.enum(['default', 'custom']),
    grader_flags: words,
    accept_score: z.coerce.number(),
    reject_score: z.coerce.number(),
    range: words,
    input_validator_flags: validatorArguments,
    output_validator_flags: validatorArguments,

    max_score: maxScore,
    score_aggregation: aggregation,
    require_pass: words,
    scoring: z.partial(z.object({ score: maxScore, aggregation, require_pass: words })),
    input_validator_args: validatorArguments,
    output_validator_args: validatorArguments,
    args: words,
    static_validation_score: z.unknown(),
    static_validation: z.unknown(),
  }),
);

export type Settings = z.infer<typeof schema>;

export interface DataTest {
  /** Its path from data/, without an extension. */
  name: string;
  settings: Settings;
}

export interface DataGroup extends DataTest {
  /** What its own file says. `settings` also has what it inherits. */
  own: Settings | undefined;
  members: (DataGroup | DataTest)[];
}

export function isGroup(member: DataGroup | DataTest): member is DataGroup {
  return 'members' in member;
}

export function testsIn(member: DataGroup | DataTest): DataTest[] {
  return isGroup(member) ? member.members.flatMap(testsIn) : [member];
}

export function foldersIn(group: DataGroup): DataGroup[] {
  return [group, ...group.members.filter(isGroup).flatMap(foldersIn)];
}

/** `missing` gets a line for each test that is not whole. */
export function readData(kattis: KattisPackage, needsAnswers: boolean, missing: string[]): DataGroup {
  const { files } = kattis;
  const settingsIn = (path: string): Settings => {
    const settings = kattis.yaml(path, schema);
    if (settings.args?.length) throw unsupported(path, 'args for the solution');
    if (settings.static_validation_score ?? settings.static_validation) throw unsupported(path, 'static validation');
    return settings;
  };

  function testAt(base: string, inherited: Settings): DataTest[] {
    const problem = files.problemWith(`${base}.in`) ?? (needsAnswers ? files.problemWith(`${base}.ans`) : undefined);
    if (problem) missing.push(problem);
    if (files.has(`${base}.files`)) throw unsupported(`${base}.files`, 'a folder of files for the solution');
    const own = !kattis.isLegacy && files.has(`${base}.yaml`) ? settingsIn(`${base}.yaml`) : {};
    return problem ? [] : [{ name: base.slice('data/'.length), settings: { ...inherited, ...own } }];
  }

  function groupAt(folder: string, inherited: Settings, depth: number): DataGroup {
    if (depth > MAX_DEPTH) throw packageFault(`${folder} lies more than ${MAX_DEPTH} folders deep`);
    const file = ['test_group.yaml', 'testdata.yaml'].map((name) => join(folder, name)).find((path) => files.has(path));
    const own = file === undefined ? undefined : settingsIn(file);
    const settings = { ...inherited, ...own };
    const entries = files.list(folder).filter((path) => depth > 0 || ['sample', 'secret'].includes(basename(path)));
    const folders = entries.filter((path) => files.isFolder(path) && !path.endsWith('.files'));
    // A link to a whole group that cannot be followed would otherwise pass for a stray file.
    missing.push(
      ...entries.filter((path) => !basename(path).includes('.')).flatMap((path) => files.problemWith(path) ?? []),
    );
    const bases = new Set(
      entries.filter((path) => /\.(?:in|ans)$/.test(path)).map((path) => path.replace(/\.\w+$/, '')),
    );
    const members = [
      ...folders.map((path) => groupAt(path, settings, depth + 1)),
      ...[...bases].flatMap((base) => testAt(base, settings)),
    ];
    return {
      name: folder.slice('data/'.length),
      own,
      settings,
      members: members.sort((a, b) => (a.name < b.name ? -1 : 1)),
    };
  }
  return groupAt('data', {}, 0);
}
