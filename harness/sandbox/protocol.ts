// The messages between the harness and a launcher. launcher/launcher.h is the other end.
import { constants } from 'node:os';
import { CoasterError } from '../errors.js';
import { stackKiB } from './inherited.js';
import { type Ending, KEPT_BYTES, type Run, type RunRequest } from './run.js';

const [SOLUTION, TOOL] = [1, 2];
const STOPS = [undefined, 'cpu', 'wall', 'memory', 'output', 'tasks', 'cancelled', 'not-started'] as const;
const REQUEST_FIELDS = 11;
const REPORT_FIELDS = 12;
const MAX_FIELD = 0xffffffff;

export const GREETING_BYTES = 4;
const REPORT_BYTES = REPORT_FIELDS * 4;
export const CANCEL = Buffer.alloc(REQUEST_FIELDS * 4);

export type Receive = (bytes: number) => Promise<Buffer>;

/** The request up to its input. */
export function encodeRequest({ command, tool, files, input, limits, wholeStdout }: RunRequest): Buffer {
  const environment = Object.entries(command.env ?? {}).map(([name, value]) => `${name}=${value}`);
  const lists = [command.argv, environment, command.readable];
  if (lists.some((list) => list.some((item) => item.includes('\0')))) {
    throw new CoasterError('judge', 'an argument holds a NUL character');
  }
  const encoded = lists.map((list) => `${list.map((item) => `+${item}\0`).join('')}\0`);
  const paths = [tool?.scratch, tool?.startsIn ?? tool?.scratch, files?.input, files?.output];
  const strings = Buffer.from([...paths, encoded.join('')].join('\0'));
  const fields = [
    ...[tool ? TOOL : SOLUTION, limits.cpuMs, limits.wallMs, limits.memoryKiB, stackKiB(limits), limits.outputKiB],
    ...[wholeStdout ? MAX_FIELD : KEPT_BYTES, KEPT_BYTES, MAX_FIELD],
    ...[strings.length, input?.length ?? 0],
  ];
  const header = Uint32Array.from(fields, (field) => Math.min(Math.ceil(field), MAX_FIELD));
  return Buffer.concat([new Uint8Array(header.buffer), strings]);
}

export async function receiveReport(receive: Receive): Promise<Run | 'cancelled'> {
  const header = await receive(REPORT_BYTES);
  const field = (index: number): number => header.readUInt32LE(index * 4);
  const stdout = await receive(field(9));
  const stderr = (await receive(field(10))).toString();
  const answer = await receive(field(11));
  const stop = STOPS[field(0)];
  if (stop === 'cancelled') return stop;
  if (stop === 'not-started') throw new CoasterError('judge', `the launcher could not start a program: ${stderr}`);
  const ending: Ending = stop ? { kind: 'limit', limit: stop } : naturalEnding(field(1), field(2));
  const [cpuMs, wallMs] = [field(3), field(4)];
  const load = { waitedMs: wallMs - cpuMs - field(6), othersMs: field(7), idleMs: field(8) };
  return { ending, cpuMs, wallMs, memoryKiB: field(5), load, stdout, stderr, answer };
}

function naturalEnding(code: number, signal: number): Ending {
  if (signal === 0) return { kind: 'exit', code };
  const name = Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
  return { kind: 'signal', name: name ?? `signal ${signal}` };
}
