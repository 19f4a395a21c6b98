#include "lockstep/coverage.h"

#include <inttypes.h>

#include "host/ports.h"

typedef struct receiver {
    rtl_phase phase;
    bool command_taken;
    unsigned bit_count;
    unsigned shifter;
} receiver;

static receiver receiver_of(unsigned port) {
    return (receiver){(rtl_phase)(port >> 12), rtl_flag(port, 11), port >> 8 & 7U, port & 0xFFU};
}

static void count_serial(coverage *c, const probes *before, const rtl_ports *after) {
    const receiver was = receiver_of(before->receiver), is = receiver_of(*after->receiver);
    const bool same_phase = was.phase == is.phase;

    if (is.command_taken && !was.command_taken) {
        c->hits[GOAL_COMMAND][is.shifter]++;
        c->hits[GOAL_COMMAND_AT_CSB][0] += *after->csb != before->csb;
    } else if (was.phase == RTL_DATA && same_phase && *after->address != before->address) {
        c->hits[GOAL_ADDRESS_WRITTEN][before->address]++;
        c->hits[GOAL_WRAP][0] += *after->address == 0;
    } else if (was.phase == RTL_COMMAND && is.phase < RTL_COMMAND) {
        c->hits[is.phase == RTL_DEAF ? GOAL_COMMAND_CUT : GOAL_COMMAND_RESTARTED][was.bit_count]++;
    } else if (was.phase == RTL_DATA && is.phase < RTL_COMMAND) {
        c->hits[is.phase == RTL_DEAF ? GOAL_NIBBLE_CUT : GOAL_NIBBLE_RESTARTED][was.bit_count]++;
    } else if (was.phase == RTL_SLAVE && is.phase == RTL_DEAF && is.bit_count != was.bit_count) {
        for (unsigned bit = 0; bit < 8; bit++)
            c->hits[GOAL_SLAVE_BIT_WRONG][bit] += (is.shifter ^ 1U << bit) == 0x7C;
    }
}

void coverage_pin_edge(coverage *c, const probes *before, const rtl_ports *after) {
    if (before->receiver != *after->receiver)
        count_serial(c, before, after);
    if (before->scan == RTL_STOPPED)
        return;
    if (*after->scan == RTL_STOPPED)
        c->hits[GOAL_RESET_IN_SCAN][before->scan]++;
    else if (rtl_flag(before->registers ^ *after->registers, RTL_EXTERNAL_CLOCK))
        c->hits[GOAL_CLOCK_SWITCH][rtl_flag(*after->registers, RTL_EXTERNAL_CLOCK)]++;
    if (before->inhb != *after->inhb)
        c->hits[GOAL_INHB_IN_SLOT][before->slot * 2 + *after->inhb]++;
}

void coverage_slot_edge(coverage *c, const probes *before, const rtl_ports *after) {
    const unsigned r = *after->registers;
    if (*after->scan == RTL_DATA_FRAME) {
        c->hits[GOAL_DISPLAY_STARTS][0] += before->scan == RTL_STOPPED;
        c->hits[GOAL_DISPLAY_RESUMES][0] += before->scan == RTL_OFF_FRAME;
        c->hits[GOAL_ALL_PIXELS][r >> RTL_ALL_OFF & 3U]++;
        c->hits[GOAL_BLINK_DARK][r >> RTL_BLINK & 3U] += *after->blink_dark;
    } else if (*after->scan != before->scan) {
        c->hits[*after->scan == RTL_STOPPED ? GOAL_DISPLAY_STOPS : GOAL_DISPLAY_BLANKS][0]++;
    }
    if (*after->scan == RTL_DATA_FRAME && *after->slot == 0) {
        c->hits[GOAL_FRAME_RATE][rtl_flag(r, RTL_FRSEL) * 4U + (r >> RTL_FRAME_RATE & 3U)]++;
        c->hits[GOAL_WAVEFORM]
               [rtl_flag(r, RTL_HALF_BIAS) * 2U + rtl_flag(r, RTL_FRAME_INVERSION)]++;
    }
}

typedef struct bins {
    const char *name;
    bool applies;
    unsigned first, last;
} bins;

unsigned coverage_report(const coverage *c, const bu979x_part *part, FILE *misses, FILE *table) {
    const bool two_wire = part->bus == BU979X_BUS_2WIRE;
    const bins goals[GOAL_COUNT] = {
        [GOAL_COMMAND] = {"command byte", true, 0, 255},
        [GOAL_ADDRESS_WRITTEN] = {"address written", true, 0, part->last_address},
        [GOAL_WRAP] = {"address wrap", true, 0, 0},
        [GOAL_COMMAND_CUT] = {"command ended by STOP or CSB after n bits", true, 0, 7},
        [GOAL_NIBBLE_CUT] = {"data byte ended by STOP or CSB after n bits", true, 0, 7},
        [GOAL_COMMAND_RESTARTED] = {"command ended by START after n bits", two_wire, 0, 7},
        [GOAL_NIBBLE_RESTARTED] = {"data byte ended by START after n bits", two_wire, 0, 7},
        [GOAL_SLAVE_BIT_WRONG] = {"slave address wrong in bit n only", two_wire, 0, 7},
        [GOAL_COMMAND_AT_CSB] = {"command delivered by CSB", !two_wire, 0, 0},
        [GOAL_DISPLAY_STARTS] = {"scan starts", true, 0, 0},
        [GOAL_DISPLAY_BLANKS] = {"OFF frame starts", true, 0, 0},
        [GOAL_DISPLAY_RESUMES] = {"display resumes after the OFF frame", true, 0, 0},
        [GOAL_DISPLAY_STOPS] = {"scan stops after the OFF frame", true, 0, 0},
        [GOAL_RESET_IN_SCAN] = {"software reset in a data or OFF frame", true, 1, 2},
        [GOAL_POWER_OFF_IN_SCAN] = {"power off in a data or OFF frame", true, 1, 2},
        [GOAL_INHB_IN_SLOT] = {"INHb falls or rises in each slot", !two_wire, 0, 7},
        [GOAL_CLOCK_SWITCH] = {"clock switch in a frame", true, 0, 1},
        [GOAL_CLOCK_STALL] = {"clock stall in a data or OFF frame", true, 1, 2},
        [GOAL_FRAME_RATE] = {"frame rate", true, 0, part->has_frsel ? 7 : 3},
        [GOAL_WAVEFORM] = {"bias and inversion", true, 0, part->has_half_bias ? 3 : 1},
        [GOAL_ALL_PIXELS] = {"APCTL setting shown", true, 0, 3},
        [GOAL_BLINK_DARK] = {"blink's dark half", true, 1, 3},
        [GOAL_POWER_ON] = {"failed or good power-on reset", true, 0, 1},
        [GOAL_LONG_JUMP] = {"jump over 16 frames on either clock", true, 0, 1},
    };
    unsigned missed = 0;
    for (size_t g = 0; g < GOAL_COUNT; g++) {
        if (!goals[g].applies)
            continue;
        unsigned empty = 0, first_empty = 0;
        uint64_t least = UINT64_MAX;
        for (unsigned bin = goals[g].first; bin <= goals[g].last; bin++) {
            if (c->hits[g][bin] == 0 && empty++ == 0)
                first_empty = bin;
            if (c->hits[g][bin] < least)
                least = c->hits[g][bin];
        }
        const unsigned count = goals[g].last - goals[g].first + 1;
        if (empty > 0)
            fprintf(misses, "%s: not reached: %s (%u of %u bins, from number %u)\n", part->name,
                    goals[g].name, empty, count, first_empty);
        if (table != NULL)
            fprintf(table, "  %-44s %3u of %3u bins, the rarest %" PRIu64 " times\n", goals[g].name,
                    count - empty, count, least);
        missed += empty;
    }
    return missed;
}
