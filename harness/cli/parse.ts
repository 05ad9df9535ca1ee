import yargs from 'yargs';
import { CoasterError } from '../errors.js';
import { thisBuild } from '../installation.js';
import type { CliCommand } from './command.js';
import { type Flags, optionOf } from './flags.js';

export interface Parsed {
  command: CliCommand;
  operands: string[];
  flags: Flags;
}

const EXIT_CODES =
  'Exit codes: 0 done; 1 a regression, counterexample or invalid input; 2 a wrong call; 3 the judge failed.';

/** Undefined if all that was asked for, and has been printed, is help or the version. */
export function parse(args: string[], commands: CliCommand[]): Parsed | undefined {
  const named = commands.find(({ name }) => args[0] === name);
  const help = `See coaster ${named ? `${named.name} ` : ''}--help`;
  const parser = yargs(args)
    .scriptName('coaster')
    .usage('coaster COMMAND [flags]\n\nGenerates tests, runs solutions in a sandbox, and scores them by subtask.')
    .locale('en')
    .parserConfiguration({
      'boolean-negation': false,
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
    })
    .strictOptions()
    .version(thisBuild().version)
    .alias('help', 'h')
    .wrap(Math.min(process.stdout.columns || 100, 120))
    .epilogue(EXIT_CODES)
    .exitProcess(false)
    .fail((message, error) => {
      throw new CoasterError('usage', `${message ?? error.message}. ${help}`);
    });
  for (const { name, operands, summary, flags } of commands) {
    parser.command(name, summary, (inner) =>
      inner
        .usage(`coaster ${name} ${operands} [flags]\n\n${summary}`.replace('  ', ' '))
        .options(Object.fromEntries(flags.map((flag) => [flag, optionOf(flag)]))),
    );
  }
  const { _: words, ...flags } = parser.parseSync();
  if (flags.help || flags.version) return undefined;

  const [name, ...operands] = words.map(String);
  const command = commands.find((candidate) => candidate.name === name);
  if (!command) {
    const found = name === undefined ? 'none' : `"${name}"`;
    throw new CoasterError(
      'usage',
      `expected a command (${commands.map((it) => it.name).join(', ')}), found ${found}. ${help}`,
    );
  }
  const least = /^[A-Z]/.test(command.operands) ? 1 : 0;
  const most = command.operands.includes('...') ? Number.POSITIVE_INFINITY : Math.min(1, command.operands.length);
  if (operands.length < least) throw new CoasterError('usage', `${name} needs a ${command.operands}. ${help}`);
  if (operands.length > most) throw new CoasterError('usage', `${name} did not expect "${operands[most]}". ${help}`);
  return { command, operands, flags: flags as Flags };
}
