/* What the launcher's parts share. protocol.ts is the other end of both structs. */
#ifndef COASTER_LAUNCHER_H
#define COASTER_LAUNCHER_H

#define _GNU_SOURCE
#include <limits.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

/* A solution is one process with a scratch folder that is thrown away.
   A tool, such as a compiler, may start helpers, and what it writes is kept. */
enum role { CANCEL, SOLUTION, TOOL };

enum stop { ENDED_BY_ITSELF, CPU, WALL, MEMORY, OUTPUT, TASKS, DEADLOCK, CANCELLED, NOT_STARTED };

/* What this kernel will not do. gaps.ts has the words for each. */
enum gap {
  NO_RUN_LIMITS = 1 << 0,
  NO_OTHER_LIMITS = 1 << 1,
  NO_SMALL_PAGES = 1 << 2,
  NO_PEAK_MEMORY = 1 << 3,
  NO_LOAD = 1 << 4,
  NO_WAITS = 1 << 5,
  NO_ORPHANS = 1 << 6,
};

/* The program's descriptors 0 to 3: stdin, stdout, stderr and the side output. */
enum { STREAMS = 4 };

/* An interactor's partners are the processes of a solution. It has a pipe to each, and one from each. */
enum { MAX_PARTNERS = 16, MAX_PIPES = 2 * MAX_PARTNERS };

/* Followed by NUL-ended strings (a tool's scratch, the working folder, the names of an input and an
   output file, then three lists that each end in a lone NUL: arguments, environment, readable paths),
   then by the input, and then by the requests of its partners. */
struct request {
  uint32_t role, cpu_ms, wall_ms, memory_kib, stack_kib, output_kib;
  uint32_t keep_bytes[STREAMS - 1];
  /* With `by_path`, it opens its pipes itself, from /proc/self/fd/4 on. Otherwise they are stdin and stdout. */
  uint32_t partners, by_path, record;
  /* A solution that sets out to start a process is ended with SIGSYS, instead of being refused. */
  uint32_t end_on_fork;
  uint32_t string_bytes, input_bytes;
};

/* One for each program as it ends, followed by the kept bytes of each output stream. */
struct report {
  uint32_t index, stop, exit_code, signal, cpu_ms, wall_ms, memory_kib;
  /* How long it slept, and what the machine's cores did meanwhile besides running it. */
  uint32_t asleep_ms, others_ms, idle_ms;
  /* It was waiting when it was shown the end of a partner's output. */
  uint32_t saw_end;
  uint32_t kept_bytes[STREAMS - 1];
};

/* How many of its own files in /proc a program may read. */
enum { PROC_FILES = 4 };

struct job {
  struct request request;
  char *strings, *scratch, *folder, *input_file, *output_file;
  char **arguments, **environment, **readable;
  int streams[STREAMS];
  int held[PROC_FILES];
  char own_scratch[PATH_MAX];
  /* 0 once it has ended. */
  pid_t pid;
  struct report report;
};

/* What runs together: one program, or an interactor and then its partners. */
struct group {
  int count;
  struct job jobs[1 + MAX_PARTNERS];
};

/* What can wake a sleeping program. */
struct waits {
  /* Some thread waits to read from another program, or to write to one. */
  bool on_pipe;
  /* Some thread has a timeout or is sleeping, or a timer may be set. */
  bool timed;
  /* The length of the shortest of those, or 0 if that is not known. */
  uint64_t timer_ms;
  /* The kernel does not say. */
  bool unknown;
};

struct usage {
  uint64_t cpu_ns, memory_kib, processes, threads;
  /* Some thread is on a core, or is waiting for one or for the disk. */
  bool awake;
  /* Filled in only if usage_of() is asked to look `closely`. */
  struct waits waits;
};

struct cores {
  uint64_t busy_ms, idle_ms;
};

static inline uint64_t larger(uint64_t a, uint64_t b) { return a > b ? a : b; }
static inline uint64_t excess(uint64_t a, uint64_t b) { return a > b ? a - b : 0; }

/* launcher.c: reports the failed step with errno, and exits. */
_Noreturn void fail(const char *step);

/* messages.c */
void receive(void *into, size_t size);
void write_all(int fd, const void *from, size_t size);
void prepare_streams(void);
void receive_job(struct job *job);
void release_job(struct job *job);
void send_report(struct job *job);

/* files.c */
/* Returns the version of its ABI, or 0 if there is none. */
int prepare_landlock(void);
void confine_files(const struct job *job);
void hold_proc_files(struct job *job, pid_t child);

/* calls.c */
void confine_launcher_calls(void);
void confine_program_calls(const struct request *request);

/* inherited.c */
/* Returns the gaps that it met. */
uint32_t forget_inherited(void);
void limit_resources(const struct request *request);

/* usage.c */
uint64_t nanoseconds(clockid_t clock);
/* The start of a file in /proc, until the next call. It is one thread's, or with no `tid`, the whole process's. */
const char *task_file(pid_t pid, pid_t tid, const char *name);
uint32_t gaps_in_proc(void);
struct cores all_cores(void);
struct usage usage_of(const struct job *job, bool closely);
uint64_t stored_bytes(const struct job *job);
uint64_t written_bytes(const struct job *job);

/* waits.c */
/* The inode of the pipe that a descriptor leads to, or 0 if it leads to none. */
ino_t pipe_behind(pid_t pid, int fd);
void add_thread_waits(struct waits *waits, pid_t pid, pid_t tid);
void add_process_timers(struct waits *waits, pid_t pid);

/* pipes.c */
void open_pipes(const struct group *group);
void take_pipes(const struct job *job);
void release_pipes_of(int index);
int pipe_events(struct pollfd *events);
bool move_data(void);
bool is_conversation_pipe(ino_t inode);
bool show_next_end(struct group *group, bool all_blocked, bool all_listening);
void close_pipes(void);

/* watch.c */
void watch(struct group *group, int child_events);

#endif
