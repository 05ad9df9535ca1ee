{ Reads a test in either input format, and writes the answer to descriptor 3. }
unit grader_io;

interface

var
  entrySpeeds, exitSpeeds: array of longint;

procedure readTest;
procedure writeAnswer(minimum: Int64);

implementation

uses BaseUnix;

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

procedure readTest;
var
  n, i: longint;
begin
  { The solution's initialization has run, and may have read from it. }
  FpLseek(0, 0, Seek_Set);
  n := nextNumber;
  while (current <> #0) and (current <> #10) do advance;
  SetLength(entrySpeeds, n);
  SetLength(exitSpeeds, n);
  for i := 0 to n - 1 do
  begin
    entrySpeeds[i] := nextNumber;
    exitSpeeds[i] := nextNumber;
  end;
end;

procedure writeAnswer(minimum: Int64);
var
  answer: string;
begin
  Str(minimum, answer);
  answer := answer + #10;
  FpWrite(3, answer[1], Length(answer));
end;

end.
