import { loadTask } from '../formats/load.js';
import { gradeFound } from '../grading/grading.js';
import { submissionsFor } from '../grading/submissions.js';
import type { SubmissionResult } from '../judging/result.js';
import { jsonReport } from '../reports/json.js';
import { explanations, footer, scoreTable } from '../reports/terminal.js';
import { type CliCommand, EXIT } from './command.js';
import { type Flags, GRADING_FLAGS, optionsFrom, repeatedFlags } from './flags.js';
import { commandLine, operand, paint, print } from './output.js';
import { exitCodeOf, refuseHarmfulTargets, writeReports } from './report-files.js';

export const gradeCommand: CliCommand = {
  name: 'grade',
  operands: '[PATH...]',
  summary: "Score files, or folders or zips of them, by subtask. With no path: the task's own solutions",
  flags: GRADING_FLAGS,
  async run({ session, operands, flags }) {
    refuseHarmfulTargets(flags);
    const task = await loadTask(session, flags);
    const found = await submissionsFor(session, task, operands, 'featured', flags);
    const grading = await gradeFound(session, task, found, optionsFrom(flags));
    const { result } = grading;
    if (flags.json) {
      for (const piece of jsonReport({ result })) print(piece);
    } else {
      const advice = (submission: SubmissionResult): string[] =>
        task.generators ? stressAdvice(submission, flags) : [];
      print(scoreTable(result, paint) + explanations(result.submissions, paint, advice) + footer(result, paint));
    }
    await writeReports(flags, grading);
    return exitCodeOf(result) || (found.incomplete ? EXIT.usage : EXIT.done);
  },
};

function stressAdvice({ file, subtasks }: SubmissionResult, flags: Flags): string[] {
  const wrong = subtasks.find(({ verdict }) => verdict === 'WA');
  if (!wrong) return [];
  const words = [
    'stress',
    operand(file),
    '--subtask',
    wrong.id,
    ...repeatedFlags(flags, ['task', 'input-format', 'no-sandbox']),
  ];
  return [`for a small failing input: ${commandLine(words)}`];
}
