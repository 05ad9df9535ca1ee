import type { Report } from './report.js';

/** One line for each submission. */
export const jsonReport: Report = function* ({ result: { submissions, ...heading }, check }) {
  yield `${jsonText({ ...heading, check }).slice(0, -1)},"submissions":[\n`;
  for (const [index, submission] of submissions.entries()) yield `${index > 0 ? ',\n' : ''}${jsonText(submission)}`;
  yield '\n]}\n';
};

/** JSON leaves some control characters bare, which a terminal would act on. */
export function jsonText(value: unknown, indent?: number): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, null, indent).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escaped);
}
