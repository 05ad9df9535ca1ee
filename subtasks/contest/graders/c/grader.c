/* Reads a test in either input format, calls the solution, and prints its answer. */
#include <stdio.h>
#include <stdlib.h>

#include "railroad_c.h"

int main(void) {
  int n;
  if (scanf("%d%*[^\n]", &n) != 1) return 1;
  int *s = malloc(n * sizeof *s), *t = malloc(n * sizeof *t);
  for (int i = 0; i < n; i++) {
    if (scanf("%d %d", &s[i], &t[i]) != 2) return 1;
  }
  printf("%lld\n", plan_roller_coaster(n, s, t));
  return 0;
}
