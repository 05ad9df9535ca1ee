// Reads a test in either input format, calls the solution, and prints its answer.
#include <cstdio>
#include <utility>

#include "railroad.h"

int main() {
  int n;
  if (std::scanf("%d%*[^\n]", &n) != 1) return 1;
  std::vector<int> s(n), t(n);
  for (int i = 0; i < n; i++) {
    if (std::scanf("%d %d", &s[i], &t[i]) != 2) return 1;
  }
  std::printf("%lld\n", plan_roller_coaster(std::move(s), std::move(t)));
}
