/* A bus master with bad habits, and the dice that it and the traffic generator throw. */
#ifndef RTL_MASTER_H
#define RTL_MASTER_H

#include "lockstep/pair.h"

typedef struct master {
    pair *pair;
    uint64_t dice;
    pace pace;
    uint32_t gap_ns; /* the longest time between two edges */
    bool idle_high;  /* SPI mode 3 */
    unsigned bits;   /* since the start of the transaction */
} master;

/* 0 to `count` - 1. The generator is SplitMix64. */
static inline uint64_t roll(master *m, uint64_t count) {
    uint64_t z = m->dice += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return (z ^ z >> 31) % count;
}

static inline bool one_in(master *m, uint64_t count) {
    return roll(m, count) == 0;
}

/* Waits up to `gap_ns`, then sets the pin. */
void master_pin(master *m, bu979x_pin pin, bool high);

/* From any state of the bus. On 2-wire, `slave` follows START. */
void master_start(master *m, uint8_t slave);

/* The top `count` bits. On 2-wire an ACK clock comes before each new byte. */
void master_bits(master *m, uint8_t byte, unsigned count);

/* On 2-wire, `careful` first gives the ACK clock that may be due. */
void master_stop(master *m, bool careful);

/* Edges on the bus pins in no order at all. */
void master_noise(master *m, unsigned edges);

#endif
