#pragma once

#include <vector>

// This is long long plan_roller_coaster(std::vector<int> s, std::vector<int> t), spelled so that it still is after
// "#define int long long" or "#define long long long".
__typeof__(0LL) plan_roller_coaster(std::vector<signed> s, std::vector<signed> t);
