#include "railroad.h"

// Section i may be entered at up to s[i] km/h, and is left at exactly t[i] km/h.
// Return the least total length of track. It can be too large for 32 bits.
long long plan_roller_coaster(std::vector<int> s, std::vector<int> t) {
  return 0;
}
