// input.ts for other judges: validator --group SUBTASK < INPUT. It exits with 0 if the input is valid in that subtask.
#include <cstdio>
#include <cstdlib>
#include <string>

static int next = std::getchar();

static void require(bool holds, const char* expected) {
  if (holds) return;
  std::fprintf(stderr, "expected %s\n", expected);
  std::exit(1);
}

static bool skip(int byte) {
  if (next != byte) return false;
  next = std::getchar();
  return true;
}

static long long positive(long long max, const char* expected) {
  require(next >= '1' && next <= '9', expected);
  long long number = 0;
  for (; next >= '0' && next <= '9'; next = std::getchar()) {
    number = number * 10 + (next - '0');
    require(number <= max, expected);
  }
  return number;
}

int main(int count, char** arguments) {
  const std::string subtask = count > 2 ? arguments[2] : "4";
  const long long n = positive(subtask == "1" ? 8 : subtask == "2" ? 16 : 200000, "n within the subtask's limit");
  require(n >= 2, "at least 2 sections");
  if (skip(' ')) require(skip(subtask == "3" ? '0' : '1'), "the subtask's flag");
  require(skip('\n'), "the end of the line");
  for (int i = 0; i < n; i++) {
    positive(1000000000, "s from 1 to 10^9");
    require(skip(' '), "one space");
    positive(1000000000, "t from 1 to 10^9");
    require(skip('\n'), "the end of the line");
  }
  require(next == EOF, "the end of the file");
}
