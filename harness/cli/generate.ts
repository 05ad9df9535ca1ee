import { CoasterError } from '../errors.js';
import { loadTask } from '../task/load.js';
import { exportTests } from '../task/tests/export.js';
import { selectTests } from '../task/tests/select.js';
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
    const task = await loadTask(session, flags.task);
    const manifest = await exportTests(
      session,
      task.name,
      await selectTests(session, task, optionsFrom(flags)),
      flags.out,
    );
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
