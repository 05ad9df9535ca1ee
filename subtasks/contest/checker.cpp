// checker.ts for other judges: checker INPUT OUTPUT ANSWER [--group 3]. It exits with 0 if the output is right, and
// with 1 if it is wrong.
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>

static bool readOneInteger(const char* path, long long& number) {
  std::ifstream file(path);
  std::string token, more;
  if (!(file >> token) || file >> more) return false;
  const size_t digits = token.size() - (token[0] == '+' || token[0] == '-');
  char* end;
  errno = 0;
  number = std::strtoll(token.c_str(), &end, 10);
  return digits <= 40 && errno == 0 && end == token.c_str() + token.size();
}

int main(int count, char** arguments) {
  long long actual, minimum;
  if (count < 4 || !readOneInteger(arguments[3], minimum) || minimum < 0) {
    std::fputs("the answer is not a length\n", stderr);
    return 3;
  }
  if (!readOneInteger(arguments[2], actual)) {
    std::fputs("expected one 64-bit integer\n", stderr);
    return 1;
  }
  const bool isZeroOrNot = count > 5 && std::string(arguments[5]) == "3";
  if (actual == minimum || (isZeroOrNot && minimum > 0 && actual > 0)) return 0;
  std::fprintf(stderr, "the minimum is %lld, got %lld\n", minimum, actual);
  return 1;
}
