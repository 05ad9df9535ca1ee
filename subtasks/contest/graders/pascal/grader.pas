{ Reads a test in either input format, calls the solution, and prints its answer. }
program grader;

uses railroad;

var
  n, i: longint;
  s, t: array of longint;

begin
  ReadLn(n);
  SetLength(s, n);
  SetLength(t, n);
  for i := 0 to n - 1 do ReadLn(s[i], t[i]);
  WriteLn(plan_roller_coaster(s, t));
end.
