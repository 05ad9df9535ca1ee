unit railroad;

interface

type
  TIntArray = array of longint;

function plan_roller_coaster(s, t: TIntArray): Int64;

implementation

{ Section i may be entered at up to s[i] km/h, and is left at exactly t[i] km/h.
  Return the least total length of track. It can be too large for 32 bits. }
function plan_roller_coaster(s, t: TIntArray): Int64;
begin
  plan_roller_coaster := 0;
end;

end.
