/* What the launcher's parts share. protocol.ts is the other end of both structs. */
#ifndef COASTER_LAUNCHER_H
#define COASTER_LAUNCHER_H

#define _GNU_SOURCE
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

/* A solution is one process with a scratch folder that is thrown away.
   A tool, such as a compiler, may start helpers, and what it writes is kept. */
enum role { CANCEL, SOLUTION, TOOL };

enum stop { ENDED_BY_ITSELF, CPU, WALL, MEMORY, OUTPUT, TASKS, CANCELLED, NOT_STARTED };

/* The program's descriptors 0 to 3: stdin, stdout, stderr and a grader's answer. */
enum { STREAMS = 4 };

/* Followed by NUL-ended strings (a tool's scratch and working folders, the names of an input and an
   output file, then three lists that each end in a lone NUL: arguments, environment, readable paths),
   and then by the input. */
struct request {
  uint32_t role, cpu_ms, wall_ms, memory_kib, stack_kib, output_kib;
  uint32_t keep_bytes[STREAMS - 1];
  uint32_t string_bytes, input_bytes;
};

/* Followed by the kept bytes of each output stream. */
struct report {
  uint32_t stop, exit_code, signal, cpu_ms, wall_ms, memory_kib;
  /* How long it slept, and what the machine's cores did meanwhile besides running it. */
  uint32_t asleep_ms, others_ms, idle_ms;
  uint32_t kept_bytes[STREAMS - 1];
};

/* How many files in /proc a program may read. */
enum { PROC_FILES = 7 };

struct job {
  struct request request;
  char *strings, *scratch, *folder, *input_file, *output_file;
  char **arguments, **environment, **readable;
  int streams[STREAMS];
  int held[PROC_FILES];
};

/* launcher.c: reports the failed step with errno, and exits. */
_Noreturn void fail(const char *step);

/* files.c */
int landlock_abi(void);
void confine_files(const struct job *job);
void hold_proc_files(struct job *job, pid_t child);

/* calls.c */
void confine_launcher_calls(void);
void confine_program_calls(enum role role);

/* inherited.c */
void forget_inherited(void);
void limit_resources(const struct request *request);

/* watch.c */
void watch(const struct job *job, pid_t child, int child_events, struct report *report);

#endif
