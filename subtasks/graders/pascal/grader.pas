{ Reads a test in either input format, calls the solution, and writes its answer to descriptor 3. }
program grader;

uses BaseUnix, railroad;

var
  buffer: array[0..65535] of char;
  at, size: longint;
  current: char = ' ';

procedure advance;
begin
  if at = size then
  begin
    at := 0;
    size := FpRead(0, buffer, SizeOf(buffer));
  end;
  if at < size then current := buffer[at] else current := #0;
  Inc(at);
end;

function nextNumber: longint;
var
  number: longint = 0;
begin
  while (current <> #0) and (current < '0') do advance;
  while current >= '0' do
  begin
    number := number * 10 + (Ord(current) - Ord('0'));
    advance;
  end;
  nextNumber := number;
end;

var
  n, i: longint;
  s, t: array of longint;
  minimum: Int64;
  answer: string;

begin
  n := nextNumber;
  while (current <> #0) and (current <> #10) do advance;
  SetLength(s, n);
  SetLength(t, n);
  for i := 0 to n - 1 do
  begin
    s[i] := nextNumber;
    t[i] := nextNumber;
  end;
  minimum := plan_roller_coaster(s, t);
  Str(minimum, answer);
  answer := answer + #10;
  FpWrite(3, answer[1], Length(answer));
end.
