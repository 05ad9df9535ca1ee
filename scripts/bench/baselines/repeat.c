/* Starts a command again and again, and waits for it each time. Arguments: how often, then the command. */
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int count, char **arguments) {
  for (int left = count > 2 ? atoi(arguments[1]) : 0; left > 0; left--) {
    if (fork() == 0) _exit(execv(arguments[2], arguments + 2) != 0);
    int status;
    if (wait(&status) < 0 || status != 0) return 1;
  }
}
