// The sweep, scanning all gaps for the narrowest each time it joins two groups. Its answers are right, but n islands
// take O(n^2).
//
// @expect 1:AC 2:AC 3:TLE 4:TLE
#include "railroad.h"

#include <algorithm>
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
  for (;;) {
    std::pair<int, int> narrowest = {2000000000, -1};
    // WRONG: one sort would do in place of a scan for each join.
    for (auto edge : balanced)
      if (find(edge.second) != find(edge.second + 1)) narrowest = std::min(narrowest, edge);
    if (narrowest.second < 0) break;
    join(narrowest.second, narrowest.second + 1);
    length += narrowest.first;
  }
  return length;
}
