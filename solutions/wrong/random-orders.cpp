// Keeps the best of many random orders. That covers all 40,320 at n = 8, so it is right there in all but name, and is
// hopeless at n = 16.
//
// @expect 1:AC 2:WA 3:WA 4:WA
#include "railroad.h"

#include <algorithm>
#include <random>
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
  std::mt19937 random(2016);
  long long best = length_of(ride);
  for (size_t tries = 8000000 / ride.size(); tries > 0; tries--) {
    std::shuffle(ride.begin(), ride.end(), random);
    best = std::min(best, length_of(ride));
  }
  return best;
}
