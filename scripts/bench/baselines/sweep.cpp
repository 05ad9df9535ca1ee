// The C++ sweep to beat: one std::sort of the sections' ends and one of the balanced gaps, with no binary search.
#include "railroad.h"

#include <algorithm>
#include <numeric>
#include <utility>

long long plan_roller_coaster(std::vector<int> s, std::vector<int> t) {
  s.push_back(1000000000);
  t.push_back(1);
  std::vector<int> leader(s.size());
  std::iota(leader.begin(), leader.end(), 0);
  std::vector<std::pair<int, int>> ends, gaps;
  for (int edge : leader) ends.push_back({s[edge], 2 * edge}), ends.push_back({t[edge], 2 * edge + 1});
  std::sort(ends.begin(), ends.end());
  auto root = [&](int position) {
    int edge = ends[position].second / 2;
    while (leader[edge] != edge) edge = leader[edge] = leader[leader[edge]];
    return edge;
  };
  auto bridge = [&](int gap) {
    int below = root(gap), above = root(gap + 1);
    leader[above] = below;
    return below != above;
  };
  long long length = 0, surplus = 0;
  for (int gap = 0; gap + 1 < int(ends.size()); gap++) {
    int width = ends[gap + 1].first - ends[gap].first;
    surplus += ends[gap].second % 2 ? -1 : 1;
    length += std::max(0LL, surplus) * width;
    if (surplus == 0 && width > 0) gaps.push_back({width, gap});
    else bridge(gap);
  }
  std::sort(gaps.begin(), gaps.end());
  for (auto [width, gap] : gaps) length += bridge(gap) ? width : 0;
  return length;
}
