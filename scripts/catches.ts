// Prints which tests catch which solutions: by default the bundled wrong ones, or else the paths given.
// A solution that only one test catches in some subtask is flagged: another seed might let it through.
import { basename, join } from 'node:path';
import { grade, type SubtaskResult } from '../harness/index.js';
import { bundledSolutions } from '../harness/installation.js';
import { counted } from '../harness/text/wording.js';

const given = process.argv.slice(2);
const { submissions, testSet } = await grade(given.length > 0 ? given : [join(bundledSolutions, 'wrong')], {
  allTests: true,
});

const catchers = ({ tests }: SubtaskResult): string[] =>
  tests.filter(({ verdict }) => verdict !== 'AC').map(({ name }) => name);
const caughtBy = new Map(testSet.tests.map(({ name }) => [name, new Set<string>()]));
const flags: string[] = [];

for (const { file, subtasks, message } of submissions) {
  const name = basename(file);
  console.log(name, message);
  for (const subtask of subtasks) {
    const tests = catchers(subtask);
    console.log(`  subtask ${subtask.id}, ${counted(tests.length, 'test')}: ${tests.join(' ')}`);
    for (const test of tests) caughtBy.get(test)?.add(name);
    if (tests.length === 1) flags.push(`ONLY ONE  ${name}, subtask ${subtask.id}: ${tests[0]}`);
  }
  if (subtasks.every(({ verdict }) => verdict === 'AC')) flags.push(`SURVIVES  ${name}`);
}

console.log('\nSolutions caught by each test');
for (const [test, caught] of caughtBy) console.log(`${String(caught.size).padStart(4)}  ${test}`);
console.log(`\n${flags.join('\n') || 'Every lost subtask is lost on two tests or more.'}`);
process.exitCode = flags.some((flag) => flag.startsWith('SURVIVES')) ? 1 : 0;
