import { randomInt } from 'node:crypto';
import { CoasterError } from '../errors.js';
import { sha256 } from '../files/hash.js';
import { limitsFor, settingsOf } from '../judging/contest.js';
import { named } from '../judging/failed-result.js';
import { localExecutor } from '../judging/local.js';
import { type Evaluation, judgementOf, runTest } from '../judging/outcome.js';
import type { Submission } from '../judging/submissions.js';
import { CompileError, type Program } from '../languages/language.js';
import { buildProgram } from '../languages/program.js';
import type { GradeOptions } from '../options.js';
import type { Session } from '../session.js';
import { oneSubmission } from '../submissions/find.js';
import type { Explanation } from '../task/definition.js';
import { recipeFor } from '../task/recipe.js';
import type { Task } from '../task/task.js';
import type { Candidate, TestData } from '../task/tests.js';
import type { Verdict } from '../task/verdicts.js';
import { checkedSeed, formatOf } from '../testcases/select.js';
import { freshInputs } from './inputs.js';

const DEFAULT_SECONDS = 20;

/** Shrinking has a budget of its own: as long as the search's, and at least this. */
const MIN_SHRINK_SECONDS = 30;

export interface StressOptions extends GradeOptions {
  seconds?: number | undefined;
}

export interface Counterexample {
  candidate: Candidate;
  test: TestData;
  subtask: string;
  verdict: Verdict;
  message: string;
  actual: string;
}

export interface StressResult {
  seed: number;
  /** How many fresh inputs were tried, up to and including one that failed. */
  tried: number;
  found?: Counterexample & { explanation: Explanation | undefined; fullyShrunk: boolean };
}

interface Search {
  evaluation: Evaluation;
  format: string;
  subtasks: string[];
}

export async function stress(
  session: Session,
  task: Task,
  file: string,
  options: StressOptions,
): Promise<StressResult> {
  if (!task.generators)
    throw new CoasterError('usage', `stress needs generators that take a seed and a size, which ${task.name} lacks`);
  const { seconds = DEFAULT_SECONDS } = options;
  if (!(seconds > 0)) throw new CoasterError('usage', `seconds: expected a number above 0, found ${seconds}`);
  const seed = checkedSeed(options.seed ?? randomInt(1e9));
  const settings = settingsOf(task, options);
  const format = formatOf(task, options);
  const submission = await oneSubmission(session, file, 'stress');
  await localExecutor(session, [submission]);
  const evaluation = {
    session,
    task,
    program: await build(session, task, submission),
    files: settings.files,
    limits: limitsFor(settings, submission.language.id),
  };
  const search: Search = { evaluation, format, subtasks: settings.subtasks.map(({ id }) => id) };

  const { tried, failure } = await firstFailure(
    search,
    freshInputs(task.generators, seed, search.subtasks),
    deadlineIn(seconds),
    'searching',
  );
  if (tried === 0) throw new CoasterError('usage', 'the generators make no input for these subtasks');
  if (!failure) return { seed, tried };
  const { smallest, fullyShrunk } = await shrink(search, failure, deadlineIn(Math.max(seconds, MIN_SHRINK_SECONDS)));
  // Nobody should hunt for a bug on the word of an unproved answer.
  smallest.candidate.prove();
  const explanation = smallest.candidate.explain();
  return { seed, tried, found: { ...smallest, message: named(smallest.message, file), explanation, fullyShrunk } };
}

async function build(session: Session, task: Task, { file, language, read }: Submission): Promise<Program> {
  try {
    return await buildProgram(session, recipeFor(task, language, read()));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new CoasterError('usage', `${file} does not compile:\n${named(error.message, file)}`);
  }
}

function deadlineIn(seconds: number): number {
  return performance.now() + seconds * 1000;
}

async function shrink(
  search: Search,
  failure: Counterexample,
  deadline: number,
): Promise<{ smallest: Counterexample; fullyShrunk: boolean }> {
  const visited = new Set([sha256(failure.candidate.text)]);
  for (let smallest = failure; ; ) {
    const simpler = unvisited(smallest.candidate.simpler(), visited);
    const next = await firstFailure(search, simpler, deadline, 'shrinking', failure.verdict);
    if (!next.failure) return { smallest, fullyShrunk: performance.now() < deadline };
    visited.add(sha256(next.failure.candidate.text));
    smallest = next.failure;
  }
}

/** Leaving out the inputs that were visited keeps a search from going in circles. */
function* unvisited(candidates: Iterable<Candidate>, visited: Set<string>): Generator<Candidate> {
  for (const candidate of candidates) if (!visited.has(sha256(candidate.text))) yield candidate;
}

/** Tries several inputs at a time, and returns the earliest that fails, so that the result does not depend on that. */
async function firstFailure(
  search: Search,
  candidates: Iterable<Candidate>,
  deadline: number,
  activity: string,
  verdict?: Verdict,
): Promise<{ tried: number; failure?: Counterexample }> {
  const { session } = search.evaluation;
  const pending = candidates[Symbol.iterator]();
  const failures: { tried: number; failure: Counterexample }[] = [];
  let started = 0;
  const lane = async (): Promise<void> => {
    while (failures.length === 0 && performance.now() < deadline) {
      const { value, done } = pending.next();
      if (done) return;
      const tried = ++started;
      session.progress(activity, tried, 0);
      const failure = await failureOn(search, value, verdict);
      if (failure) failures.push({ tried, failure });
    }
  };
  await Promise.all(Array.from({ length: session.jobs }, lane));
  return failures.sort((a, b) => a.tried - b.tried)[0] ?? { tried: started };
}

async function failureOn(
  { evaluation, format, subtasks }: Search,
  candidate: Candidate,
  verdict?: Verdict,
): Promise<Counterexample | undefined> {
  for (const test of candidate.tests(format)) {
    const chosen = test.subtasks.filter((id) => subtasks.includes(id));
    if (chosen.length === 0) continue;
    const outcome = await runTest(evaluation, test, evaluation.session.signal);
    for (const subtask of chosen) {
      const judgement = judgementOf(outcome, subtask);
      if (judgement.verdict === 'AC' || (verdict && judgement.verdict !== verdict)) continue;
      return {
        candidate,
        test,
        subtask,
        verdict: judgement.verdict,
        message: judgement.message,
        actual: 'output' in outcome ? outcome.output : '',
      };
    }
  }
  return undefined;
}
