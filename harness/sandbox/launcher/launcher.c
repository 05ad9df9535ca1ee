/* Runs one program at a time under limits, or an interactor with its partners: reads a request, forks,
   waits, and reports. It stays small because a forked child starts with its parent's peak memory.
   When stdin closes, however the harness died, it kills what is running and exits.

   Usage: launcher SCRATCH_PREFIX [--no-sandbox] */
#include "launcher.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { FAILURE_BYTES = 512 };

static bool sandboxed;
static const char *scratch_prefix;
static char next_scratch[PATH_MAX];

/* A child shares this memory until its exec, so no program can pose as a failure of ours. */
static char failure[FAILURE_BYTES];
static char child_stack[1 << 16] __attribute__((aligned(16)));
static pid_t launcher;

void fail(const char *step) {
  if (getpid() != launcher) snprintf(failure, FAILURE_BYTES, "%s: %s", step, strerror(errno));
  else perror(step);
  _exit(1);
}

static int become_program(void *argument) {
  const struct job *job = argument;
  if (setpgid(0, 0) || prctl(PR_SET_PDEATHSIG, SIGKILL) || getppid() != launcher) fail("detach");
  for (int i = 0; i < STREAMS; i++)
    if (dup2(job->streams[i], i) < 0) fail("dup2");
  take_pipes(job);
  if (chdir(job->folder)) fail(job->folder);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  signal(SIGPIPE, SIG_DFL);

  limit_resources(&job->request);
  if (sandboxed) {
    confine_files(job);
    confine_program_calls(&job->request);
  }
  execve(job->arguments[0], job->arguments, job->environment);
  fail(job->arguments[0]);
}

static void start(struct job *job) {
  failure[0] = '\0';
  /* As in posix_spawn, no memory is copied, and this returns once the child has called exec. */
  job->pid = clone(become_program, child_stack + sizeof child_stack, CLONE_VM | CLONE_VFORK | SIGCHLD, job);
  if (job->pid < 0) fail("clone");
  hold_proc_files(job, job->pid);
  if (!failure[0]) return;
  job->report.stop = NOT_STARTED;
  write_all(job->streams[2], failure, strlen(failure));
}

/* Every solution gets a new folder. One is made between runs, while the harness is busy with the last
   report. No other program can guess its name, and so ask what files it holds. */
static void prepare_scratch(void) {
  unsigned long long name;
  if (*next_scratch) return;
  if (syscall(SYS_getrandom, &name, sizeof name, 0) != sizeof name) fail("getrandom");
  snprintf(next_scratch, sizeof next_scratch, "%s-%llx", scratch_prefix, name);
  if (mkdir(next_scratch, 0700)) fail(next_scratch);
}

/* Only an unconfined program can leave more than files, and the harness sweeps that up. */
static void remove_scratch(const char *path) {
  DIR *used = rmdir(path) ? opendir(path) : NULL;
  if (!used) return;
  for (struct dirent *entry; (entry = readdir(used));) unlinkat(dirfd(used), entry->d_name, 0);
  closedir(used);
  rmdir(path);
}

static void serve(int child_events) {
  static struct group group;
  struct job *job = group.jobs;
  for (group.count = 0; group.count <= (int)group.jobs->request.partners; group.count++, job++) {
    receive(&job->request, sizeof job->request);
    /* watch() has acted on a cancellation by now, or it came too late to matter. */
    if (job->request.role == CANCEL) return;
    if (job->request.partners > MAX_PARTNERS) exit(2);
    if (job->request.role == SOLUTION) {
      prepare_scratch();
      strcpy(job->own_scratch, next_scratch);
      *next_scratch = '\0';
    }
    job->report = (struct report){.index = group.count};
    receive_job(job);
  }
  open_pipes(&group);
  for (int i = 0; i < group.count; i++) start(&group.jobs[i]);
  /* The next run's are made while this one's programs load. That waits for no disk, so it cannot delay a limit. */
  prepare_streams();
  watch(&group, child_events);
  close_pipes();
  while (job-- > group.jobs) {
    if (job->request.role == SOLUTION) remove_scratch(job->own_scratch);
    release_job(job);
  }
  prepare_scratch();
}

/* With no_new_privs set, not even root gets a capability back from an exec. */
static void drop_privileges(void) {
  struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
  struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {{0}};
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || syscall(SYS_capset, &header, none))
    fail("dropping privileges");
}

int main(int count, char **arguments) {
  if (count < 2) return 2;
  launcher = getpid();
  bool wanted = !(count == 3 && strcmp(arguments[2], "--no-sandbox") == 0);
  uint32_t gaps = forget_inherited() | gaps_in_proc();
  sigset_t child_signal;
  sigemptyset(&child_signal);
  sigaddset(&child_signal, SIGCHLD);
  sigprocmask(SIG_BLOCK, &child_signal, NULL);
  int child_events = signalfd(-1, &child_signal, SFD_CLOEXEC | SFD_NONBLOCK);
  if (child_events < 0) fail("signalfd");
  if (prctl(PR_SET_CHILD_SUBREAPER, 1)) gaps |= NO_ORPHANS;
  /* These hold the places where streams and pipes are put, so that no other is created there. */
  for (int fd = child_events + 1; fd < STREAMS + MAX_PIPES; fd++) dup3(child_events, fd, O_CLOEXEC);
  signal(SIGPIPE, SIG_IGN);

  /* The greeting: the Landlock ABI in force, or 0 for no sandbox, and then the gaps. */
  uint32_t abi = wanted ? prepare_landlock() : 0;
  sandboxed = abi > 0;
  if (sandboxed) {
    drop_privileges();
    confine_launcher_calls();
  }
  scratch_prefix = arguments[1];
  prepare_scratch();
  uint32_t greeting[] = {abi, gaps};
  write_all(STDOUT_FILENO, greeting, sizeof greeting);
  for (;;) serve(child_events);
}
