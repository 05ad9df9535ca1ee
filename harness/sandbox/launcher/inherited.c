/* What a process inherits, set to the same for every run. A hard limit that is too low cannot be
   raised: inherited.ts reports it. */
#include "launcher.h"

#include <signal.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPEN_FILES = 256, CLOSE_RANGE = 436 };

static void limit(int resource, rlim_t wanted) {
  struct rlimit range;
  if (getrlimit(resource, &range)) fail("getrlimit");
  range.rlim_cur = range.rlim_max = wanted < range.rlim_max ? wanted : range.rlim_max;
  if (setrlimit(resource, &range)) fail("setrlimit");
}

/* Once, for the launcher and so for all that it starts. */
void forget_inherited(void) {
  if (syscall(CLOSE_RANGE, STDERR_FILENO + 1, ~0U, 0))
    for (int fd = STDERR_FILENO + 1; fd < 1024; fd++) close(fd);
  for (int resource = 0; resource < RLIM_NLIMITS; resource++) limit(resource, RLIM_INFINITY);
  int needless[] = {RLIMIT_CORE, RLIMIT_MEMLOCK, RLIMIT_MSGQUEUE, RLIMIT_NICE, RLIMIT_RTPRIO};
  for (size_t i = 0; i < sizeof needless / sizeof *needless; i++) limit(needless[i], 0);
  for (int number = 1; number < NSIG; number++) signal(number, SIG_DFL);
  umask(022);
  personality(PER_LINUX);
  prctl(PR_SET_THP_DISABLE, 0, 0, 0, 0);
  prctl(PR_SET_TIMERSLACK, 50000, 0, 0, 0);
}

void limit_resources(const struct request *request) {
  limit(RLIMIT_NOFILE, OPEN_FILES);
  limit(RLIMIT_FSIZE, request->output_kib * (rlim_t)1024 + 1);
  /* Backstops: watch() stops the program sooner, and counts its stack as memory. */
  limit(RLIMIT_CPU, request->cpu_ms / 1000 + 2);
  /* Only the soft limit, since programs ask for an unlimited stack and fail if they may not. */
  struct rlimit stack;
  if (getrlimit(RLIMIT_STACK, &stack)) fail("getrlimit");
  if (stack.rlim_max / 1024 > request->stack_kib) stack.rlim_cur = request->stack_kib * (rlim_t)1024;
  if (setrlimit(RLIMIT_STACK, &stack)) fail("setrlimit");
}
