import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { CoasterError, messageOf } from '../support/errors.js';
import {
  CANCEL,
  encodeRequest,
  type Receive,
  type Report,
  receiveGreeting,
  receiveRecording,
  receiveReport,
} from './protocol.js';
import {
  type Conversation,
  type ConversationRequest,
  type Run,
  type Runner,
  type RunRequest,
  stoppedAt,
} from './run.js';

export interface Launcher extends Runner {
  /** The version of Landlock that confines its programs, or 0 for none. */
  landlockAbi: number;
  /** What the kernel would not do for it, as gaps.ts reads it. */
  gaps: number;
}

/** The way to one launcher, and the way back. */
interface Channel {
  stdin: Writable;
  receive: Receive;
}

/** Starts one launcher process, which then serves run after run. */
export async function startLauncher(executable: string, scratchPrefix: string, sandboxed: boolean): Promise<Launcher> {
  const args = sandboxed ? [scratchPrefix] : [scratchPrefix, '--no-sandbox'];
  const child = await startDetached(executable, args);
  const exitError = exitErrorOf(child);
  const channel = { stdin: child.stdin, receive: receiverOf(child.stdout, exitError) };
  const { landlockAbi, gaps } = await receiveGreeting(channel.receive);
  return {
    landlockAbi,
    gaps,
    run: (request, signal) => cancelOnAbort(channel, signal, () => runProgram(channel, request, signal)),
    converse: (request, signal) => cancelOnAbort(channel, signal, () => runConversation(channel, request, signal)),
    async close() {
      child.stdin.end();
      await exitError;
    },
  };
}

/** Detached, it outlives a signal to the harness's process group just long enough to kill its child. */
async function startDetached(executable: string, args: string[]): Promise<ChildProcessWithoutNullStreams> {
  try {
    const child = spawn(executable, args, { env: {}, detached: true });
    await once(child, 'spawn');
    return child;
  } catch (error) {
    throw stopped(messageOf(error));
  }
}

function stopped(reason: string): Error {
  return new CoasterError('judge', `the launcher stopped: ${reason}`);
}

/** Resolves once it has exited, with the error for whoever still needs it. */
function exitErrorOf(child: ChildProcessWithoutNullStreams): Promise<Error> {
  let stderr = '';
  child.stderr.on('data', (chunk: Buffer) => {
    stderr += chunk;
  });
  // A write to a launcher that has died fails, and its exit says more.
  child.stdin.on('error', () => {});
  return new Promise((resolve) => {
    child.on('close', (code, signal) => {
      if (signal === 'SIGXFSZ') resolve(Object.assign(new Error(signal), { code: 'EFBIG' }));
      else if (stderr.includes('No space left')) resolve(Object.assign(new Error(stderr), { code: 'ENOSPC' }));
      else resolve(stopped(stderr.trim() || (signal ? `it was killed by ${signal}` : `it exited with ${code}`)));
    });
  });
}

async function cancelOnAbort<T>(channel: Channel, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  const cancel = (): void => send(channel.stdin, CANCEL);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', cancel);
  return work().finally(() => signal?.removeEventListener('abort', cancel));
}

async function runProgram({ stdin, receive }: Channel, request: RunRequest, signal?: AbortSignal): Promise<Run> {
  send(stdin, encodeRequest(request), request.input);
  const { run } = await receiveReport(receive);
  if (stoppedAt(run, 'cancelled')) throw signal?.reason ?? new CoasterError('judge', 'the run was cancelled');
  return run;
}

async function runConversation(
  { stdin, receive }: Channel,
  { interactor, partners, record, isFinal }: ConversationRequest,
  signal?: AbortSignal,
): Promise<Conversation> {
  const requests = [interactor, ...partners];
  // Encoding can fail, and the launcher must not be left waiting for the rest.
  const messages = requests.map((request) => encodeRequest(request, { partners: partners.length, record }));
  for (const [index, message] of messages.entries()) send(stdin, message, requests[index]?.input);

  // They come in the order in which the programs end.
  const reports: Report[] = [];
  for (let running = requests.length - 1; running >= 0; running--) {
    const report = await receiveReport(receive);
    reports[report.index] = report;
    const isInteractor = report.index === 0;
    if (isInteractor && running > 0 && isFinal(report.run)) send(stdin, CANCEL);
  }
  const recorded = await receiveRecording(receive);
  signal?.throwIfAborted();
  const { run, interactorSawEnd } = reports[0] as Report;
  return { interactor: run, partners: reports.slice(1).map((report) => report.run), interactorSawEnd, recorded };
}

function send(stream: Writable, message: Buffer, input?: Uint8Array): void {
  if (!stream.writable) return;
  stream.cork();
  stream.write(message);
  if (input?.length) stream.write(input);
  stream.uncork();
}

/** Once the launcher has exited and all that it wrote is read, receiving throws `exitError`. */
function receiverOf(stream: Readable, exitError: Promise<Error>): Receive {
  const chunks: Buffer[] = [];
  let failure: Error | undefined;
  let wake = (): void => {};
  stream.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    wake();
  });
  exitError.then((error) => {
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
