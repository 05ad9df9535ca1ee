// What the harness and the runner inside the sandbox tell each other.

export interface RunnerOrders {
  file: string;
  names: string[];
  /** Absent when the runner is only to look for the function. */
  grader?: string;
  hasMain?: boolean;
  /** While it looks, it gives up on a file that reads its empty input this often. */
  maxReads?: number;
}

export interface Probe {
  /** Null if there is no function. */
  parameters: number | null;
  /** The line of the top-level statement that threw, if one did, or 0 if that is not known. */
  threwAt: number | null;
  /** It read input or tried to exit while it was loading. */
  actedAsMain: boolean;
  missingImport: string | null;
}

/** The global through which a solution's first line offers its `module.exports`, then each name it may declare. */
export const LOOKUPS = '__coasterLookups';
