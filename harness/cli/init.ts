import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CoasterError, fileError, hasCode } from '../errors.js';
import { filesBeneath } from '../files/walk.js';
import { loadTask } from '../formats/load.js';
import { languageOf, languages } from '../languages/registry.js';
import { printableLine } from '../text/printable.js';
import { type CliCommand, EXIT } from './command.js';
import { repeatedFlags } from './flags.js';
import { commandLine, operand, print, printJson } from './output.js';

export const initCommand: CliCommand = {
  name: 'init',
  operands: 'LANGUAGE',
  summary: `Write a starter solution: ${languages.map(({ id }) => id).join(', ')}`,
  flags: ['out', 'json', 'task'],
  async run({ session, operands: [name = ''], flags }) {
    const language = languages.find(({ id }) => id === name.toLowerCase()) ?? languageOf(`starter.${name}`);
    if (!language)
      throw new CoasterError(
        'usage',
        `language: expected one of ${languages.map(({ id }) => id).join(', ')}, found "${name}"`,
      );
    const task = await loadTask(session, flags);
    const { starters } = task;
    const starter = starters && filesBeneath(starters).find((file) => languageOf(file) === language);
    if (!starters || !starter)
      throw new CoasterError('usage', `the task ${task.name} has no starter file for ${language.name}`);

    const file = join(flags.out ?? '.', starter);
    try {
      mkdirSync(flags.out ?? '.', { recursive: true });
      writeFileSync(file, readFileSync(join(starters, starter)), { flag: 'wx' });
    } catch (error) {
      if (!hasCode(error, 'EEXIST')) throw fileError('write', file, error);
      throw new CoasterError('usage', `${file} exists already, and is left as it is. --out DIR writes elsewhere`);
    }
    if (flags.json) printJson({ formatVersion: 1, file, language: language.id });
    else
      print(
        `Wrote ${printableLine(file)}. To score it: ${commandLine(['grade', operand(file), ...repeatedFlags(flags, ['task'])])}\n`,
      );
    return EXIT.done;
  },
};
