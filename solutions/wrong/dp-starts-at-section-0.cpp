// The subset DP, with section 0 always first, as one translation of the statement suggests. Any section may be first.
//
// @expect 1:WA 2:WA 3:WA 4:WA
#include "railroad.h"

#include <algorithm>
#include <vector>

long long plan_roller_coaster(std::vector<int> s, std::vector<int> t) {
  int n = s.size();
  if (n > 16) return 0;
  const long long UNREACHED = 1e18;
  std::vector<std::vector<long long>> cheapest(1 << n, std::vector<long long>(n, UNREACHED));
  // WRONG: every section needs such a start.
  cheapest[1][0] = 0;
  for (int used = 1; used < 1 << n; used++)
    for (int last = 0; last < n; last++)
      for (int next = 0; next < n; next++) {
        if (!(used >> last & 1) || used >> next & 1) continue;
        long long& best = cheapest[used | 1 << next][next];
        best = std::min(best, cheapest[used][last] + std::max(0, t[last] - s[next]));
      }
  return *std::min_element(cheapest.back().begin(), cheapest.back().end());
}
