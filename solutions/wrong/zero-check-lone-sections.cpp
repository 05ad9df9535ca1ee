// Aims at subtask 3, and looks only for islands of a single speed. Two sections can form a loop that is just as far
// out of reach.
//
// @expect 1:WA 2:WA 3:WA 4:WA
#include "railroad.h"

#include <algorithm>
#include <numeric>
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
  std::vector<int> change(points);
  for (size_t i = 0; i < s.size(); i++) {
    int from = point_of(s[i]), to = point_of(t[i]);
    change[from]++;
    change[to]--;
    join(from, to);
  }

  for (int gap = 0, surplus = 0; gap + 1 < points; gap++) {
    surplus += change[gap];
    if (surplus > 0) return 1;
    if (surplus < 0) join(gap, gap + 1);
  }
  std::vector<int> sizes(points);
  for (int point = 0; point < points; point++) sizes[find(point)]++;
  // WRONG: any second group is out of reach, whatever its size.
  return std::count(sizes.begin(), sizes.end(), 1);
}
