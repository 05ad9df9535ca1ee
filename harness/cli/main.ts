#!/usr/bin/env node
import { thisBuild } from '../installation.js';

const args = process.argv.slice(2);

// Scripts ask for the version often, so that one answer loads nothing else.
if (args.length === 1 && args[0] === '--version') {
  process.stdout.write(`${thisBuild().version}\n`);
} else {
  const { runCommandLine } = await import('./command-line.js');
  process.exitCode = await runCommandLine(args);
}
