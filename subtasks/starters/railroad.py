from __future__ import annotations


# Section i may be entered at up to s[i] km/h, and is left at exactly t[i] km/h.
# Return the least total length of track.
def plan_roller_coaster(s: list[int], t: list[int]) -> int:
    return 0
