import { NEITHER, PRINTS, testForms, WHOLE } from '../../support/forms.js';
import { describeWith } from '../../support/needs.js';

const SIGNATURE = 'function plan_roller_coaster(s, t: TIntArray): Int64;';
const unit = (body = '', name = 'railroad', helpers = '') => `{ program decoy; }
unit ${name}; interface type TIntArray = array of longint; ${SIGNATURE}
implementation ${helpers} ${SIGNATURE}
begin ${body}
  if t[High(t)] > s[High(s)] then plan_roller_coaster := Int64(High(s)) * (t[0] - s[0]) else plan_roller_coaster := 0
end;
end.`;
const DOWN = 'function down(d: longint): longint; begin if d = 0 then down := 0 else down := down(d - 1) + 1 end;';

describeWith(['fpc'], 'Pascal', () => {
  testForms({
    'railroad.pas': [unit()],
    'delphi-mode.pas': [`{$mode delphi}\n${unit()}`],
    'other-name.pp': [unit('', 'Coaster'), { notes: [/unit is named Coaster/] }],
    'program.pas': [
      'var n, s, t: Int64; begin read(n, s, t); if t > s then writeln((n - 1) * (t - s)) else writeln(0) end.',
      { notes: [WHOLE] },
    ],
    'deep-stack.pas': [unit('down(2000000);', 'railroad', DOWN)],
    'prints.pas': [unit("writeln('debug');"), { notes: [PRINTS] }],
    'halts.pas': [unit('halt(0);'), { verdict: 'RE', message: /exited before/ }],
    'divides.pas': [unit('s[0] := s[0] div (s[1] - 2);'), { verdict: 'RE', message: /Runtime error 200/ }],
    'heap.pas': [unit('SetLength(s, 400000000);'), { verdict: 'MLE' }],
    'typo.pas': [unit('undeclared := 1;'), { compileError: /^typo\.pas\(4,\d+\) Error: Identifier not found/ }],
    'neither.pas': ['unit railroad; interface implementation end.', { compileError: NEITHER }],
  });
});
