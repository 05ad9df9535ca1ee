// From the outcomes of a submission's tests to the score of each subtask, and the total.
import { unsupported } from '../../task/fault.js';
import type { Group } from '../../task/scoring.js';
import type { Subtask } from '../../task/task.js';
import { warnOfDoubt } from '../check/check.js';
import type { GradingContext } from '../contexts.js';
import type { SubmissionResult, SubtaskResult } from '../result.js';
import { isFailure, judgementOf, type Outcome } from '../run/outcome.js';
import type { Test } from '../tests/test.js';
import { dependenciesOf, groupOf, stopsAtOwnFailure } from './early-stop.js';
import { type GroupResult, scoreGroup, totalOf } from './group-scores.js';
import { roundScore, sumScores } from './rounding.js';
import { type JudgedTest, TestResults } from './test-results.js';

export type Scores = Pick<SubmissionResult, 'score' | 'maxScore' | 'verdict' | 'notes' | 'subtasks'>;

/** The tests that count in each subtask, by its id. */
type JudgedBySubtask = Map<string, JudgedTest[]>;

/** `file` is the submission's name, for the messages. */
export async function scoresOf(context: GradingContext, outcomes: Map<Test, Outcome>, file: string): Promise<Scores> {
  const { task, groups } = context;
  const judged = new Map(context.subtasks.map((subtask) => [subtask.id, judgedTestsOf(context, subtask, outcomes)]));
  const testResults = new TestResults(file);
  const exact: SubtaskResult[] = [];
  for (const subtask of context.subtasks) exact.push(await subtaskResult(context, subtask, judged, testResults));

  const maxScore = sumScores(exact.map(({ points }) => points));
  const total = exact.reduce((sum, { score }) => sum + (score ?? 0), 0);
  const scores: Scores = {
    score: roundScore(total, maxScore, task.decimals),
    maxScore,
    notes: [],
    subtasks: exact.map((result) => ({
      ...result,
      score: roundScore(result.score ?? 0, result.points, task.decimals),
    })),
  };
  const isWholeTask = context.subtasks.length === task.subtasks.length;
  return groups && isWholeTask ? withTotalOfGroups(context, groups, judged, scores) : scores;
}

/** A later test may have been run for another subtask, or ahead of time. That must not show. */
function judgedTestsOf(context: GradingContext, subtask: Subtask, outcomes: Map<Test, Outcome>): JudgedTest[] {
  const stopsAtFailure = !context.allTests && stopsAtOwnFailure(context, subtask);
  const judged: JudgedTest[] = [];
  for (const test of context.tests) {
    const outcome = outcomes.get(test);
    if (!outcome || !test.subtasks.includes(subtask.id)) continue;
    // A cached outcome has not been through the checker in this call.
    if ('checks' in outcome) warnOfDoubt(context.session, outcome.checks);
    const judgement = judgementOf(outcome, subtask.id);
    judged.push({ test, outcome, ...judgement });
    if (stopsAtFailure && isFailure(judgement.verdict)) break;
  }
  return judged;
}

async function subtaskResult(
  context: GradingContext,
  subtask: Subtask,
  judged: JudgedBySubtask,
  testResults: TestResults,
): Promise<SubtaskResult> {
  const { id, points } = subtask;
  const members = context.tests.filter((test) => test.subtasks.includes(id));
  if (members.length === 0) return { id, points, score: 0, verdict: 'SKIP', untested: true, tests: [] };
  const blocker = failedDependency(context, subtask, judged);
  const counted = blocker && !context.allTests ? [] : (judged.get(id) ?? []);
  const tests = testResults.of(members, counted);
  // Where it stops at a failure, the deciding test says by itself that it was measured on a busy machine.
  const hasBusyTest = !stopsAtOwnFailure(context, subtask) && counted.some(({ outcome }) => outcome.busy);
  const doubt = blocker?.failure.outcome.busy || hasBusyTest ? { busy: true as const } : {};
  if (blocker) return { id, points, score: 0, verdict: 'SKIP', blockedBy: blocker.id, ...doubt, tests };
  const { score, verdict } = await scoreSubtask(context, subtask, members.length, counted);
  return { id, points, score, verdict, ...doubt, tests };
}

function failedDependency(
  { subtasks }: GradingContext,
  subtask: Subtask,
  judged: JudgedBySubtask,
): { id: string; failure: JudgedTest } | undefined {
  for (const id of dependenciesOf(subtask, subtasks)) {
    const failure = judged.get(id)?.find(({ verdict }) => isFailure(verdict));
    if (failure) return { id, failure };
  }
  return undefined;
}

/** A subtask has the verdict of the first test that failed, or else `PC` if any earned less than all. */
async function scoreSubtask(
  context: GradingContext,
  subtask: Subtask,
  testCount: number,
  judged: JudgedTest[],
): Promise<GroupResult> {
  const { points, scoring } = subtask;
  const group = groupOf(context, subtask);
  if (group) {
    const { verdict, score } = await scoreGroup(context.session, group, byTestName(judged));
    return { score, verdict: verdict === 'AC' && score < points - 1e-6 ? 'PC' : verdict };
  }
  if (context.task.groups && judged.some((judgement) => judgement.points !== undefined)) {
    throw unsupported('--tests', "a validator's score on a test that is in none of the task's groups");
  }
  const failure = judged.find(({ verdict }) => isFailure(verdict));
  const lowest = judged.reduce((least, { score }) => Math.min(least, score), 1);
  const verdict = failure?.verdict ?? (lowest < 1 ? 'PC' : 'AC');
  if (scoring !== 'sum') return { score: points * lowest, verdict };
  const earned = judged.reduce((sum, { test, score }) => sum + score * (test.points ?? points / testCount), 0);
  return { score: Math.abs(earned - points) < 1e-9 ? points : earned, verdict };
}

/** A task's groups have the last word on its total, which need not be the sum of the subtasks. */
async function withTotalOfGroups(
  { session }: GradingContext,
  groups: Group,
  judged: JudgedBySubtask,
  { score: sum, maxScore, subtasks }: Scores,
): Promise<Scores> {
  const whole = await scoreGroup(session, groups, byTestName([...judged.values()].flat()));
  const score = roundScore(totalOf(groups, whole), maxScore);
  const verdict = whole.verdict === 'AC' && score < maxScore ? 'PC' : whole.verdict;
  if (score < 0 || score > maxScore) session.warn(`the task's own grading gives a total outside 0 to ${maxScore}`);
  const isSum = Math.abs(score - (sum ?? 0)) < 1e-4;
  const notes = isSum ? [] : [`the task's own grading makes this ${whole.verdict} with ${score} points in all`];
  return { score, maxScore, verdict, notes, subtasks };
}

function byTestName(judged: JudgedTest[]): Map<string, JudgedTest> {
  return new Map(judged.map((judgement) => [judgement.test.name, judgement]));
}
