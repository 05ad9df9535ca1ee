// A row's limits. Each key has a usual unit, which data sets do not always keep to.
import { MIB } from '../../support/files/read.js';
import { isObject } from '../../support/objects.js';
import { excerpt } from '../../support/text/printable.js';
import { DEFAULT_LIMITS, type TaskLimits } from '../../task/task.js';
import { RowRefusal, type Setting } from './layers.js';

interface Unit {
  name: string;
  /** In seconds or in MiB. */
  size: number;
  spelling: RegExp;
}

interface Quantity {
  /** The unit of a bare number, by its key. */
  keys: Record<string, Unit>;
  units: Unit[];
  /** A value outside this is taken to be in another unit, if that brings it inside. */
  usual: [number, number];
  possible: [number, number];
}

const SECONDS: Unit = { name: 'seconds', size: 1, spelling: /^(?:s|secs?|seconds?)$/i };
const MS: Unit = { name: 'milliseconds', size: 0.001, spelling: /^(?:ms|msecs?|milliseconds?)$/i };
const MEBIBYTES: Unit = { name: 'MiB', size: 1, spelling: /^(?:mi?b?|me[gb][ai]bytes?)$/i };
const KIBIBYTES: Unit = { name: 'KiB', size: 1 / 1024, spelling: /^(?:ki?b?|kilobytes?)$/i };
const BYTES: Unit = { name: 'bytes', size: 1 / MIB, spelling: /^(?:b|bytes?)$/i };
const GIBIBYTES: Unit = { name: 'GiB', size: 1024, spelling: /^(?:gi?b?|gigabytes?)$/i };

const TIME: Quantity = {
  keys: { time_limit: SECONDS, timeLimit: MS, time_limit_seconds: SECONDS, time_limit_ms: MS },
  units: [SECONDS, MS],
  usual: [0.1, 120],
  possible: [0.001, 3600],
};

const MEMORY: Quantity = {
  keys: { memory_limit: MEBIBYTES, memoryLimit: MEBIBYTES, memory_limit_mb: MEBIBYTES, memory_limit_bytes: BYTES },
  units: [MEBIBYTES, KIBIBYTES, BYTES, GIBIBYTES],
  usual: [3, 8192],
  possible: [1, 1024 * 1024],
};

export const LIMIT_KEYS = [...Object.keys(TIME.keys), ...Object.keys(MEMORY.keys)];

const NUMBER_AND_UNIT = /^\s*(\d+(?:\.\d+)?)\s*([a-z]*)\s*$/i;

type Warn = (doubt: string) => void;

export function limitsIn(settings: Setting[], warn: Warn): TaskLimits {
  return {
    ...DEFAULT_LIMITS,
    timeSeconds: limitIn(settings, TIME, warn) ?? DEFAULT_LIMITS.timeSeconds,
    memoryMiB: Math.ceil(limitIn(settings, MEMORY, warn) ?? DEFAULT_LIMITS.memoryMiB),
  };
}

function limitIn(settings: Setting[], quantity: Quantity, warn: Warn): number | undefined {
  const stated = settings.filter(({ key }) => Object.hasOwn(quantity.keys, key));
  const values = stated.map((setting) => amountOf(setting, quantity, warn));
  if (new Set(values).size > 1) warn(`${stated.map(({ path }) => path).join(' and ')} differ, and the first is used`);
  return values[0];
}

function amountOf({ key, path, value }: Setting, { keys, units, usual, possible }: Quantity, warn: Warn): number {
  const [, digits, word] = NUMBER_AND_UNIT.exec(textOf(value)) ?? [];
  const amountIn = ({ size }: Unit): number => Number((Number(digits) * size).toPrecision(12));
  const fits = (unit: Unit, [least, most]: [number, number]): boolean =>
    amountIn(unit) >= least && amountIn(unit) <= most;

  const stated = word ? units.find(({ spelling }) => spelling.test(word)) : keys[key];
  const meant = word || !stated ? undefined : [stated, ...units].find((unit) => fits(unit, usual));
  const unit = meant ?? stated;
  if (!unit || !fits(unit, possible)) {
    const found = typeof value === 'number' ? value : excerpt(JSON.stringify(value));
    throw new RowRefusal(`${path}: expected a limit in ${keys[key]?.name}, found ${found}`);
  }
  if (unit !== stated) warn(`${path} is ${digits}, which is taken as ${unit.name} and not as ${stated?.name}`);
  return amountIn(unit);
}

/** CodeContests has a duration as seconds and nanoseconds. */
function textOf(value: unknown): string {
  if (isObject(value) && 'seconds' in value) return `${Number(value.seconds) + Number(value.nanos ?? 0) / 1e9} s`;
  return typeof value === 'object' ? '' : String(value);
}
