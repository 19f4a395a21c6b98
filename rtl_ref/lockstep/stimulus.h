/* The two sources of edges. Each opens a pair, plays one run on it and closes it, and plays the
 * same run when called again. */
#ifndef RTL_STIMULUS_H
#define RTL_STIMULUS_H

#include "lockstep/pair.h"

typedef struct run {
    const bu979x_part *part; /* a script sets it, if it is NULL */
    uint64_t seed;
    const char *script; /* NULL for random traffic */
    uint64_t edges;     /* random traffic ends when the tally has reached this */
    bool cut_short;     /* set if a script ran for longer than the reference can tick */
    mismatch mismatch;
    bu979x_error error;
} run;

/* False, with `error` set, if the run could not be played. */
bool play_traffic(run *r, tally *t, window *w);
bool play_script(run *r, tally *t, window *w);

#endif
