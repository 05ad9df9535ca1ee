// Aims at subtask 3, and sweeps over the sections' ends with limits before exits at the same speed. It then sees a
// surplus between two equal speeds, where there is no gap to brake across.
//
// @expect 1:WA 2:WA 3:WA 4:WA
#include "railroad.h"

#include <algorithm>
#include <utility>
#include <vector>

long long plan_roller_coaster(std::vector<int> s, std::vector<int> t) {
  std::vector<std::pair<int, bool>> ends;
  for (size_t i = 0; i < s.size(); i++) ends.push_back({s[i], false}), ends.push_back({t[i], true});
  std::sort(ends.begin(), ends.end());
  int surplus = -1;
  for (auto [speed, is_exit] : ends)
    if ((surplus += is_exit ? -1 : 1) > 0) return 1;
  return 0;
}
