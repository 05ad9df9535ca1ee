"""Reads a test in either input format, calls the solution, and prints its answer."""

import sys

import railroad

sys.stdin.buffer.readline()
speeds = list(map(int, sys.stdin.buffer.read().split()))
print(railroad.plan_roller_coaster(speeds[0::2], speeds[1::2]))
