// Swaps two sections at random, keeps the swap unless it does harm, and starts over now and then. It finds the best
// of a few sections, but gets stuck when many must move together.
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
  long long current = length_of(ride), best = current;
  for (size_t step = 1; step <= 8000000 / ride.size(); step++) {
    if (step % 2000 == 0) std::shuffle(ride.begin(), ride.end(), random), current = length_of(ride);
    size_t a = random() % ride.size(), b = random() % ride.size();
    std::swap(ride[a], ride[b]);
    long long changed = length_of(ride);
    if (changed <= current) current = changed;
    else std::swap(ride[a], ride[b]);
    best = std::min(best, current);
  }
  return best;
}
