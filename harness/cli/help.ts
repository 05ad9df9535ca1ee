import yargs from 'yargs';
import type { CliCommand } from './command.js';
import { describeFlag } from './flags.js';

const ABOUT = 'Generates tests, runs solutions in a sandbox, and scores them by subtask.';
const EXIT_CODES =
  'Exit codes: 0 done; 1 a regression, counterexample, hole or invalid input; 2 a wrong call; 3 the judge failed.';

/** The help of one command, or with none, of them all. */
export function helpText(commands: CliCommand[], command: CliCommand | undefined): Promise<string> {
  const usageOf = ({ name, operands }: CliCommand): string => `${name} ${operands}`.trim();
  const example = `\n\nExample: coaster ${command ? command.example : 'grade a.cpp'}`;
  const page = yargs([])
    .scriptName('')
    .help(false)
    .version(false)
    .locale('en')
    .wrap(Math.min(process.stdout.columns || 120, 120))
    .usage(
      command
        ? `coaster ${usageOf(command)} [flags]\n\n${command.summary}${example}`
        : `coaster COMMAND [flags]\n\n${ABOUT}${example}`,
    )
    .epilogue(
      command
        ? EXIT_CODES
        : `${EXIT_CODES}\ncoaster COMMAND --help lists a command's flags, and coaster --version prints the version.`,
    );
  if (command) for (const flag of command.flags) page.describe(...describeFlag(flag));
  else for (const other of commands) page.command(usageOf(other), other.summary);
  return page.getHelp();
}
