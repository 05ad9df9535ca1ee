{ The sweep with a DSU, as explained in dsu-sweep.ts: brake away each gap's upward surplus, then connect what is
  still apart with a minimum spanning tree over the gaps. O(n log n).

  @expect 100 }
unit railroad;

{$mode objfpc}

interface

type
  TIntArray = array of longint;

function plan_roller_coaster(s, t: TIntArray): Int64;

implementation

const
  TopSpeed = 1000000000;

var
  parent: TIntArray;

{ The indexes of keys, from the least key to the greatest, by a radix sort. }
function AscendingOrder(const keys: TIntArray): TIntArray;
var
  starts: array[0..1024] of longint;
  previous: TIntArray;
  pass, i, digit: longint;
begin
  Result := nil;
  SetLength(Result, Length(keys));
  for i := 0 to High(keys) do Result[i] := i;
  for pass := 0 to 2 do
  begin
    previous := Copy(Result);
    FillChar(starts, SizeOf(starts), 0);
    for i in previous do Inc(starts[(keys[i] shr (10 * pass)) and 1023 + 1]);
    for digit := 1 to 1024 do Inc(starts[digit], starts[digit - 1]);
    for i in previous do
    begin
      digit := (keys[i] shr (10 * pass)) and 1023;
      Result[starts[digit]] := i;
      Inc(starts[digit]);
    end;
  end;
end;

function Find(edge: longint): longint;
begin
  Result := edge;
  while parent[Result] <> Result do
  begin
    parent[Result] := parent[parent[Result]];
    Result := parent[Result];
  end;
end;

function Join(a, b: longint): boolean;
begin
  a := Find(a);
  b := Find(b);
  parent[b] := a;
  Result := a <> b;
end;

function plan_roller_coaster(s, t: TIntArray): Int64;
var
  speeds, ends, widths: TIntArray;
  edges, gap, i: longint;
  surplus: Int64;
begin
  { The entries of all edges come first, and then their exits. }
  edges := Length(s) + 1;
  speeds := Concat(s, [TopSpeed], t, [1]);
  ends := AscendingOrder(speeds);
  SetLength(parent, edges);
  for i := 0 to edges - 1 do parent[i] := i;

  Result := 0;
  surplus := 0;
  SetLength(widths, High(ends));
  for gap := 0 to High(widths) do
  begin
    widths[gap] := speeds[ends[gap + 1]] - speeds[ends[gap]];
    if ends[gap] < edges then Inc(surplus) else Dec(surplus);
    if surplus > 0 then Inc(Result, surplus * widths[gap]);
    if surplus <> 0 then Join(ends[gap] mod edges, ends[gap + 1] mod edges);
  end;
  for gap in AscendingOrder(widths) do
    if Join(ends[gap] mod edges, ends[gap + 1] mod edges) then Inc(Result, widths[gap]);
end;

end.
