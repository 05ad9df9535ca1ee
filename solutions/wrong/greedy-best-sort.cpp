// Tries the sections sorted by s, by t, by their sum and by their difference, and keeps the best. A good ride goes up
// and down many times, which no sort does. O(n log n).
//
// @expect 1:WA 2:WA 3:WA 4:WA
#include "railroad.h"

#include <algorithm>
#include <utility>
#include <vector>

static long long length_of(const std::vector<std::pair<int, int>>& ride) {
  long long length = 0;
  for (size_t i = 1; i < ride.size(); i++) length += std::max(0, ride[i - 1].second - ride[i].first);
  return length;
}

long long plan_roller_coaster(std::vector<int> s, std::vector<int> t) {
  std::vector<std::pair<int, int>> ride;
  for (size_t i = 0; i < s.size(); i++) ride.push_back({s[i], t[i]});
  long long best = length_of(ride);
  for (auto weights : {std::pair{1, 0}, {0, 1}, {1, 1}, {1, -1}, {-1, 1}}) {
    auto key = [&](std::pair<int, int> section) { return weights.first * section.first + weights.second * section.second; };
    std::stable_sort(ride.begin(), ride.end(), [&](auto a, auto b) { return key(a) < key(b); });
    best = std::min(best, length_of(ride));
  }
  return best;
}
