#include "cli/signals.h"

#include <stddef.h>

volatile sig_atomic_t stop_signal;

static void note_stop(int number) {
    stop_signal = number;
}

/* Unlike SIG_IGN, a handler is not inherited by the programs that we start. */
static void carry_on(int number) {
    (void)number;
}

/* A signal that the caller ignores, as nohup does, stays ignored. */
static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {0};
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler == SIG_IGN)
        return;
    action.sa_handler = handler;
    action.sa_flags = 0;
    sigaction(number, &action, NULL);
}

void signals_catch_stop(void) {
    handle(SIGINT, note_stop);
    handle(SIGTERM, note_stop);
    handle(SIGHUP, note_stop);
}

void signals_survive_write_errors(void) {
    handle(SIGPIPE, carry_on);
    handle(SIGXFSZ, carry_on);
}

void signals_end_if_stopped(void) {
    if (stop_signal) {
        (void)signal(stop_signal, SIG_DFL);
        (void)raise(stop_signal);
    }
}
