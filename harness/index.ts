export { CoasterError, type ErrorCode } from './errors.js';
export type { GradeResult, SubmissionResult, SubtaskResult, TestResult } from './judging/result.js';
export type { LanguageId } from './languages/ids.js';
export { check, generate, grade, type Solution, type SolveOptions, solve } from './library.js';
export type { GenerateOptions, GradeOptions, Progress } from './options.js';
export type { CheckOptions, CheckResult } from './regression/types.js';
export type { Source } from './submissions/source.js';
export {
  type Channel,
  type Check,
  type Checker,
  type ComparisonName,
  defineTask,
  type Explanation,
  type Generator,
  type Random,
  type Reader,
  type TaskDefinition,
} from './task/definition.js';
export type { Manifest } from './task/manifest.js';
export type { Verdict } from './task/verdicts.js';
