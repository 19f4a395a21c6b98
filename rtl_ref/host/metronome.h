/* When the edges of a clock fall: edge k = 1, 2, ... is ceil(k * 1e9 / rate) ns after its start. */
#ifndef RTL_METRONOME_H
#define RTL_METRONOME_H

#include "bu979x/chip.h"

typedef struct metronome {
    uint64_t next_ns; /* BU979X_NEVER when stopped */
    uint32_t rate;    /* edges a second */
    uint32_t period_ns;
    uint32_t period_rest; /* this and `slack` are in 1/rate ns */
    uint32_t slack;       /* by which next_ns was rounded up */
} metronome;

static inline void metronome_step(metronome *m) {
    m->next_ns += m->period_ns;
    if (m->slack < m->period_rest) {
        m->slack += m->rate;
        m->next_ns++;
    }
    m->slack -= m->period_rest;
}

/* A rate of 0 stops it. */
static inline metronome metronome_start(uint64_t now_ns, uint32_t rate) {
    metronome m = {BU979X_NEVER, rate, 0, 0, 0};
    if (rate != 0) {
        m.next_ns = now_ns;
        m.period_ns = 1000000000U / rate;
        m.period_rest = 1000000000U % rate;
        metronome_step(&m);
    }
    return m;
}

/* The pattern of edges repeats every second. */
static inline void metronome_skip(metronome *m, uint64_t seconds) {
    if (m->rate != 0)
        m->next_ns += BU979X_SECONDS(seconds);
}

#endif
