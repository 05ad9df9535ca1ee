import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { split } from 'shlex';
import { CoasterError, hasCode, messageOf } from '../../errors.js';
import { buildProgram } from '../../languages/program.js';
import { languageOf } from '../../languages/registry.js';
import { describeEnding, type Run, succeeded } from '../../sandbox/run.js';
import type { Session } from '../../session.js';
import { excerpt } from '../../text/printable.js';
import { readInputFile, textOf } from '../input-file.js';
import type { Task } from '../task.js';
import { blamePackage, HELPER_MIB, type Helper, type Helpers } from './helpers.js';
import { fileIn, type TpsPackage } from './package.js';
import { type ListedTest, listTests } from './test-list.js';

/** The order in which TPS looks for a generator. A NAME.exe is what it would have built from NAME.cpp. */
const GENERATOR_EXTENSIONS = ['.sh', '.py', '.cpp'];
const COPYING_COMMANDS = ['manual', 'copy'];

/** Makes a package's inputs, validates them, and answers them with the model solution. */
export class TestMaker {
  readonly #session: Session;
  readonly #tps: TpsPackage;
  readonly #helpers: Helpers;
  readonly #graderFor: Task['grader'];

  constructor(session: Session, tps: TpsPackage, helpers: Helpers, graderFor: Task['grader']) {
    this.#session = session;
    this.#tps = tps;
    this.#helpers = helpers;
    this.#graderFor = graderFor;
  }

  async makeAll(keep: Parameters<Task['makeTests']>[2]): Promise<void> {
    const listed = listTests(this.#tps);
    await this.#buildInParallel(listed);
    let done = 0;
    const limit = pLimit(this.#session.jobs);
    try {
      await limit.map(listed, async (test, rank) => {
        const { input, answer } = await this.#make(test).catch((error: unknown) => {
          if (!hasCode(error, 'judge', 'invalid-input')) throw error;
          throw new CoasterError('judge', `test ${test.name}: ${messageOf(error)}`, { cause: error });
        });
        keep({ name: test.name, subtasks: test.subtasks, size: input.length, input, answer }, rank);
        this.#session.progress('generating tests', ++done, listed.length);
      });
    } finally {
      limit.clearQueue();
    }
  }

  /** What the first of these validators to reject the input says. */
  async objection(validators: string[], input: Uint8Array): Promise<string | undefined> {
    for (const validator of new Set(validators)) {
      const [file, ...args] = split(validator);
      if (!file) continue;
      const run = await this.#helpers.run(await this.#helpers.prepare('validator', file), args, input);
      if (run.ending.kind === 'limit') throw new CoasterError('judge', `${validator} ${describeEnding(run)}`);
      if (!succeeded(run)) return `${validator} rejects it: ${lastWords(run)}`;
    }
    return undefined;
  }

  async answer(input: Uint8Array): Promise<Buffer> {
    return outputOf('the model solution', await this.#helpers.run(await this.#model(), [], input));
  }

  async #buildInParallel(listed: ListedTest[]): Promise<void> {
    const { globalValidators, subtasks } = this.#tps;
    const validators = [...globalValidators, ...subtasks.flatMap(({ validators }) => validators)].flatMap(
      (it) => split(it)[0] ?? [],
    );
    const generators = listed
      .flatMap(({ command }) => command?.[0] ?? [])
      .filter((name) => !COPYING_COMMANDS.includes(name));
    this.#session.progress("building the package's programs", 0, 1);
    await Promise.all([
      ...generators.map(async (name) => this.#generator(name)),
      ...validators.map((file) => this.#helpers.prepare('validator', file)),
      ...(listed.some(({ command }) => command) ? [this.#model()] : []),
    ]);
  }

  async #make({ name, subtasks, command }: ListedTest): Promise<{ input: Buffer; answer: Buffer }> {
    const tps = this.#tps;
    const input = command ? await this.#generate(command) : readFileSync(fileIn(tps, 'tests', `${name}.in`));
    const own = tps.subtasks.filter(({ id }) => subtasks.includes(id)).flatMap(({ validators }) => validators);
    const objection = await this.objection([...tps.globalValidators, ...own], input);
    if (objection) throw new CoasterError('judge', objection);
    const answered = !command && existsSync(join(tps.folder, 'tests', `${name}.out`));
    return { input, answer: answered ? readFileSync(fileIn(tps, 'tests', `${name}.out`)) : await this.answer(input) };
  }

  async #generate([name = '', ...args]: string[]): Promise<Buffer> {
    const tps = this.#tps;
    const copied = COPYING_COMMANDS.includes(name);
    if (copied && args.length !== 1) throw new CoasterError('judge', `${name} takes one file, but has ${args.length}`);
    const body = copied
      ? readFileSync(fileIn(tps, name === 'manual' ? 'gen/manual' : 'gen', ...args))
      : outputOf(`the generator ${name}`, await this.#helpers.run(await this.#generator(name), args));
    const optional = (file: string): Buffer[] =>
      existsSync(join(tps.folder, 'gen', file)) ? [readFileSync(fileIn(tps, 'gen', file))] : [];
    const input = Buffer.concat([...optional('input.header'), body, ...optional('input.footer')]);
    // TPS passes every input through dos2unix, which also drops a byte-order mark.
    const clean = !input.includes('\r') && (input[0] ?? 0) < 0x80;
    return clean ? input : Buffer.from(textOf({ label: name, bytes: input }));
  }

  #generator(name: string): Promise<Helper> {
    const files = GENERATOR_EXTENSIONS.map((extension) => name + extension);
    const file = files.find((candidate) => existsSync(join(this.#tps.folder, 'gen', candidate)));
    if (!file)
      throw new CoasterError('judge', `gen/data uses the generator ${name}, but gen/ has no ${files.join(', ')}`);
    return this.#helpers.prepare('gen', file);
  }

  #model(): Promise<Helper> {
    return this.#session.once('model solution', async () => {
      const models = Object.entries(this.#tps.solutions).filter(([, { verdict }]) => verdict === 'model_solution');
      const [file] = models[0] ?? [];
      if (!file || models.length > 1) {
        throw new CoasterError('judge', `solutions.json must name one model_solution, but names ${models.length}`);
      }
      const language = languageOf(file);
      if (!language) throw new CoasterError('judge', `the model solution ${file} is in no known language`);
      await this.#session.requireIsolation("The package's programs");
      const source = textOf(readInputFile(fileIn(this.#tps, 'solution', file)));
      try {
        const program = await buildProgram(this.#session, { language, source, grader: this.#graderFor(language.id) });
        return { command: language.command(program, HELPER_MIB) };
      } catch (error) {
        throw blamePackage(error, `solution/${file}`);
      }
    });
  }
}

function outputOf(what: string, run: Run): Buffer {
  if (succeeded(run)) return run.stdout;
  throw new CoasterError('judge', `${what} ${describeEnding(run)}: ${excerpt(run.stderr, 200) || 'no message'}`);
}

function lastWords(run: Run): string {
  return excerpt(run.stderr || run.stdout.toString(), 200) || `it ${describeEnding(run)}`;
}
