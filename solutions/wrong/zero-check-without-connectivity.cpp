// Aims at subtask 3, and checks only that no gap has an upward surplus. Balanced sections can still form separate
// loops.
//
// @expect 1:WA 2:WA 3:WA 4:WA
#include "railroad.h"

#include <algorithm>
#include <vector>

long long plan_roller_coaster(std::vector<int> s, std::vector<int> t) {
  std::sort(s.begin(), s.end());
  std::sort(t.begin(), t.end());
  for (size_t i = 1; i < s.size(); i++)
    if (t[i - 1] > s[i]) return 1;
  return 0;
}
