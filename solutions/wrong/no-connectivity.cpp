// Matches the k-th slowest exit to the k-th lowest limit, which is the cheapest way to give each section a successor.
// But that may form several separate loops and no single ride, so the result can be too low. O(n log n).
//
// @expect 1:WA 2:WA 3:WA 4:WA
#include "railroad.h"

#include <algorithm>
#include <vector>

long long plan_roller_coaster(std::vector<int> s, std::vector<int> t) {
  s.push_back(1000000000);
  t.push_back(1);
  std::sort(s.begin(), s.end());
  std::sort(t.begin(), t.end());
  long long length = 0;
  for (size_t i = 0; i < s.size(); i++) length += std::max(0, t[i] - s[i]);
  return length;
}
