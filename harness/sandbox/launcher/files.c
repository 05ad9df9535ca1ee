/* Which files a program can open, through Landlock (Documentation/userspace-api/landlock.rst).
   The constants are spelled out because distributions' headers lag behind their kernels. */
#include "launcher.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The same numbers on x86-64 and arm64. */
enum { CREATE_RULESET = 444, ADD_RULE = 445, RESTRICT_SELF = 446 };
enum { ASK_VERSION = 1, PATH_BENEATH = 1 };

enum {
  EXECUTE = 1 << 0,
  WRITE_FILE = 1 << 1,
  READ_FILE = 1 << 2,
  READ_DIR = 1 << 3,
  REMOVE_DIR = 1 << 4,
  REMOVE_FILE = 1 << 5,
  MAKE_DIR = 1 << 7,
  MAKE_REG = 1 << 8,
  EVERY_RIGHT_OF_ABI_1 = (1 << 13) - 1,
  REFER = 1 << 13,    /* ABI 2 */
  TRUNCATE = 1 << 14, /* ABI 3 */
  RIGHTS_OF_A_FILE = EXECUTE | WRITE_FILE | READ_FILE | TRUNCATE,
};

struct path_beneath {
  uint64_t allowed;
  int32_t fd;
} __attribute__((packed));

int landlock_abi(void) {
  long abi = syscall(CREATE_RULESET, NULL, 0, ASK_VERSION);
  return abi < 0 ? 0 : abi;
}

static void allow(int ruleset, const char *path, uint64_t rights) {
  struct path_beneath rule = {rights, open(path, O_PATH | O_CLOEXEC)};
  /* A path that is not there, or is out of reach, grants nothing. */
  if (rule.fd < 0 && (errno == ENOENT || errno == EACCES || errno == ELOOP)) return;
  struct stat status;
  if (rule.fd < 0 || fstat(rule.fd, &status)) fail(path);
  if (!S_ISDIR(status.st_mode)) rule.allowed &= RIGHTS_OF_A_FILE;
  if (syscall(ADD_RULE, ruleset, PATH_BENEATH, &rule, 0)) fail("landlock_add_rule");
  close(rule.fd);
}

/* What runtimes read to tell a program of its own memory, and of the processor. */
static const char *const proc_files[PROC_FILES] = {
  "/proc/%d/stat", "/proc/%d/statm", "/proc/%d/status", "/proc/%d/maps",
  "/proc/cpuinfo", "/proc/meminfo", "/proc/stat",
};

static const char *proc_path(int index, pid_t pid) {
  static char path[32];
  snprintf(path, sizeof path, proc_files[index], pid);
  return path;
}

/* A rule is tied to an inode, and procfs makes a new one for a file that nobody holds open. */
void hold_proc_files(struct job *job, pid_t child) {
  for (int i = 0; i < PROC_FILES; i++) job->held[i] = open(proc_path(i, child), O_PATH | O_CLOEXEC);
}

/* private-paths.ts ends a folder's path in "/." to have it listed and not read. */
static bool names_only(const char *path) {
  const char *last = strrchr(path, '/');
  return last && strcmp(last, "/.") == 0;
}

/* Sockets, signals and device ioctls are left to calls.c, which covers them on every ABI. */
void confine_files(const struct job *job) {
  int abi = landlock_abi();
  uint64_t handled = EVERY_RIGHT_OF_ABI_1 | (abi >= 2 ? REFER : 0) | (abi >= 3 ? TRUNCATE : 0);
  int ruleset = syscall(CREATE_RULESET, &handled, sizeof handled, 0);
  if (ruleset < 0) fail("landlock_create_ruleset");

  for (char **path = job->readable; *path; path++)
    allow(ruleset, *path, names_only(*path) ? READ_DIR : EXECUTE | READ_FILE | READ_DIR);
  for (int i = 0; i < PROC_FILES; i++) allow(ruleset, proc_path(i, getpid()), READ_FILE);
  allow(ruleset, "/dev/null", (READ_FILE | WRITE_FILE | TRUNCATE) & handled);
  allow(ruleset, "/dev/zero", READ_FILE);
  allow(ruleset, "/dev/urandom", READ_FILE);
  /* Without this one, Java gathers its seeds by spinning for seconds. */
  allow(ruleset, "/dev/random", READ_FILE);
  /* A solution makes no folders, so its scratch can be measured and emptied in one pass. */
  uint64_t scratch = READ_FILE | READ_DIR | WRITE_FILE | TRUNCATE | MAKE_REG | REMOVE_FILE;
  if (job->request.role == TOOL) scratch |= MAKE_DIR | REMOVE_DIR | REFER;
  allow(ruleset, job->scratch, scratch & handled);

  if (syscall(RESTRICT_SELF, ruleset, 0)) fail("landlock_restrict_self");
  close(ruleset);
}
