/* What the stimulus reached, as seen on the reference chip's ports. */
#ifndef RTL_COVERAGE_H
#define RTL_COVERAGE_H

#include <stdio.h>

#include "bu979x/part.h"
#include "lockstep/rtl_chip.h"

/* Each goal has numbered bins; coverage.c says which ones a part must reach. */
typedef enum goal {
    GOAL_COMMAND,
    GOAL_ADDRESS_WRITTEN,
    GOAL_WRAP,
    GOAL_COMMAND_CUT,
    GOAL_NIBBLE_CUT,
    GOAL_COMMAND_RESTARTED,
    GOAL_NIBBLE_RESTARTED,
    GOAL_SLAVE_BIT_WRONG,
    GOAL_COMMAND_AT_CSB,
    GOAL_DISPLAY_STARTS,
    GOAL_DISPLAY_BLANKS,
    GOAL_DISPLAY_RESUMES,
    GOAL_DISPLAY_STOPS,
    GOAL_RESET_IN_SCAN,
    GOAL_POWER_OFF_IN_SCAN,
    GOAL_INHB_IN_SLOT,
    GOAL_CLOCK_SWITCH,
    GOAL_CLOCK_STALL,
    GOAL_FRAME_RATE,
    GOAL_WAVEFORM,
    GOAL_ALL_PIXELS,
    GOAL_BLINK_DARK,
    GOAL_POWER_ON,
    GOAL_LONG_JUMP,
    GOAL_COUNT
} goal;

/* The ports before an edge. */
typedef struct probes {
    uint16_t registers, receiver;
    uint8_t address, scan, slot, inhb, csb;
} probes;

typedef struct coverage {
    uint64_t hits[GOAL_COUNT][256];
} coverage;

static inline probes probes_of(const rtl_ports *p) {
    return (probes){*p->registers, *p->receiver, *p->address, *p->scan,
                    *p->slot,      *p->inhb,     *p->csb};
}

void coverage_pin_edge(coverage *c, const probes *before, const rtl_ports *after);

/* For a clock edge that changed the slot or the scan. */
void coverage_slot_edge(coverage *c, const probes *before, const rtl_ports *after);

/* Names the bins that were missed on `misses`, and returns how many. `table` may be NULL. */
unsigned coverage_report(const coverage *c, const bu979x_part *part, FILE *misses, FILE *table);

#endif
