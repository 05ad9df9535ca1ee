// Runs inside the sandbox, where it loads a JavaScript solution and finds its function. When building, it reports
// what it found; when judging, it hands the function to the task's grader. Both answer on descriptor 3.
// It is built as CommonJS. Importing node:module for createRequire would add a twentieth to every start.
import fs, { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LOOKUPS, type Probe, type RunnerOrders } from './orders.js';

type Solution = (...parameters: unknown[]) => unknown;

interface Loaded {
  solution: Solution | undefined;
  failure?: { error: unknown };
}

const ANSWER = 3;
const A_MODULE = /\.(?:[cm]?js|json)$/;
const exit = process.exit.bind(process);
const folder = join(process.argv[1] ?? '', '..');
const orders = JSON.parse(process.argv[2] ?? '') as RunnerOrders;
let actedAsMain = false;

function attempt(lookup: () => unknown): unknown {
  try {
    return lookup();
  } catch {
    return undefined;
  }
}

function exportedBy(module: unknown): unknown[] {
  const exported = Object(module) as Record<string, unknown>;
  const fallback = Object(exported.default) as Record<string, unknown>;
  return [...orders.names.flatMap((name) => [attempt(() => exported[name]), fallback[name]]), fallback, exported];
}

async function loadSolution(): Promise<Loaded> {
  const path = join(folder, orders.file);
  let failure: Loaded['failure'];
  let namespace: unknown;
  process.exit = (code) => {
    actedAsMain = true;
    throw new Error(`process.exit(${code ?? 0}) was called while the file was loading`);
  };
  try {
    namespace = path.endsWith('.mjs') ? await import(pathToFileURL(path).href) : require(path);
  } catch (error) {
    failure = { error };
  }
  process.exit = exit;
  const [exports, ...declared] = ((Reflect.get(globalThis, LOOKUPS) ?? []) as (() => unknown)[]).map(attempt);
  const candidates = [...declared, ...exportedBy(namespace ?? exports)];
  const solution = candidates.find((candidate): candidate is Solution => typeof candidate === 'function');
  return { solution, ...(failure && { failure }) };
}

function watchForInput(): void {
  let reads = 0;
  for (const name of ['readFileSync', 'readFile', 'readSync', 'createReadStream'] as const) {
    const apply = (read: Solution, self: unknown, parameters: unknown[]): unknown => {
      // Node reads a module through a descriptor of its own.
      actedAsMain ||= name === 'readSync' ? parameters[0] === 0 : !A_MODULE.test(String(parameters[0]));
      if (++reads === orders.maxReads) exit(1);
      return Reflect.apply(read, self, parameters);
    };
    Reflect.set(fs, name, new Proxy(fs[name] as Solution, { apply }));
  }
  (require('node:module') as typeof import('node:module')).syncBuiltinESMExports();
  const { stdin } = process;
  const get = (): typeof stdin => {
    actedAsMain = true;
    return stdin;
  };
  Object.defineProperty(process, 'stdin', { get });
}

function topLevelLine(error: unknown): number {
  const frames = [...String((error as Error | undefined)?.stack).matchAll(/program\.[cm]js:(\d+)/g)];
  return Number(frames.at(-1)?.[1] ?? 0);
}

async function probe(): Promise<void> {
  watchForInput();
  const { solution, failure } = await loadSolution();
  const missing = /^Cannot find (?:module|package) '[^']*'/.exec((failure?.error as Error | undefined)?.message ?? '');
  const found: Probe = {
    parameters: solution?.length ?? null,
    threwAt: failure ? topLevelLine(failure.error) : null,
    actedAsMain,
    missingImport: missing?.[0] ?? null,
  };
  writeFileSync(ANSWER, JSON.stringify(found));
  if (solution) exit(0);
}

async function judge(grader: string): Promise<void> {
  const input = readFileSync(0);
  // A leftover main finds nothing to read, even if it opens /dev/stdin anew, and its failure does not count.
  closeSync(0);
  openSync('/dev/null', 'r');
  if (orders.hasMain) process.on('unhandledRejection', () => {});
  const { solution, failure } = await loadSolution();
  if (failure && !(orders.hasMain && solution)) throw failure.error;
  const { grade } = require(join(folder, grader)) as { grade(solution: unknown, input: Uint8Array): string };
  writeFileSync(ANSWER, `${grade(solution, input)}\n`);
  exit(0);
}

(orders.grader ? judge(orders.grader) : probe()).catch((error: unknown) => {
  const frames = String((error as Error | undefined)?.stack).match(/^ {4}at .*\n?/gm) ?? [];
  writeFileSync(2, `\nUncaught ${String(error)}\n${frames.join('')}\n`);
  exit(1);
});
