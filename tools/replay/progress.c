#include "replay/progress.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum {
    FIRST_DELAY_MS = 300,
    INTERVAL_MS = 100
};

static uint64_t clock_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

progress progress_begin(void) {
    return (progress){.on_terminal = isatty(STDERR_FILENO), .next_ms = clock_ms() + FIRST_DELAY_MS};
}

/* The text is short and leaves the cursor before it, so any other line overwrites it whole. */
void progress_show(progress *meter, double fraction, uint64_t time_ns) {
    if (!meter->on_terminal || clock_ms() < meter->next_ms)
        return;
    meter->next_ms = clock_ms() + INTERVAL_MS;
    meter->drawn = true;
    if (fraction >= 0)
        fprintf(stderr, "replaying %3d %%\r", (int)(fraction * 100));
    else
        fprintf(stderr, "replayed %4" PRIu64 " s\r", time_ns / 1000000000);
}

void progress_clear(progress *meter) {
    if (meter->drawn)
        fprintf(stderr, "%20s\r", "");
    meter->drawn = false;
}
