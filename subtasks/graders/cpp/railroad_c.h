#pragma once

// For a C solution in a .cpp file. It has C++ linkage, like the definition that follows it.
long long plan_roller_coaster(int n, int* s, int* t);
