/* Runs one program at a time under limits: reads a request on stdin, forks, waits, and writes a
   report on stdout. It stays small because a forked child starts with its parent's peak memory.
   When stdin closes, however the harness died, it kills what is running and exits.

   Usage: launcher SCRATCH_PREFIX [--no-sandbox] */
#include "launcher.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/capability.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { FAILURE_BYTES = 512 };

static bool sandboxed;
static char buffer[1 << 16];
static size_t buffered;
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

static void receive(void *into, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t count = read(STDIN_FILENO, (char *)into + done, size - done);
    if (count <= 0) exit(0);
    done += count;
  }
}

static void write_all(int fd, const char *from, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t count = write(fd, from + done, size - done);
    if (count < 0) fail("write");
    done += count;
  }
}

static char *next_string(char **cursor) {
  char *string = *cursor;
  *cursor += strlen(string) + 1;
  return string;
}

/* Each item has a one-byte prefix, so that an empty argument does not end its list. */
static char **next_list(char **cursor) {
  size_t count = 0;
  for (char *scan = *cursor; *next_string(&scan);) count++;
  char **list = calloc(count + 1, sizeof *list);
  if (!list) fail("calloc");
  for (size_t i = 0; i < count; i++) list[i] = next_string(cursor) + 1;
  next_string(cursor);
  return list;
}

static int open_in_scratch(const struct job *job, const char *name, int flags) {
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/%s", job->scratch, name);
  return *name ? open(path, flags | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0644) : -1;
}

/* The streams are anonymous files: no path leads from them to a test or its answer. */
static void receive_job(struct job *job) {
  char *cursor = job->strings = malloc(job->request.string_bytes);
  if (!cursor) fail("malloc");
  receive(cursor, job->request.string_bytes);
  job->scratch = next_string(&cursor);
  job->folder = next_string(&cursor);
  job->input_file = next_string(&cursor);
  job->output_file = next_string(&cursor);
  if (job->request.role == SOLUTION) job->scratch = job->folder = next_scratch;
  job->arguments = next_list(&cursor);
  job->environment = next_list(&cursor);
  job->readable = next_list(&cursor);
  for (int i = 0; i < STREAMS; i++)
    if ((job->streams[i] = memfd_create("stream", MFD_CLOEXEC)) < 0) fail("memfd_create");
  int copy = open_in_scratch(job, job->input_file, O_WRONLY | O_CREAT);
  if (copy < 0 && *job->input_file) fail(job->input_file);
  for (size_t left = job->request.input_bytes, size; left > 0; left -= size) {
    size = left < sizeof buffer ? left : sizeof buffer;
    receive(buffer, size);
    write_all(job->streams[0], buffer, size);
    if (copy >= 0) write_all(copy, buffer, size);
  }
  if (copy >= 0) close(copy);
  lseek(job->streams[0], 0, SEEK_SET);
}

static void release_job(struct job *job) {
  for (int i = 0; i < STREAMS; i++) close(job->streams[i]);
  for (int i = 0; i < PROC_FILES; i++) close(job->held[i]);
  free(job->strings);
  free(job->arguments);
  free(job->environment);
  free(job->readable);
}

static int become_program(void *argument) {
  const struct job *job = argument;
  if (setpgid(0, 0) || prctl(PR_SET_PDEATHSIG, SIGKILL) || getppid() != launcher) fail("detach");
  for (int i = 0; i < STREAMS; i++)
    if (dup2(job->streams[i], i) < 0) fail("dup2");
  if (chdir(job->folder)) fail(job->folder);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  signal(SIGPIPE, SIG_DFL);

  limit_resources(&job->request);
  if (sandboxed) {
    confine_files(job);
    confine_program_calls(job->request.role);
  }
  execve(job->arguments[0], job->arguments, job->environment);
  fail(job->arguments[0]);
}

static void flush(void) {
  write_all(STDOUT_FILENO, buffer, buffered);
  buffered = 0;
}

static void send_part(int fd, off_t from, size_t left) {
  while (left > 0) {
    if (buffered == sizeof buffer) flush();
    size_t room = sizeof buffer - buffered;
    ssize_t count = pread(fd, buffer + buffered, left < room ? left : room, from);
    if (count <= 0) fail("pread");
    buffered += count, from += count, left -= count;
  }
}

/* Of a stream that is too long, both ends are sent: a compiler's first error, a crash's last words. */
static void send_report(const struct job *job, struct report *report) {
  off_t sizes[STREAMS - 1];
  for (int i = 0; i < STREAMS - 1; i++) {
    sizes[i] = lseek(job->streams[i + 1], 0, SEEK_END);
    uint32_t keep = report->stop == OUTPUT ? 0 : job->request.keep_bytes[i];
    report->kept_bytes[i] = sizes[i] < keep ? sizes[i] : keep;
  }
  memcpy(buffer, report, buffered = sizeof *report);
  for (int i = 0; i < STREAMS - 1; i++) {
    uint32_t tail = report->kept_bytes[i] / 2;
    send_part(job->streams[i + 1], 0, report->kept_bytes[i] - tail);
    send_part(job->streams[i + 1], sizes[i] - tail, tail);
  }
  flush();
}

/* What a program wrote to its output file is reported in the place of a grader's answer. */
static void take_output_file(struct job *job) {
  struct stat status;
  int fd = open_in_scratch(job, job->output_file, O_RDONLY);
  if (fd < 0) return;
  if (!fstat(fd, &status) && S_ISREG(status.st_mode)) dup3(fd, job->streams[STREAMS - 1], O_CLOEXEC);
  close(fd);
}

static void run(struct job *job, int child_events) {
  struct report report = {0};
  failure[0] = '\0';
  /* As in posix_spawn, no memory is copied, and this returns once the child has called exec. */
  int flags = CLONE_VM | CLONE_VFORK | SIGCHLD;
  pid_t child = clone(become_program, child_stack + sizeof child_stack, flags, job);
  if (child < 0) fail("clone");
  hold_proc_files(job, child);
  watch(job, child, child_events, &report);
  if (failure[0]) {
    report.stop = NOT_STARTED;
    write_all(job->streams[2], failure, strlen(failure));
  }
  take_output_file(job);
  send_report(job, &report);
}

/* Every solution gets a new folder. It is made between runs, while the harness is busy with the last
   report. Only an unconfined program can leave more than files, and the harness sweeps that up. */
static void renew_scratch(const char *prefix) {
  static unsigned long made;
  DIR *used = made > 0 && rmdir(next_scratch) ? opendir(next_scratch) : NULL;
  if (used) {
    for (struct dirent *entry; (entry = readdir(used));) unlinkat(dirfd(used), entry->d_name, 0);
    closedir(used);
    rmdir(next_scratch);
  }
  snprintf(next_scratch, sizeof next_scratch, "%s-%lu", prefix, made++);
  if (mkdir(next_scratch, 0700)) fail(next_scratch);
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
  forget_inherited();
  /* The signalfd takes descriptor 3, so that no stream is created where another must be put. */
  sigset_t child_signal;
  sigemptyset(&child_signal);
  sigaddset(&child_signal, SIGCHLD);
  sigprocmask(SIG_BLOCK, &child_signal, NULL);
  int child_events = signalfd(-1, &child_signal, SFD_CLOEXEC | SFD_NONBLOCK);
  if (child_events < 0 || prctl(PR_SET_CHILD_SUBREAPER, 1)) fail("set-up");
  signal(SIGPIPE, SIG_IGN);

  /* The greeting: the Landlock ABI in force, or 0 for no sandbox. */
  uint32_t abi = wanted ? landlock_abi() : 0;
  sandboxed = abi > 0;
  if (sandboxed) {
    drop_privileges();
    confine_launcher_calls();
  }
  renew_scratch(arguments[1]);
  write_all(STDOUT_FILENO, (char *)&abi, sizeof abi);

  for (;;) {
    struct job job;
    receive(&job.request, sizeof job.request);
    /* watch() has acted on a cancellation by now, or it came too late to matter. */
    if (job.request.role == CANCEL) continue;
    receive_job(&job);
    run(&job, child_events);
    release_job(&job);
    if (job.request.role == SOLUTION) renew_scratch(arguments[1]);
  }
}
