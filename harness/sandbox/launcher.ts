import type { Readable, Writable } from 'node:stream';
import { CoasterError } from '../errors.js';
import { CANCEL, encodeRequest, GREETING_BYTES, type Receive, receiveReport } from './protocol.js';
import type { Runner } from './run.js';

export interface Launcher extends Runner {
  /** The version of Landlock that confines its programs, or 0 for none. */
  landlockAbi: number;
}

/** Starts one launcher process, which then serves run after run. */
export async function startLauncher(executable: string, scratchPrefix: string, sandboxed: boolean): Promise<Launcher> {
  const { execa } = await import('execa');
  // Detached, it outlives a signal to the harness's process group just long enough to kill its child.
  const child = execa(executable, [scratchPrefix, ...(sandboxed ? [] : ['--no-sandbox'])], {
    env: {},
    extendEnv: false,
    detached: true,
    buffer: { stdout: false },
    reject: false,
  });
  const death = child.then(({ stderr, shortMessage, signal }) => {
    if (signal === 'SIGXFSZ') return Object.assign(new Error(signal), { code: 'EFBIG' });
    if (stderr.includes('No space left')) return Object.assign(new Error(stderr), { code: 'ENOSPC' });
    return new CoasterError('judge', `the launcher stopped: ${stderr || shortMessage || 'it exited'}`);
  });
  const receive = receiverOf(child.stdout, death);
  const landlockAbi = (await receive(GREETING_BYTES)).readUInt32LE();
  return {
    landlockAbi,
    async run(request, signal) {
      signal?.throwIfAborted();
      send(child.stdin, encodeRequest(request), request.input);
      const cancel = (): void => send(child.stdin, CANCEL);
      signal?.addEventListener('abort', cancel);
      try {
        const report = await receiveReport(receive);
        if (report === 'cancelled') throw signal?.reason ?? new CoasterError('judge', 'the run was cancelled');
        return report;
      } finally {
        signal?.removeEventListener('abort', cancel);
      }
    },
    async close() {
      child.stdin.end();
      await death;
    },
  };
}

function send(stream: Writable, message: Buffer, input?: Uint8Array): void {
  if (!stream.writable) return;
  stream.cork();
  stream.write(message);
  if (input?.length) stream.write(input);
  stream.uncork();
}

function receiverOf(stream: Readable, death: Promise<Error>): Receive {
  const chunks: Buffer[] = [];
  let failure: Error | undefined;
  let wake = (): void => {};
  stream.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    wake();
  });
  death.then((error) => {
    failure = error;
    wake();
  });
  return async (size) => {
    const bytes = Buffer.allocUnsafe(size);
    for (let filled = 0; filled < size; ) {
      const chunk = chunks.shift();
      if (chunk) {
        const copied = chunk.copy(bytes, filled);
        filled += copied;
        if (copied < chunk.length) chunks.unshift(chunk.subarray(copied));
      } else if (failure) {
        throw failure;
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
    return bytes;
  };
}
