export interface Command {
  /** The first is an absolute path. */
  argv: string[];
  /** The whole environment: nothing is inherited. */
  env?: Record<string, string>;
  /** The program's own files. */
  readable: string[];
  /** System and toolchain folders. Whatever of the user's lies inside them stays out of reach. */
  installed?: string[];
}

export interface RunLimits {
  cpuMs: number;
  wallMs: number;
  memoryKiB: number;
  outputKiB: number;
}

export interface NamedFiles {
  input: string;
  output: string;
}

export interface RunRequest {
  command: Command;
  /**
   * Makes it a tool, which may start helper processes and keeps what it writes in `scratch`. Without this it is a
   * solution: one process, in a new folder that is thrown away.
   */
  tool?: { scratch: string; startsIn?: string };
  input?: Uint8Array | undefined;
  /** Files in a solution's folder: one gets a copy of the input, and the other is read back as the run's `answer`. */
  files?: NamedFiles | undefined;
  limits: RunLimits;
  /** Whether all of stdout is wanted. Otherwise, as of stderr, only both ends are kept. */
  wholeStdout?: boolean;
}

export type Limit = 'cpu' | 'wall' | 'memory' | 'output' | 'tasks';

export type Ending =
  { kind: 'exit'; code: number } | { kind: 'signal'; name: string } | { kind: 'limit'; limit: Limit };

/** What else the machine did during a run. */
export interface Load {
  /** The program was ready to run, and had no core. */
  waitedMs: number;
  /** Summed over the cores. */
  othersMs: number;
  idleMs: number;
}

export interface Run {
  ending: Ending;
  /** Null where there is no launcher to measure it. */
  cpuMs: number | null;
  wallMs: number;
  memoryKiB: number | null;
  load: Load;
  stdout: Buffer;
  stderr: string;
  /** What was written to descriptor 3, which keeps a grader's answer apart from a solution's own prints. */
  answer: Buffer;
}

/** Runs one program at a time. */
export interface Runner {
  run(request: RunRequest, signal?: AbortSignal): Promise<Run>;
  close(): Promise<void>;
}

export const KEPT_BYTES = 64 * 1024;

export function succeeded({ ending }: Run): boolean {
  return ending.kind === 'exit' && ending.code === 0;
}

/** For a tool's failure, where the limits are the judge's own. */
export function describeEnding({ ending }: Run): string {
  if (ending.kind === 'exit') return `exited with code ${ending.code}`;
  if (ending.kind === 'signal') return `was killed by ${ending.name}`;
  const resource = { cpu: 'time', wall: 'time', memory: 'memory', output: 'output', tasks: 'process' }[ending.limit];
  return `was stopped at its ${resource} limit`;
}
