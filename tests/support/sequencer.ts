// The longest files start first, so that no core is idle while the last of them ends.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BaseSequencer } from 'vitest/node';
import { PROJECT } from './files.js';

const LONGEST_FIRST = [
  'harness/cli/commands',
  'harness/engine/queue/queue',
  'package',
  'harness/languages/java',
  'release/3c6f5b4',
  'harness/engine/diagnose/lost-prints',
  'harness/engine/run/waits',
  'harness/features/audit/audit',
  'harness/sandbox/gvisor',
  'harness/engine/queue/clients',
  'harness/languages/native',
  'harness/languages/rust',
  'harness/engine/run/interaction',
  'harness/sandbox/guards',
  'harness/engine/queue/servers',
  'subtasks/contest',
  'harness/support/cache/cache',
  'harness/features/export/domjudge',
  'harness/features/export/typescript',
  'harness/features/export/conversion',
  'harness/formats/typescript',
  'harness/features/stress/user-programs',
  'harness/languages/macos',
  'harness/formats/tps',
  'harness/support/cache/staleness',
  'harness/features/audit/findings',
  'harness/reports/reports',
  'release/fd6e2a5',
  'harness/features/export/sources',
  'harness/cli/watch',
  'harness/engine/score/verdicts',
  'harness/features/stress/stress',
  'harness/languages/grants',
  'harness/features/stress/blame',
  'harness/engine/queue/broken-grader',
  'harness/sandbox/lifetime',
  'harness/features/export/compare',
  'harness/engine/queue/packages',
  'harness/sandbox/without-sandbox',
].map((name) => join(PROJECT, 'tests', `${name}.test.ts`));

function rankOf({ moduleId }) {
  const index = LONGEST_FIRST.indexOf(moduleId);
  return index < 0 ? LONGEST_FIRST.length : index;
}

export class LongestFirst extends BaseSequencer {
  async sort(files) {
    const missing = LONGEST_FIRST.find((path) => !existsSync(path));
    if (missing) throw new Error(`tests/support/sequencer.ts lists ${missing}, which does not exist`);
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b));
  }
}
