// Reads a test, and prints what your function returns. The judge has a grader of its own.
// To try it: fpc -O2 grader.pas && ./grader < example.in
program grader;

uses railroad;

var
  n, i: longint;
  s, t: TIntArray;

begin
  read(n);
  SetLength(s, n);
  SetLength(t, n);
  for i := 0 to n - 1 do read(s[i], t[i]);
  writeln(plan_roller_coaster(s, t));
end.
