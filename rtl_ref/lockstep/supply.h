/* The analogue part of power-on, which the reference chip leaves to its surroundings: when VDD is
 * up, and whether the datasheet promises a power-on reset. */
#ifndef RTL_SUPPLY_H
#define RTL_SUPPLY_H

#include "bu979x/chip.h"

typedef struct por_limits {
    uint64_t ramp_min_ns, ramp_max_ns; /* tR and tF, both ends allowed */
    uint64_t off_min_ns;               /* tOFF */
    uint32_t bottom_max_mv;            /* Vbot */
} por_limits;

/* Zeros are a supply that has been off for long, but for `on_at_ns`. */
typedef struct supply {
    uint64_t on_at_ns;      /* when the rise under way ends, or BU979X_NEVER */
    uint64_t drained_at_ns; /* when a rise may start, or BU979X_NEVER after a poor fall */
    bool good_rise;
} supply;

enum {
    SUPPLY_ON_MV = 1500
};

const por_limits *por_limits_of(const bu979x_part *part);

/* VDD starts towards `mv`. */
void supply_ramp(supply *s, const bu979x_part *part, bool powered, uint64_t now_ns, uint32_t mv,
                 uint64_t ramp_ns);

#endif
