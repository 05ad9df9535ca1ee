import { join } from 'node:path';
import type { Command } from '../../sandbox/run.js';
import type { Program } from '../language.js';

/** runner.ts, as it is built and copied beside each program. */
export const RUNNER = 'node-runner.cjs';

export function nodeCommand(
  { toolchain, folder, entry }: Pick<Program, 'toolchain' | 'folder' | 'entry'>,
  memoryMiB: number,
): Command {
  const [file = '', ...rest] = entry;
  const mebibytes = Math.ceil(memoryMiB);
  const sizes = [`--max-old-space-size=${mebibytes}`, `--stack-size=${Math.min(mebibytes, 2000) * 1024}`];
  return {
    argv: [...toolchain.command, ...sizes, join(folder, file), ...rest],
    // Node would stop on finding that it may not read OpenSSL's settings.
    env: { ...toolchain.runtime.env, OPENSSL_CONF: '/dev/null', TMPDIR: '.', HOME: '.' },
    readable: [folder],
    installed: toolchain.runtime.installed,
  };
}
