import type { Checker, Comparison, ProgramChecker } from '../../task/checker.js';
import { packageFault } from '../../task/fault.js';
import type { TaskProgram } from '../../task/program.js';
import type { Settings } from './data.js';
import { isOfType, type KattisPackage } from './problem.js';
import { onlyProgramIn, programAt, programsIn } from './programs.js';

/** Gives the checker for a test with these settings. */
export function checkers(kattis: KattisPackage): (settings: Settings, scores: ProgramChecker['scores']) => Checker {
  const program = outputValidator(kattis);
  const talks = ['interactive', 'multi-pass'].find((type) => isOfType(kattis, type));
  if (talks && !program) throw packageFault(`a task of the type ${talks} needs an output validator`);
  return (settings, scores) => {
    const own = settings.output_validator_args ?? settings.output_validator_flags ?? [];
    const args = [...kattis.problem.validator_flags, ...(Array.isArray(own) ? own : (own.flags ?? []))];
    return program ? { kind: 'program', protocol: 'kattis', scores, program, args } : defaultValidator(args);
  };
}

function outputValidator(kattis: KattisPackage): TaskProgram | undefined {
  const { files } = kattis;
  if (kattis.isLegacy && !['custom', 'interactive', 'multi-pass'].some((type) => isOfType(kattis, type)))
    return undefined;
  const inside = programsIn(kattis, 'output_validator');
  if (inside.length === 1 && files.isFolder(inside[0] ?? '')) return onlyProgramIn(kattis, 'output_validator');
  if (inside.length > 0) return programAt(kattis, 'output_validator');
  return isOfType(kattis, 'custom') || files.has('output_validators')
    ? onlyProgramIn(kattis, 'output_validators')
    : undefined;
}

function defaultValidator(flags: string[]): Comparison {
  const comparison: Comparison = { kind: 'comparison', spacing: 'tokens', ignoreCase: true };
  const rest = [...flags];
  for (let flag = rest.shift(); flag !== undefined; flag = rest.shift()) {
    const [isTolerance, which] = /^float_(absolute_|relative_)?tolerance$/.exec(flag) ?? [];
    const error = isTolerance ? Number(rest.shift()) : 0;
    if (flag === 'case_sensitive') comparison.ignoreCase = false;
    else if (flag === 'space_change_sensitive') comparison.spacing = 'exact';
    else if (!isTolerance || !(error >= 0))
      throw packageFault(`problem.yaml or data/ gives the default validator the flags "${flags.join(' ')}"`);
    if (isTolerance && which !== 'relative_') comparison.absoluteError = error;
    if (isTolerance && which !== 'absolute_') comparison.relativeError = error;
  }
  return comparison;
}
