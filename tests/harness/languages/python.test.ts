import { LEFTOVER, NEITHER, PRINTS, testForms, WHOLE } from '../../support/forms.js';
import { describeWith } from '../../support/needs.js';

const ANSWER = '(len(s) - 1) * max(0, t[-1] - s[-1])';
const fn = (body = 'pass', answer = ANSWER) => `def plan_roller_coaster(s, t):\n    ${body}\n    return ${answer}\n`;
const READ = 'n = int(input())\ns, t = zip(*(map(int, input().split()) for _ in range(n)))\n';

describeWith(['python3'], 'Python', () => {
  testForms({
    'plain.py': [
      `from __future__ import annotations\nimport heapq, bisect, dataclasses\n@dataclasses.dataclass\nclass A:\n    x: Later\n${fn()}`,
    ],
    'lambda.py': [`plan_roller_coaster = lambda s, t: ${ANSWER}\n`],
    'guarded-main.py': [`${fn()}if __name__ == "__main__":\n    print(input())\n`, { notes: [LEFTOVER] }],
    'unguarded-main.py': [
      `${READ}${fn('helper()')}print(plan_roller_coaster(s, t))\nexit()\ndef helper(): pass\n`,
      { notes: [LEFTOVER] },
    ],
    'program.py': [`${READ}if __name__ == "__main__":\n    print(${ANSWER})\n    exit()\n`, { notes: [WHOLE] }],
    'program-with-helper.py': [
      `${READ}def plan_roller_coaster():\n    print(${ANSWER})\nplan_roller_coaster()\n`,
      { notes: [WHOLE] },
    ],
    'helper-that-prints.py': [
      `${READ}def plan_roller_coaster(s, t):\n    print(${ANSWER})\nplan_roller_coaster(s, t)\n`,
      { notes: [WHOLE] },
    ],
    'deep-stack.py': [`def down(d): return d and down(d - 1)\n${fn('down(300000)')}`],
    'prints.py': [fn('print("debug")'), { notes: [PRINTS] }],
    'exits.py': [fn('exit(0)'), { verdict: 'RE', message: /exited before/ }],
    'throws.py': [fn('s[9]'), { verdict: 'RE', message: /^IndexError: list index/ }],
    'bad-import.py': [`import no_such_module\n${fn()}`, { verdict: 'RE', message: /ModuleNotFoundError/ }],
    'returns-nothing.py': [fn('pass', ''), { verdict: 'WA', message: /None/ }],
    'returns-text.py': [fn('pass', '"3"'), { verdict: 'WA' }],
    'heap.py': [fn('all = [0] * 10**8'), { verdict: 'MLE' }],
    'impossible.py': [fn('all = [0] * 10**13'), { verdict: 'MLE' }],
    'typo.py': [`\n${fn('if')}`, { compileError: /"typo\.py", line 3[\s\S]*SyntaxError/ }],
    'neither.py': ['import sys\ndef solve(s, t):\n    return 0\n', { compileError: NEITHER }],
  });
});
