// All that the rest of the harness may use of the engine. Whatever starts a program is a method of `Judge`; the
// functions here only ask questions of what it returns.
export type { Blame } from './blame.js';
export type { CheckedTest } from './check/check.js';
export { type Contest, type ContestTask, openContest, outputOnlyAmong, serveQueue } from './contest.js';
export type { GradingContext, RunContext } from './contexts.js';
export type { GradeObserver, Grading, OpenGrading } from './grade.js';
export type { Judge } from './judge.js';
export { openJudge } from './open-judge.js';
export type { UserProgram } from './programs/user-programs.js';
export type { BuildSettings, GradeResult, SubmissionResult, SubtaskResult, TestResult } from './result.js';
export { isWellWithin, runLimitsOf, timeOf } from './run/limits.js';
export { isFailure, judgementOf, type Outcome } from './run/outcome.js';
export { outputIn } from './run/solution-run.js';
export { stderrOf } from './run/verdict.js';
export { narrowExpectation, needsAllTests, unconfirmedExpectations, unmetExpectations } from './score/expectation.js';
export { asJudgeError, insertFileName, withFileName } from './score/failed-result.js';
export { sumScores } from './score/rounding.js';
export type { Preview, ScoredSubmission } from './score/score-submission.js';
export { decidingTest, lossReason, peakOf, pointsLabel, verdictLabel } from './score/summary.js';
export { limitsFor, secondsForUserPrograms, selectedTests } from './settings.js';
export type { TestSet } from './tests/select.js';
export { withSubtaskCheckers } from './tests/subtask-rules.js';
export { type Test, type TestMetadata, testSetFingerprint, testsFingerprint } from './tests/test.js';
