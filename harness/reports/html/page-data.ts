// What the page's script is given. A test's run is stored once for all its subtasks, as a tuple, to keep the file small.
import type { Verdict } from '../../task/verdicts.js';
import type { Sample } from '../report.js';

export type RunRow = [
  test: number,
  verdict: Verdict,
  cpuMs: number | null,
  wallMs: number | null,
  memoryKiB: number | null,
  message: string,
];

export interface SubtaskData {
  id: string;
  verdict: string;
  earned: string;
  /** Indexes into the submission's `runs`. */
  runs: number[];
  deciding: number | undefined;
  skipped: number;
  /** Of the deciding test. */
  conversation: string[] | undefined;
}

export interface SubmissionData {
  file: string;
  summary: string;
  message: string;
  notes: string[];
  limitMs: number;
  runs: RunRow[];
  subtasks: SubtaskData[];
}

export interface TestData {
  name: string;
  size: number;
  sample: Sample | undefined;
}

/** A verdict is told by a sign and a word, and never by colour alone. */
export function signOf(verdict: string): { sign: string; tone: string } {
  if (verdict === 'AC') return { sign: '✓', tone: 'good' };
  if (verdict === 'PC') return { sign: '◐', tone: 'partial' };
  return ['SKIP', 'JE', 'untested', 'not graded'].includes(verdict)
    ? { sign: '–', tone: 'none' }
    : { sign: '✗', tone: 'bad' };
}
