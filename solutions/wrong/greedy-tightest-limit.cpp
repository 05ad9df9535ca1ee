// Always goes on to the lowest limit that needs no braking, or else to the highest one. It can leave a loop behind
// that was free to ride earlier. O(n log n).
//
// @expect 1:WA 2:WA 3:WA 4:WA
#include "railroad.h"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

long long plan_roller_coaster(std::vector<int> s, std::vector<int> t) {
  std::multiset<std::pair<int, int>> left;
  for (size_t i = 0; i < s.size(); i++) left.insert({s[i], t[i]});
  long long length = 0;
  for (int speed = 1; !left.empty();) {
    auto next = left.lower_bound({speed, 0});
    if (next == left.end()) --next;
    length += std::max(0, speed - next->first);
    speed = next->second;
    left.erase(next);
  }
  return length;
}
