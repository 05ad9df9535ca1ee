// Rewrites subtasks/manifest.json from the generators as they are now. Run it after changing one on purpose.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultTask } from '../harness/installation.js';
import { makeTest, planTests, rankOf } from '../harness/task/defined/plan.js';
import { Rules } from '../harness/task/defined/rules.js';
import type { TaskDefinition } from '../harness/task/definition.js';
import { DEFAULT_SEED } from '../harness/task/tests/generated.js';
import { formatManifest, MANIFEST, manifestEntry } from '../harness/task/tests/manifest.js';
import railroad from '../subtasks/task.js';

const rules = new Rules(railroad as TaskDefinition<unknown>);
const orders = { seed: DEFAULT_SEED, format: rules.formats[0], repeat: true };
const tests = planTests(rules.definition)
  .flatMap((planned, index) =>
    makeTest(rules, planned, orders).map((test) => ({ entry: manifestEntry(test), rank: rankOf(test, index) })),
  )
  .sort((a, b) => a.rank - b.rank)
  .map(({ entry }) => entry);
const manifest = {
  formatVersion: 1,
  task: railroad.name,
  seed: orders.seed,
  inputFormat: orders.format,
  tests,
} as const;
writeFileSync(join(defaultTask.folder, MANIFEST), formatManifest(manifest));
console.log(`Pinned ${tests.length} tests.`);
