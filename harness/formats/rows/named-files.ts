// The files that a row's solutions use in place of stdin and stdout.
import type { NamedFiles } from '../../sandbox/run.js';
import { isObject } from '../../support/objects.js';
import { excerpt } from '../../support/text/printable.js';
import { parseNamedFiles } from '../../task/named-files.js';
import { RowRefusal, type Setting } from './layers.js';

const USUAL_NAMES: NamedFiles = { input: 'input.txt', output: 'output.txt' };
const STREAMS = { input: 'stdin', output: 'stdout' };

export function namedFilesIn(settings: Setting[]): NamedFiles | undefined {
  const input = nameIn(settings, 'input');
  const output = nameIn(settings, 'output');
  if (input !== undefined || output !== undefined) {
    return parseNamedFiles('its files', input ?? USUAL_NAMES.input, output ?? USUAL_NAMES.output);
  }
  const mode = settings.find(({ key }) => key === 'input_mode');
  if (!mode || mode.value === 'stdio') return undefined;
  if (mode.value === 'file') return USUAL_NAMES;
  throw refusalOf(mode, 'stdio or file');
}

/** Competitive Companion has an object under `input` and `output`, and CodeContests has `input_file`. */
function nameIn(settings: Setting[], role: keyof NamedFiles): string | undefined {
  const named = settings.find(({ key }) => key === `${role}_file`);
  if (named && typeof named.value !== 'string') throw refusalOf(named, "a file's name");
  if (named) return String(named.value);
  const described = settings.find(({ key, value }) => key === role && isObject(value));
  if (!described) return undefined;
  const { type, fileName } = Object(described.value);
  if (type === STREAMS[role]) return undefined;
  if (type === 'file' && typeof fileName === 'string') return fileName;
  throw refusalOf(described, `the type ${STREAMS[role]}, or file with a fileName`);
}

function refusalOf({ path, value }: Setting, expected: string): RowRefusal {
  return new RowRefusal(`${path}: expected ${expected}, found ${excerpt(JSON.stringify(value))}`);
}
