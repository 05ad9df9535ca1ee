import { LEFTOVER, NEITHER, PRINTS, testForms, WHOLE } from '../../support/forms.js';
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

const PROGRAM = `program Mine(input, output);
uses Math;
const TOP = 0; type Speed = longint;
procedure early; begin end;
type Speeds = array of Speed;
function Plan_Roller_Coaster(const s, t: Speeds): Int64;
begin Plan_Roller_Coaster := High(s) * Int64(Max(TOP, t[0] - s[0])) end;
var n: longint;
begin repeat case n of 0: begin writeln('begin') end end until false end.`;
const answers = (type, heading = '') =>
  `${heading} var n, s, t: ${type}; begin read(n, s, t); if t < s then t := s; writeln(Int64(n - 1) * (t - s)) end.`;

describeWith(['fpc'], 'Pascal', () => {
  testForms({
    'railroad.pas': [unit()],
    'delphi-mode.pas': [`{$mode delphi}\n${unit()}`],
    'other-name.pp': [unit('', 'Coaster'), { notes: [/unit is named Coaster/] }],
    'program.pas': [
      'var n, s, t: Int64; begin read(n, s, t); if t > s then writeln((n - 1) * (t - s)) else writeln(0) end.',
      { notes: [WHOLE] },
    ],
    'leftover-main.pas': [PROGRAM, { notes: [LEFTOVER] }],
    'leftover-main.dpr': [
      PROGRAM.replace('Plan_Roller_Coaster :=', 'Result :=').replace('uses Math', '{$R *.res} uses System.Math'),
      { notes: [LEFTOVER, /Delphi/] },
    ],
    'program-with-helper.pas': [
      answers('Int64', 'procedure plan_roller_coaster(n: byte); begin end;'),
      { notes: [WHOLE] },
    ],
    'object-pascal.pas': [unit('try Result := 0 finally end;'), { notes: [/Object Pascal/] }],
    'wide-integers.dpr': [answers('Integer'), { notes: [/Delphi/, WHOLE] }],
    'own-names.pas': [
      unit().replace('interface', 'interface var SetLength, FpRead, Str, readTest: byte; type Inc = byte;'),
    ],
    'reads-at-start.pas': [unit().replace(/end\.$/, 'begin readln end.')],
    'code-page.pas': [
      Buffer.from(`{$codepage cp1251}${unit("if Ord(WideChar('\xff')) <> $44F then halt;")}`, 'latin1'),
    ],
    'raises.pas': [
      "{$mode objfpc} uses SysUtils; begin writeln(3); raise Exception.Create('no') end.",
      { verdict: 'RE', message: /^Exception: no/ },
    ],
    'typo-in-delphi.pas': [
      unit('Result := 0;\nundeclared := 1;'),
      { compileError: /^typo-in-delphi\.pas\(5,.*undeclared/ },
    ],
    'other-unit.pas': ['uses Windows; begin end.', { compileError: /note: the unit Windows is not in the standard/ }],
    'uses-the-grader.pas': ['unit railroad; interface uses grader; implementation end.', { compileError: /grader/ }],
    'hidden-unit.pas': [
      '{$ifdef A} program a; {$else} unit railroad; interface implementation {$endif} end.',
      { compileError: /not into a program/ },
    ],
    'hidden-program.pas': ['{$ifdef A} unit a; {$else} program b; begin {$endif} end.', { compileError: /./ }],
    'library.pas': ['library a; begin end.', { compileError: NEITHER }],
    'deep-stack.pas': [unit('down(2000000);', 'railroad', DOWN)],
    'checked-stack.pas': [`{$S+}{$M 65520,0,655360}${unit('down(2000000);', 'railroad', DOWN)}`],
    'prints.pas': [unit("writeln('debug');"), { notes: [PRINTS] }],
    'halts.pas': [unit('halt(0);'), { verdict: 'RE', message: /exited before/ }],
    'divides.pas': [unit('s[0] := s[0] div (s[1] - 2);'), { verdict: 'RE', message: /Runtime error 200/ }],
    'heap.pas': [unit('SetLength(s, 400000000);'), { verdict: 'MLE' }],
    'typo.pas': [unit('undeclared := 1;'), { compileError: /^typo\.pas\(4,\d+\) Error: Identifier not found/ }],
    'neither.pas': ['unit railroad; interface implementation end.', { compileError: NEITHER }],
  });
});
