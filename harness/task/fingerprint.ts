import { digest, sha256 } from '../files/hash.js';
import { LANGUAGE_IDS, type LanguageId } from '../languages/ids.js';
import type { TaskProgram } from './program.js';
import type { Task } from './task.js';

const known = new WeakMap<TaskProgram, string>();

/** Changes with all that a program is built from, and is the same on every machine. */
export function programFingerprint(program: TaskProgram): string {
  let fingerprint = known.get(program);
  if (fingerprint === undefined) {
    const { files, calls = {}, ...rest } = program.read();
    const hashes = [...files].map(([path, bytes]) => [path, sha256(bytes)]);
    fingerprint = digest(rest, hashes, fingerprintOf(calls));
    known.set(program, fingerprint);
  }
  return fingerprint;
}

/** The same for a part of a task, with the programs in it. A function counts through the `key` beside it. */
export function fingerprintOf(part: object | undefined): string {
  const isProgram = (value: unknown): value is TaskProgram => typeof Object(value).read === 'function';
  const replace = (_: string, value: unknown): unknown => {
    if (!isProgram(value)) return value;
    return 'stamp' in value ? value.stamp : programFingerprint(value);
  };
  return digest(JSON.stringify(part, replace));
}

const knownTasks = new WeakMap<Task, string>();

/** Of all that decides a score, but for the tests and the limits on time and memory. */
export function taskFingerprint(task: Task): string {
  const codeFor = (language: LanguageId): unknown => {
    try {
      return [task.grader(language), task.included?.(language)];
    } catch {
      return 'refused';
    }
  };
  const { subtasks, groups, decimals, outputMiB, sourceKiB, files, checker, interaction } = task;
  const parts = [subtasks, groups, decimals, outputMiB, sourceKiB, files, checker, interaction];
  if (!knownTasks.has(task)) knownTasks.set(task, fingerprintOf([parts, LANGUAGE_IDS.map(codeFor)]));
  return knownTasks.get(task) as string;
}
