// A main for a C++ solution, which reads with scanf. With an argument, it calls the function that many times and
// prints the median milliseconds; without one, it prints the answer.
#include "railroad.h"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>

int main(int count, char** arguments) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  std::vector<int> s(n), t(n);
  for (int i = 0; i < n; i++)
    if (scanf("%d %d", &s[i], &t[i]) != 2) return 1;
  if (count == 1) return printf("%lld\n", plan_roller_coaster(s, t)) < 0;

  std::vector<double> times(atoi(arguments[1]));
  for (double& time : times) {
    auto start = std::chrono::steady_clock::now();
    plan_roller_coaster(s, t);
    time = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
  }
  std::sort(times.begin(), times.end());
  printf("%f\n", times[times.size() / 2]);
}
