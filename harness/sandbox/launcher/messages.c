/* Requests from the harness on stdin, and reports to it on stdout. */
#include "launcher.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static char buffer[1 << 16];
static size_t buffered;
static int spare_streams[STREAMS];
static bool has_spare_streams;

void receive(void *into, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t count = read(STDIN_FILENO, (char *)into + done, size - done);
    if (count <= 0) exit(0);
    done += count;
  }
}

void write_all(int fd, const void *from, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t count = write(fd, (const char *)from + done, size - done);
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
void prepare_streams(void) {
  if (has_spare_streams) return;
  for (int i = 0; i < STREAMS; i++)
    if ((spare_streams[i] = memfd_create("stream", MFD_CLOEXEC)) < 0) fail("memfd_create");
  has_spare_streams = true;
}

void receive_job(struct job *job) {
  char *cursor = job->strings = malloc(job->request.string_bytes);
  if (!cursor) fail("malloc");
  receive(cursor, job->request.string_bytes);
  job->scratch = next_string(&cursor);
  job->folder = next_string(&cursor);
  job->input_file = next_string(&cursor);
  job->output_file = next_string(&cursor);
  if (job->request.role == SOLUTION) job->scratch = job->own_scratch;
  if (!*job->folder) job->folder = job->scratch;
  job->arguments = next_list(&cursor);
  job->environment = next_list(&cursor);
  job->readable = next_list(&cursor);
  prepare_streams();
  memcpy(job->streams, spare_streams, sizeof spare_streams);
  has_spare_streams = false;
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

void release_job(struct job *job) {
  for (int i = 0; i < STREAMS; i++) close(job->streams[i]);
  for (int i = 0; i < PROC_FILES; i++) close(job->held[i]);
  free(job->strings);
  free(job->arguments);
  free(job->environment);
  free(job->readable);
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

/* What a program wrote to its output file is reported as its side output. */
static void take_output_file(struct job *job) {
  struct stat status;
  int fd = open_in_scratch(job, job->output_file, O_RDONLY);
  if (fd < 0) return;
  if (!fstat(fd, &status) && S_ISREG(status.st_mode)) dup3(fd, job->streams[STREAMS - 1], O_CLOEXEC);
  close(fd);
}

/* Of a stream that is too long, both ends are sent: a compiler's first error, a crash's last words. */
void send_report(struct job *job) {
  struct report *report = &job->report;
  take_output_file(job);
  off_t sizes[STREAMS - 1];
  for (int i = 0; i < STREAMS - 1; i++) {
    sizes[i] = lseek(job->streams[i + 1], 0, SEEK_END);
    uint32_t keep = report->stop == OUTPUT ? 0 : job->request.keep_bytes[i];
    report->kept_bytes[i] = sizes[i] < keep ? sizes[i] : keep;
  }
  memcpy(buffer, report, sizeof *report);
  buffered = sizeof *report;
  for (int i = 0; i < STREAMS - 1; i++) {
    uint32_t tail = report->kept_bytes[i] / 2;
    send_part(job->streams[i + 1], 0, report->kept_bytes[i] - tail);
    send_part(job->streams[i + 1], sizes[i] - tail, tail);
  }
  flush();
}
