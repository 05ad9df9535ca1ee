/* Reads a test in either input format, calls the solution, and writes its answer to descriptor 3. */
#include <stdio.h>
#include <stdlib.h>

#ifndef SOLUTION_NAME
#define SOLUTION_NAME plan_roller_coaster
#endif

/* The second signature is what "#define int long long" makes of the first. */
#if SOLUTION_SIGNATURE == 1
typedef long long integer;
#else
typedef int integer;
#endif

long long SOLUTION_NAME(integer n, integer* s, integer* t);

static int byte = ' ';

static int next_number(void) {
  while (byte != EOF && byte < '0') byte = getchar_unlocked();
  int number = 0;
  for (; byte >= '0'; byte = getchar_unlocked()) number = number * 10 + (byte - '0');
  return number;
}

int main(void) {
  rewind(stdin); /* A constructor of the solution's may have read from it. */
  int n = next_number();
  while (byte != EOF && byte != '\n') byte = getchar_unlocked();
  integer *s = malloc(n * sizeof *s), *t = malloc(n * sizeof *t);
  for (int i = 0; i < n; i++) s[i] = next_number(), t[i] = next_number();
  return dprintf(3, "%lld\n", SOLUTION_NAME(n, s, t)) < 0;
}
