#!/usr/bin/env node
import { thisBuild } from '../installation.js';

async function main(args: string[]): Promise<void> {
  // Scripts ask for the version often, so that one answer loads nothing else.
  if (args.length === 1 && args[0] === '--version') {
    process.stdout.write(`${thisBuild().version}\n`);
    return;
  }
  const { runCommandLine } = await import('./command-line.js');
  process.exitCode = await runCommandLine(args);
}

main(process.argv.slice(2));
