// Reads a test, and prints what your function returns. The judge has a grader of its own.
// To try it: gcc -O2 -o railroad grader.c railroad.c -lm && ./railroad < example.in
#include <stdio.h>

#include "railroad_c.h"

static int s[200000], t[200000];

int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 0; i < n; i++)
    if (scanf("%d %d", &s[i], &t[i]) != 2) return 1;
  printf("%lld\n", plan_roller_coaster(n, s, t));
}
