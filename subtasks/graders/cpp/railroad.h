#pragma once

#include <vector>

// This is long long plan_roller_coaster(std::vector<int> s, std::vector<int> t), spelled so that it still is after
// "#define int long long" or "#define long long long".
decltype(0LL) plan_roller_coaster(std::vector<signed> s, std::vector<signed> t);
