/* Waits for a program, stops it at a limit, and measures it. Sampling decides only when to stop:
   the figures reported are the kernel's own totals, which miss no spike. */
#include "launcher.h"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
  SOLUTION_TICK_MS = 10,
  TOOL_TICK_MS = 50,
  MAX_PROCESSES = 16,
  MAX_THREADS = 256,
  BYTES_PER_FILE = 4096,
  /* A look that comes later than this finds that the machine stood still, not the program. */
  LONGEST_GAP_MS = 100,
  /* However busy the machine is, a run ends after this many wall limits. */
  MAX_WALL_STRETCH = 30,
};

struct usage {
  uint64_t cpu_ms, memory_kib, processes, threads;
  /* Some thread is on a core, or is waiting for one or for the disk. */
  bool awake;
};

struct cores {
  uint64_t busy_ms, idle_ms;
};

static uint64_t larger(uint64_t a, uint64_t b) { return a > b ? a : b; }
static uint64_t excess(uint64_t a, uint64_t b) { return a > b ? a - b : 0; }

static uint64_t milliseconds(clockid_t clock) {
  struct timespec time = {0};
  clock_gettime(clock, &time);
  return time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

/* The start of a file; empty if it is gone. */
static const char *text_of(const char *path) {
  static char text[8192];
  int fd = open(path, O_RDONLY | O_CLOEXEC);
  ssize_t size = fd < 0 ? 0 : read(fd, text, sizeof text - 1);
  if (fd >= 0) close(fd);
  text[size < 0 ? 0 : size] = '\0';
  return text;
}

/* Of one thread, or with no `tid`, of the whole process. */
static const char *task_file(pid_t pid, pid_t tid, const char *name) {
  char path[96];
  if (tid) snprintf(path, sizeof path, "/proc/%d/task/%d/%s", pid, tid, name);
  else snprintf(path, sizeof path, "/proc/%d/%s", pid, name);
  return text_of(path);
}

/* Since the boot. Time that a hypervisor gave to other machines counts as busy. */
static struct cores all_cores(void) {
  unsigned long long user, nice, system, idle, disk, irq, softirq, stolen, tick_ms = 1000 / sysconf(_SC_CLK_TCK);
  if (sscanf(text_of("/proc/stat"), "cpu %llu %llu %llu %llu %llu %llu %llu %llu", &user, &nice, &system, &idle,
             &disk, &irq, &softirq, &stolen) != 8)
    return (struct cores){0, 0};
  return (struct cores){(user + nice + system + irq + softirq + stolen) * tick_ms, (idle + disk) * tick_ms};
}

static uint64_t number_after(const char *text, const char *label) {
  const char *found = strstr(text, label);
  return found ? strtoull(found + strlen(label), NULL, 10) : 0;
}

static pid_t next_id(DIR *folder) {
  for (struct dirent *entry; folder && (entry = readdir(folder));)
    if (atoi(entry->d_name) > 0) return atoi(entry->d_name);
  if (folder) closedir(folder);
  return 0;
}

static void add_process(struct usage *usage, pid_t pid) {
  clockid_t clock;
  if (clock_getcpuclockid(pid, &clock) == 0) usage->cpu_ms += milliseconds(clock);
  char path[32];
  snprintf(path, sizeof path, "/proc/%d/task", pid);
  DIR *threads = opendir(path);
  uint64_t memory_kib = 0;
  for (pid_t tid; (tid = next_id(threads)); usage->threads++) {
    /* Any thread knows the memory, except a main thread that has left the others running. */
    if (memory_kib && (usage->awake || usage->threads > MAX_THREADS)) continue;
    const char *status = task_file(pid, tid, "status");
    memory_kib = larger(memory_kib, larger(number_after(status, "\nVmHWM:"), number_after(status, "\nVmPTE:")));
    usage->awake |= strstr(status, "\nState:\tR") || strstr(status, "\nState:\tD");
  }
  usage->memory_kib += memory_kib;
  usage->processes++;
}

static struct usage sample(const struct job *job, pid_t child) {
  struct usage usage = {0};
  if (job->request.role == SOLUTION) {
    add_process(&usage, child);
    return usage;
  }
  DIR *processes = opendir("/proc");
  for (pid_t pid; (pid = next_id(processes));)
    if (getpgid(pid) == child) add_process(&usage, pid);
  return usage;
}

static uint64_t stored_bytes(const struct job *job) {
  uint64_t bytes = 0;
  struct stat status;
  for (int i = 1; i < STREAMS; i++)
    if (fstat(job->streams[i], &status) == 0) bytes += status.st_size;
  DIR *folder = opendir(job->scratch);
  if (!folder) return bytes;
  for (struct dirent *entry; (entry = readdir(folder));)
    if (entry->d_type != DT_DIR && !fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW))
      bytes += larger(status.st_size, BYTES_PER_FILE);
  closedir(folder);
  return excess(bytes, *job->input_file ? job->request.input_bytes : 0);
}

static bool too_much_output(const struct job *job, uint64_t bytes) {
  return bytes > job->request.output_kib * (uint64_t)1024;
}

static enum stop limit_passed(const struct job *job, pid_t child, uint64_t gap_ms, struct report *report) {
  const struct request *limits = &job->request;
  struct usage usage = sample(job, child);
  if (!usage.awake) report->asleep_ms += gap_ms - excess(gap_ms, LONGEST_GAP_MS);
  report->memory_kib = larger(report->memory_kib, usage.memory_kib);
  if (usage.memory_kib > limits->memory_kib) return MEMORY;
  /* The count of bytes written also sees files that were deleted while open. */
  uint64_t written = number_after(task_file(child, 0, "io"), "wchar:");
  if (too_much_output(job, larger(written, stored_bytes(job)))) return OUTPUT;
  if (usage.processes > MAX_PROCESSES || usage.threads > MAX_THREADS) return TASKS;
  if (usage.cpu_ms > limits->cpu_ms) return CPU;
  /* Time spent waiting for a free core is the machine's doing, not the program's. */
  if (usage.cpu_ms + report->asleep_ms > limits->wall_ms) return WALL;
  if (report->wall_ms > (uint64_t)limits->wall_ms * MAX_WALL_STRETCH) return WALL;
  return ENDED_BY_ITSELF;
}

/* Leaves the child unreaped, so that its id cannot be reused before its group is killed. */
static bool has_ended(pid_t child, int child_events) {
  struct signalfd_siginfo event;
  siginfo_t ended = {0};
  return read(child_events, &event, sizeof event) > 0 &&
         waitid(P_PID, child, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid == child;
}

void watch(const struct job *job, pid_t child, int child_events, struct report *report) {
  uint64_t start = milliseconds(CLOCK_MONOTONIC), sampled = 0;
  int tick = job->request.role == SOLUTION ? SOLUTION_TICK_MS : TOOL_TICK_MS;
  struct cores before = {0, 0};
  while (report->stop == ENDED_BY_ITSELF) {
    struct pollfd events[] = {{child_events, POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}};
    poll(events, 2, tick);
    report->wall_ms = milliseconds(CLOCK_MONOTONIC) - start;
    if (events[0].revents && has_ended(child, child_events)) break;
    /* During a run, the harness has only two things to say: cancel, or goodbye. */
    if (events[1].revents) report->stop = CANCELLED;
    else if (report->wall_ms >= sampled + tick) {
      if (!sampled) before = all_cores();
      report->stop = limit_passed(job, child, report->wall_ms - sampled, report);
      sampled = report->wall_ms;
    }
  }

  kill(-child, SIGKILL);
  kill(child, SIGKILL);
  int status;
  struct rusage total;
  if (wait4(child, &status, 0, &total) < 0) fail("wait4");
  while (waitpid(-child, NULL, 0) > 0) continue;

  report->exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  report->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  report->cpu_ms = (total.ru_utime.tv_sec + total.ru_stime.tv_sec) * 1000 +
                   (total.ru_utime.tv_usec + total.ru_stime.tv_usec + 500) / 1000;
  report->memory_kib = larger(report->memory_kib, total.ru_maxrss);
  if (sampled) {
    struct cores after = all_cores();
    report->others_ms = excess(after.busy_ms, before.busy_ms + report->cpu_ms);
    report->idle_ms = excess(after.idle_ms, before.idle_ms);
  }
  if (report->stop != ENDED_BY_ITSELF) return;
  if (report->memory_kib > job->request.memory_kib || report->signal == SIGSYS) report->stop = MEMORY;
  else if (report->signal == SIGXFSZ || too_much_output(job, stored_bytes(job))) report->stop = OUTPUT;
}
