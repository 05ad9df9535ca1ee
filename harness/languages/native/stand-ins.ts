import { writeFiles } from '../grader.js';

/** The C library's own insists on /tmp, which the sandbox keeps closed. */
const TMPFILE = `#include <stdio.h>
#include <stdlib.h>
FILE* tmpfile(void) {
  char name[] = "tmpXXXXXX";
  int fd = mkstemp(name);
  return fd < 0 || remove(name) ? NULL : fdopen(fd, "w+");
}
`;

/** Sources to link in, for those of the standard functions in `called` that would not work in the sandbox. */
export function standInsFor(folder: string, called: string[]): string[] {
  const files: Record<string, string> = called.includes('tmpfile') ? { 'tmpfile.c': TMPFILE } : {};
  writeFiles(folder, files);
  return Object.keys(files);
}
