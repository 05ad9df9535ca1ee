import type { Conversation, Run } from './run.js';

const WAITING_SHARE = 1 / 3;
const BUSY_TO_IDLE = 3;

/**
 * Whether others competed with a run, which can double its CPU time: cores share caches and execution units.
 * Either it often waited for a core, or strangers kept the other cores busy. `crowded` says that they were our own
 * jobs, which the user has allowed.
 */
export function wasContended(
  { wallMs, load: { waitedMs, othersMs, idleMs } }: Pick<Run, 'wallMs' | 'load'>,
  crowded: boolean,
): boolean {
  if (waitedMs > wallMs * WAITING_SHARE) return true;
  return !crowded && othersMs > wallMs / 2 && othersMs > idleMs * BUSY_TO_IDLE;
}

/** While one program of a conversation has its turn, the others are not waiting for a core. Nor are they on an idle machine. */
export function asOneRun({ interactor, partners }: Conversation): Pick<Run, 'wallMs' | 'load'> {
  const [last = interactor, ...others] = [interactor, ...partners].sort((a, b) => b.wallMs - a.wallMs);
  const othersMs = others.reduce((left, { cpuMs }) => left - (cpuMs ?? 0), last.load.othersMs);
  const waitedMs = others.reduce((left, { wallMs, load }) => left - (wallMs - load.waitedMs), last.load.waitedMs);
  return { wallMs: last.wallMs, load: { ...last.load, othersMs, waitedMs: Math.min(waitedMs, othersMs) } };
}
