/* The least that running a test can cost: fork, exec and wait. Arguments: the program, then the input files. */
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int count, char **arguments) {
  for (int i = 2; i < count; i++) {
    if (fork() == 0) {
      dup2(open(arguments[i], O_RDONLY), 0);
      dup2(open("/dev/null", O_WRONLY), 1);
      execl(arguments[1], arguments[1], (char *)0);
      _exit(1);
    }
    int status;
    if (wait(&status) < 0 || status != 0) return 1;
  }
}
