#include "avr/helper.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/command.h"

extern char **environ;

/* Relative to our own file, so that an installation can be moved. In the build tree the helper
 * lies beside it. */
static bool find_helper(char path[PATH_MAX]) {
    static const char *const places[] = {HELPER_FOLDER "/" HELPER_NAME, HELPER_NAME};
    char self[PATH_MAX];
    const ssize_t length = readlink("/proc/self/exe", self, sizeof self - 1);
    self[length > 0 ? length : 0] = '\0';
    char *slash = strrchr(self, '/');
    if (slash == NULL) {
        return false;
    }
    *slash = '\0';
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        if (snprintf(path, PATH_MAX, "%s/%s", self, places[i]) < PATH_MAX &&
            access(path, X_OK) == 0) {
            return true;
        }
    }
    return false;
}

/* Returns 0 or an errno. simavr prints to standard output, which may be carrying the report. */
static int spawn(pid_t *pid, char *const arguments[], int socket) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0) {
        return error;
    }
    error = posix_spawn_file_actions_adddup2(&actions, socket, HELPER_SOCKET);
    if (error == 0) {
        error = posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    }
    if (error == 0) {
        error = posix_spawn(pid, arguments[0], &actions, NULL, arguments, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

bool helper_start(helper *process, const char *firmware, const char *mcu,
                  const helper_setup *setup) {
    char path[PATH_MAX];
    if (!find_helper(path)) {
        say("bu979x: avr needs its helper, " HELPER_FOLDER "/" HELPER_NAME " from the folder of "
            "bu979x; install libsimavr-dev and libelf-dev, then build and install bu979x again");
        return false;
    }
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        say("bu979x: cannot start %s: %s", path, strerror(errno));
        return false;
    }
    /* The helper must not hold our end, or it would outlive us. */
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    char *const arguments[] = {path, (char *)firmware, (char *)mcu, NULL};
    process->socket = fdopen(ends[0], "r");
    const int error = process->socket ? spawn(&process->pid, arguments, ends[1]) : errno;
    close(ends[1]);
    if (error != 0) {
        say("bu979x: cannot start %s: %s", path, strerror(error));
        if (process->socket != NULL) {
            fclose(process->socket);
        }
        return false;
    }
    /* Here and in helper_answer, a helper that has gone shows at the next read. */
    send(ends[0], setup, sizeof *setup, MSG_NOSIGNAL);
    return true;
}

bool helper_read(helper *process) {
    helper_message *message = &process->message;
    if (fread(message, sizeof *message, 1, process->socket) != 1 ||
        message->length > HELPER_TEXT_MAX) {
        return false;
    }
    process->text[message->length] = '\0';
    return fread(process->text, 1, message->length, process->socket) == message->length;
}

void helper_answer(const helper *process, bool sda_high) {
    const uint8_t answer = sda_high;
    send(fileno(process->socket), &answer, 1, MSG_NOSIGNAL);
}

void helper_stop(helper *process, bool lost) {
    int status = 0;
    kill(process->pid, SIGKILL);
    while (waitpid(process->pid, &status, 0) < 0 && errno == EINTR) {
    }
    fclose(process->socket);
    if (lost && WIFSIGNALED(status)) {
        say("bu979x: the simulated processor was lost: " HELPER_NAME " ended on signal %d (%s)",
            WTERMSIG(status), strsignal(WTERMSIG(status)));
    } else if (lost) {
        say("bu979x: the simulated processor was lost: " HELPER_NAME " ended with status %d",
            WEXITSTATUS(status));
    }
}
