import type { Run } from './run.js';

const WAITING_SHARE = 1 / 3;
const BUSY_TO_IDLE = 3;

/**
 * Whether others competed with a run, which can double its CPU time: cores share caches and execution units.
 * Either it often waited for a core, or strangers kept the other cores busy. `crowded` says that they were our own
 * jobs, which the user has allowed.
 */
export function wasContended({ wallMs, load: { waitedMs, othersMs, idleMs } }: Run, crowded: boolean): boolean {
  if (waitedMs > wallMs * WAITING_SHARE) return true;
  return !crowded && othersMs > wallMs / 2 && othersMs > idleMs * BUSY_TO_IDLE;
}
