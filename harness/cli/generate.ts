import { CoasterError } from '../errors.js';
import { loadTask } from '../formats/load.js';
import { exportTests } from '../testcases/export.js';
import { printableLine } from '../text/printable.js';
import { counted } from '../text/wording.js';
import { type CliCommand, EXIT } from './command.js';
import { optionsFrom, TASK_FLAGS } from './flags.js';
import { print, printJson } from './output.js';

export const generateCommand: CliCommand = {
  name: 'generate',
  operands: '',
  summary: 'Write NAME.in, NAME.ans and manifest.json to the folder given by --out',
  flags: ['out', 'seed', 'input-format', ...TASK_FLAGS],
  async run({ session, flags }) {
    if (!flags.out) throw new CoasterError('usage', 'generate needs --out DIR');
    const task = await loadTask(session, flags);
    const manifest = await exportTests(session, task, optionsFrom(flags), flags.out);
    if (flags.json) {
      printJson(manifest);
      return EXIT.done;
    }
    const lines = task.subtasks.map(({ id }) => {
      const count = manifest.tests.filter(({ subtasks }) => subtasks.includes(id)).length;
      return `  subtask ${id}: ${counted(count, 'test')}`;
    });
    const heading = `Wrote ${counted(manifest.tests.length, 'test')} of ${task.name}, seed ${manifest.seed}, to ${flags.out}`;
    print(`${[heading, ...lines].map(printableLine).join('\n')}\n`);
    return EXIT.done;
  },
};
