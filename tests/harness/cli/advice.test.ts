import { expect, test } from 'vitest';
import { ALIKE_JS, coaster, folderWith, ONE_TEST } from '../../support/coaster.js';

test('each failure in grade ends with one command, and the one after a crash works', async () => {
  const sources = {
    'crash.js': '\nnull.x;',
    'none.js': '',
    'right.js': ALIKE_JS,
    'typo.js': '(',
    'wrong.js': 'console.log(1)',
  };
  const cwd = folderWith({ ...ONE_TEST, ...sources });
  const { stdout } = await coaster(['grade', ...Object.keys(sources), '--tests', 'tests'], { cwd });
  const commands = stdout.match(/(?<=: coaster ).*/g);
  expect(commands).toEqual([
    'run crash.js --test three --tests tests',
    'init javascript --out starter',
    'grade typo.js --watch --tests tests',
    'stress wrong.js --subtask 1',
  ]);
  expect(stdout).toContain('RE on three, at crash.js:2: TypeError');
  expect((await coaster(commands[0].split(' '), { cwd })).stdout).toContain('RE at crash.js:2: TypeError');
});
