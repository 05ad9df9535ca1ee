// The sweep over a set of sections. Equal sections must each be ridden, and each can cost track.
//
// @expect 1:WA 2:WA 3:WA 4:WA
#include "railroad.h"

#include <algorithm>
#include <numeric>
#include <set>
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
  // WRONG: a set keeps one of each section.
  std::set<std::pair<int, int>> distinct;
  for (size_t i = 0; i < s.size(); i++) distinct.insert({s[i], t[i]});
  s.clear();
  t.clear();
  for (auto [entry, exit] : distinct) s.push_back(entry), t.push_back(exit);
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
  std::vector<int> change(points);
  for (size_t i = 0; i < s.size(); i++) {
    int from = point_of(s[i]), to = point_of(t[i]);
    change[from]++;
    change[to]--;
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
