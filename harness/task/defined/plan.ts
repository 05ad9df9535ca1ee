import { CoasterError, hasCode, messageOf } from '../../errors.js';
import type { Random, TaskDefinition } from '../definition.js';
import type { TestData } from '../task.js';
import { seededRandom } from './random.js';
import { blaming, type Rules } from './rules.js';

const TINY_BYTES = 512;
const MAX_TESTS = 1e6;

export interface PlannedTest {
  name: string;
  make(random: Random): unknown;
}

export interface GenerationOrders {
  seed: number;
  format: string;
  /** Whether to make each input twice. A pinned manifest shows more, and for free. */
  repeat: boolean;
}

export function planTests({ examples = {}, generators }: TaskDefinition<unknown>): PlannedTest[] {
  const fixed = Object.entries(examples).map(([name, input]) => ({ name, make: () => input }));
  const generated = Object.entries(generators).flatMap(([family, generator]) =>
    generator.sizes.map((size, index) => {
      const earlier = generator.sizes.slice(0, index).filter((other) => other === size).length;
      const name = `${family}-${size}${earlier > 0 ? `-${earlier + 1}` : ''}`;
      return { name, make: (random: Random) => generator.make(random, size) };
    }),
  );
  return [...fixed, ...generated];
}

/** Small tests come first. Tiny ones, which all run equally fast, keep their author's order. */
export function rankOf({ input }: TestData, indexInPlan: number): number {
  return Math.max(input.length, TINY_BYTES) * MAX_TESTS + indexInPlan;
}

export function makeTest(
  rules: Rules,
  { name, make }: PlannedTest,
  { seed, format, repeat }: GenerationOrders,
): TestData[] {
  const generate = (): { input: unknown; text: string } =>
    rules.validated(
      blaming('its generator', () => make(seededRandom(seed, name))),
      'input',
    );
  try {
    const made = generate();
    if (repeat && generate().text !== made.text) {
      throw new Error(
        'its generator is not deterministic: the same seed gave two inputs. Use only the `random` it is given',
      );
    }
    const tests = rules.testsOf(name, made, rules.provedAnswer(made.input), format);
    if (tests.length === 0) throw new Error('no subtask accepts it');
    for (const test of tests) {
      const rejected = Object.values(rules.check(test, test.answer)).find(({ score }) => score < 1);
      if (rejected) throw new Error(`the checker rejects the reference answer: ${rejected.message}`);
    }
    return tests;
  } catch (error) {
    const problem = `${hasCode(error, 'invalid-input') ? 'the validator rejects it: ' : ''}${messageOf(error)}`;
    throw new CoasterError('judge', `test ${name}: ${problem}`, { cause: error });
  }
}
