// Reads a test, and prints what your function returns. The judge has a grader of its own.
// To try it: g++ -O2 -o railroad grader.cpp railroad.cpp && ./railroad < example.in
#include <iostream>

#include "railroad.h"

int main() {
  int n;
  std::cin >> n;
  std::vector<int> s(n), t(n);
  for (int i = 0; i < n; i++) std::cin >> s[i] >> t[i];
  std::cout << plan_roller_coaster(s, t) << '\n';
}
