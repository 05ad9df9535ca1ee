/** `PC`, partly correct, comes only from a checker that gives partial scores. */
export const VERDICTS = ['AC', 'PC', 'WA', 'TLE', 'MLE', 'OLE', 'RE', 'CE', 'SKIP', 'JE'] as const;

export type Verdict = (typeof VERDICTS)[number];
