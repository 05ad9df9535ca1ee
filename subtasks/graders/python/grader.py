"""Reads a test in either input format, calls the solution, and returns its answer as text."""


def grade(solution, data: bytes) -> str:
    speeds = list(map(int, data.partition(b"\n")[2].split()))
    # repr() shows a string or a float for what it is, so that neither passes for an integer.
    return repr(solution(speeds[0::2], speeds[1::2]))
