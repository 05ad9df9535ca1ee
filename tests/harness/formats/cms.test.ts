import { expect, test } from 'vitest';
import { coaster, folderWith } from '../../support/coaster.js';
import { describeWith } from '../../support/needs.js';
import { cmsExport, onPackage, scores } from '../../support/packages.js';
import { zipOf } from '../../support/zip.js';

describeWith(['python3'], "TPS's export for CMS", () => {
  test.each([['{"task_type_parameters_Batch_compilation": "grader"}'], [['grader', ['', ''], 'diff']]])(
    'is checked from its zip, with the parameters %j',
    async (task_type_params) => {
      const files = cmsExport(
        { task_type_params },
        {
          'graders/grader.py': 'import twice\nprint(twice.twice(int(input())))',
          'solutions/model_solution/a.py': 'def twice(n): return 2 * n',
          'solutions/incorrect/b.py': 'def twice(n): return 6',
        },
      );
      const zip = zipOf(Object.fromEntries(Object.entries(files).map(([name, text]) => [`twice/${name}`, text])));
      const run = await coaster(['check', '--task', 'a.zip', '--json'], { cwd: folderWith({ 'a.zip': zip }) });
      const json = JSON.parse(run.stdout);
      expect([run.exitCode, json.limits.memoryMiB, scores({ json })]).toEqual([0, 256, { 'a.py': 100, 'b.py': 30 }]);
    },
  );

  test.each([
    [2, '0.61111', 61.11],
    [0, '0.61111', 61],
    [0, '0.9999', 99],
  ])('with a precision of %i rounds a share of %s to %d', async (score_precision, share, score) => {
    const files = cmsExport({ score_precision }, { 'checker/checker.py': `print(${share})`, 'a.py': 'print()' });
    expect(scores(await onPackage(files, 'grade', 'a.py'))).toEqual({ 'a.py': score });
  });
});
