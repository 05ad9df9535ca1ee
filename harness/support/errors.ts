/** `invalid-input`: a test input is wrong. `usage`: the call is wrong. `judge`: the judge or the task is broken. */
export type ErrorCode = 'invalid-input' | 'usage' | 'judge';

/** A failure whose message is written for the user. */
export class CoasterError extends Error {
  override readonly name = 'CoasterError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For a failure that is of no account, or that is reported elsewhere. */
export function unlessThrown<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

const SYSTEM_ERROR_TEXTS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file is in the way',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the limit on file size is too low (ulimit -f)',
  EMFILE: 'the limit on open files is too low (ulimit -n)',
  EROFS: 'the disk is read-only',
};

const DISK_ERROR_CODES = ['ENOSPC', 'EDQUOT', 'EROFS'];
const ULIMIT_ERROR_CODES = ['EFBIG', 'EMFILE'];

/** "cannot ACTION PATH: why". */
export function fileError(action: string, path: string, cause: unknown): CoasterError {
  const systemCode = Object.keys(SYSTEM_ERROR_TEXTS).find((code) => hasCode(cause, code));
  const reason = systemCode ? SYSTEM_ERROR_TEXTS[systemCode] : messageOf(cause);
  return new CoasterError('usage', `cannot ${action} ${path}: ${reason}`, { cause });
}

/**
 * Any write can meet a full disk or a low limit. That is no failure of the judge's, and needs no stack trace.
 * Other errors are returned as they are.
 */
export function explainMachineFault(error: unknown): unknown {
  if (error instanceof CoasterError || !hasCode(error, ...DISK_ERROR_CODES, ...ULIMIT_ERROR_CODES)) return error;
  const path = (error as NodeJS.ErrnoException).path ?? 'the cache';
  const { message } = fileError('use', path, error);
  const advice = hasCode(error, ...ULIMIT_ERROR_CODES)
    ? 'Use a shell without that limit'
    : 'Make room, or name another folder in COASTER_CACHE';
  return new CoasterError('usage', `${message}. ${advice}`, { cause: error });
}
