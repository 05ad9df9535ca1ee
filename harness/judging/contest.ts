import { CoasterError } from '../errors.js';
import type { LanguageId } from '../languages/ids.js';
import type { GradeOptions, LimitOptions } from '../options.js';
import type { NamedFiles } from '../sandbox/run.js';
import type { Session } from '../session.js';
import type { Task } from '../task/task.js';
import type { Test } from '../task/tests/test.js';
import type { Limits } from './limits.js';

const MAX_SECONDS = 3600;
const MAX_MIB = 1024 * 1024;

/** How submissions are judged, apart from the tests. */
export interface Settings {
  subtasks: Task['subtasks'];
  limits: Task['limits'];
  allTests: boolean;
  useCache: boolean;
  fileIo: string | undefined;
  files: NamedFiles | undefined;
}

/** All that judging a submission depends on. */
export interface Contest extends Settings {
  session: Session;
  task: Task;
  tests: Test[];
  format: string;
}

export function settingsOf(task: Task, options: GradeOptions): Settings {
  const known = task.subtasks.map(({ id }) => id);
  const wanted = options.subtasks?.length ? options.subtasks.map(String) : known;
  const unknown = wanted.find((id) => !known.includes(id));
  if (unknown !== undefined)
    throw new CoasterError('usage', `subtask: expected one of ${known.join(', ')}, found "${unknown}"`);
  return {
    subtasks: task.subtasks.filter(({ id }) => wanted.includes(id)),
    limits: limitsOf(task, options),
    allTests: options.allTests ?? false,
    useCache: options.cache ?? true,
    fileIo: options.fileIo,
    files: options.fileIo === undefined ? undefined : namedFiles(options.fileIo),
  };
}

function namedFiles(names: string): NamedFiles {
  const [input = '', output = '', ...more] = String(names)
    .split(',')
    .map((name) => name.trim());
  const isName = (name: string): boolean => /^[^/\\\0]{1,60}$/.test(name) && !/^\.\.?$/.test(name);
  if (isName(input) && isName(output) && input !== output && more.length === 0) return { input, output };
  throw new CoasterError(
    'usage',
    `file-io: expected two names without folders, such as input.txt,output.txt, found "${names}"`,
  );
}

function limitsOf({ limits }: Task, options: LimitOptions): Task['limits'] {
  const seconds = inRange('time limit', options.timeLimit ?? limits.timeSeconds, MAX_SECONDS);
  const factor = inRange('time factor', options.timeFactor ?? 1, MAX_SECONDS / seconds);
  const memoryMiB = inRange('memory limit', options.memoryLimit ?? limits.memoryMiB, MAX_MIB);
  return { ...limits, timeSeconds: Number((seconds * factor).toPrecision(12)), memoryMiB };
}

function inRange(name: string, value: number, max: number): number {
  if (value > 0 && value <= max) return value;
  throw new CoasterError('usage', `${name}: expected a number above 0 and up to ${Math.floor(max)}, found ${value}`);
}

export function limitsFor({ limits }: Pick<Settings, 'limits'>, language: LanguageId): Limits {
  return { timeMs: limits.timeSeconds * 1000 * (limits.timeFactors[language] ?? 1), memoryMiB: limits.memoryMiB };
}

export function testsInPlay({ tests, subtasks }: Contest): Test[] {
  return tests.filter((test) => subtasks.some(({ id }) => test.subtasks.includes(id)));
}
