// The sweep, with room for 400,000 distinct speeds. The added edge can bring two more. The array is checked here, so
// that the overrun shows every time.
//
// @expect 1:AC 2:AC 3:RE 4:RE
#include "railroad.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>
#include <vector>

static std::vector<int> parent;

static int find(int point) { return parent[point] == point ? point : parent[point] = find(parent[point]); }

static bool join(int a, int b) {
  a = find(a), b = find(b);
  parent[b] = a;
  return a != b;
}

long long plan_roller_coaster(std::vector<int> s, std::vector<int> t) {
  s.push_back(1000000000);
  t.push_back(1);
  std::vector<int> speeds(s);
  speeds.insert(speeds.end(), t.begin(), t.end());
  std::sort(speeds.begin(), speeds.end());
  speeds.erase(std::unique(speeds.begin(), speeds.end()), speeds.end());
  auto point_of = [&](int speed) { return std::lower_bound(speeds.begin(), speeds.end(), speed) - speeds.begin(); };

  int points = speeds.size();
  parent.resize(points);
  std::iota(parent.begin(), parent.end(), 0);
  // WRONG: there can be 2n + 2 points.
  static std::array<int, 400000> change;
  for (size_t i = 0; i < s.size(); i++) {
    int from = point_of(s[i]), to = point_of(t[i]);
    change.at(from)++;
    change.at(to)--;
    join(from, to);
  }

  long long length = 0, surplus = 0;
  std::vector<std::pair<int, int>> balanced;
  for (int gap = 0; gap + 1 < points; gap++) {
    int width = speeds[gap + 1] - speeds[gap];
    surplus += change[gap];
    if (surplus > 0) length += surplus * width;
    if (surplus != 0) join(gap, gap + 1);
    else balanced.push_back({width, gap});
  }
  std::sort(balanced.begin(), balanced.end());
  for (auto [width, gap] : balanced)
    if (join(gap, gap + 1)) length += width;
  return length;
}
