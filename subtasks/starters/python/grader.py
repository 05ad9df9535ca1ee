# Reads a test, and prints what your function returns. The judge has a grader of its own.
# To try it: python3 grader.py < example.in
import sys

from railroad import plan_roller_coaster

_, *speeds = map(int, sys.stdin.read().split())
print(plan_roller_coaster(speeds[0::2], speeds[1::2]))
