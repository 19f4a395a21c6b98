/* A chip's life, its time and its pins. */
#include <stdlib.h>
#include <string.h>

#include "state.h"

bu979x_chip *bu979x_create(const bu979x_part *part, const bu979x_options *options) {
    const bu979x_options given = options ? *options : (bu979x_options){0};
    if (!part || (unsigned)given.start > BU979X_START_DISPLAY_ON ||
        given.vdd_mv > BU979X_SUPPLY_MAX_MV || given.vlcd_mv > BU979X_SUPPLY_MAX_MV)
        return NULL;
    bu979x_chip *chip = calloc(1, sizeof *chip);
    if (!chip)
        return NULL;

    const bool two_wire = part->bus == BU979X_BUS_2WIRE;
    chip->part = part;
    chip->resolution_ns = 1;
    memcpy(chip->timing_ns, part->datasheet->timing_ns, sizeof chip->timing_ns);
    for (bu979x_pin pin = 0; pin < BU979X_PIN_COUNT; pin++)
        if (bu979x_pin_name(part, pin))
            chip->pins |= (uint8_t)(1u << pin);
    chip->input[BU979X_PIN_SCL] = chip->input[BU979X_PIN_SDA] = two_wire;
    chip->input[BU979X_PIN_CSB] = chip->input[BU979X_PIN_INHB] = true;
    chip->wire = (wire_state){.scl_rise_ns = LONG_AGO,
                              .scl_fall_ns = LONG_AGO,
                              .data_ns = LONG_AGO,
                              .start_ns = LONG_AGO,
                              .stop_ns = LONG_AGO};
    chip->master.edge_ns = LONG_AGO;
    chip->clock = (clock_state){.internal.edges_per_s = NOMINAL_OSC_HZ,
                                .oscin_rise_ns = LONG_AGO,
                                .oscin_edge_ns = LONG_AGO};
    chip->observers.alarm_ns = BU979X_NEVER;
    bu979x_bus_speed(chip, two_wire ? 100000 : 1000000);
    bu979x_set_glass(chip, NULL, 0);
    buchip_power_begin(chip, &given);
    return chip;
}

void bu979x_destroy(bu979x_chip *chip) {
    free(chip);
}

bu979x_chip *bu979x_clone(const bu979x_chip *chip) {
    bu979x_chip *copy = bu979x_create(chip->part, NULL);
    if (copy)
        bu979x_copy(copy, chip);
    return copy;
}

void bu979x_copy(bu979x_chip *to, const bu979x_chip *from) {
    const observer_list own = to->observers;
    memmove(to, from, sizeof *to);
    to->observers = own;
    to->next_ns = 0;
}

const bu979x_part *bu979x_part_of(const bu979x_chip *chip) {
    return chip->part;
}

uint64_t bu979x_now(const bu979x_chip *chip) {
    return chip->now_ns;
}

static uint64_t next_timer_ns(const bu979x_chip *chip, uint64_t oscin_ns) {
    return earlier(earlier(chip->power.ramp_end_ns, chip->watch.deadline_ns),
                   earlier(chip->observers.alarm_ns, oscin_ns));
}

static uint64_t next_observed_oscin_ns(const bu979x_chip *chip) {
    return chip->observers.kinds & BU979X_EVENT_OSCIN ? buchip_oscin_next_edge_ns(chip)
                                                      : BU979X_NEVER;
}

/* Goes from event to event. The scan's own changes are events only while they matter to someone. */
static void run_until(bu979x_chip *chip, uint64_t end_ns) {
    do {
        if (chip->watch.due)
            buchip_watch(chip);
        const uint64_t oscin_ns = next_observed_oscin_ns(chip);
        uint64_t stop_ns = earlier(end_ns, next_timer_ns(chip, oscin_ns));
        if (!buchip_scan_can_jump(chip))
            stop_ns = earlier(stop_ns, buchip_clock_next_change_ns(chip));
        /* Only an alarm kept across bu979x_copy can lie in the past. */
        if (stop_ns > chip->now_ns)
            chip->now_ns = stop_ns;

        if (oscin_ns == stop_ns)
            EMIT(chip, BU979X_EVENT_OSCIN, .pin = BU979X_PIN_OSCIN,
                 .level = buchip_oscin_level(chip));
        buchip_clock_sync(chip);
        if (chip->power.ramp_end_ns == stop_ns)
            buchip_power_end_ramp(chip);
        if (chip->watch.deadline_ns == stop_ns)
            buchip_watch(chip);
        if (chip->observers.alarm_ns <= chip->now_ns)
            buchip_ring_alarms(chip);
    } while (chip->now_ns < end_ns);

    chip->next_ns = chip->watch.due
                        ? 0
                        : earlier(earlier(next_timer_ns(chip, next_observed_oscin_ns(chip)),
                                          buchip_clock_next_change_ns(chip)),
                                  BU979X_TIME_MAX_NS);
}

bu979x_result bu979x_advance_to(bu979x_chip *chip, uint64_t time_ns) {
    if (time_ns < chip->now_ns)
        return BU979X_BAD_TIME;
    if (time_ns < chip->next_ns)
        chip->now_ns = time_ns;
    else if (time_ns <= BU979X_TIME_MAX_NS)
        run_until(chip, time_ns);
    else
        return BU979X_BAD_TIME;
    return BU979X_OK;
}

bu979x_result bu979x_wait(bu979x_chip *chip, uint64_t duration_ns) {
    /* A sum that wraps lies before the present, and is refused as such. */
    return bu979x_advance_to(chip, chip->now_ns + duration_ns);
}

static bool has_pin(const bu979x_chip *chip, bu979x_pin pin) {
    return (unsigned)pin < BU979X_PIN_COUNT && (chip->pins >> pin & 1);
}

static void set_static_pin(bu979x_chip *chip, bu979x_pin pin, bool high) {
    buchip_clock_sync(chip);
    chip->input[pin] = high;
    touch(chip);
    EMIT(chip, BU979X_EVENT_PIN, .pin = pin, .level = high);
    if (pin == BU979X_PIN_INHB) {
        unsettle(chip);
        outputs_jumped(chip);
    }
}

bu979x_result bu979x_set_pin(bu979x_chip *chip, bu979x_pin pin, bool high) {
    if (!has_pin(chip, pin))
        return BU979X_BAD_PIN;
    if (pin == BU979X_PIN_OSCIN) {
        buchip_oscin_set(chip, high);
        return BU979X_OK;
    }
    if (chip->input[pin] == high)
        return BU979X_OK;
    if (pin > BU979X_PIN_CSB) {
        set_static_pin(chip, pin, high);
        return BU979X_OK;
    }

    chip->input[pin] = high;
    chip->master.edge_ns = chip->now_ns;
    if (pin == BU979X_PIN_SDA && chip->wire.ack)
        return BU979X_OK; /* wired AND */
    EMIT(chip, BU979X_EVENT_PIN, .pin = pin, .level = high);
    if (chip->part->bus == BU979X_BUS_2WIRE) {
        if (pin == BU979X_PIN_SCL)
            buchip_wire2_scl(chip, high);
        else
            buchip_wire2_sda(chip, high);
    } else if (pin == BU979X_PIN_SCL) {
        buchip_wire3_scl(chip, high);
    } else if (pin == BU979X_PIN_SD) {
        buchip_wire3_sd(chip);
    } else {
        buchip_wire3_csb(chip, high);
    }
    return BU979X_OK;
}

bool bu979x_get_pin(const bu979x_chip *chip, bu979x_pin pin) {
    if (pin == BU979X_PIN_OSCIN)
        return buchip_oscin_level(chip);
    return has_pin(chip, pin) && chip->input[pin] && !(pin == BU979X_PIN_SDA && chip->wire.ack);
}

bu979x_result bu979x_preset_pin(bu979x_chip *chip, bu979x_pin pin, bool high) {
    if (!has_pin(chip, pin))
        return BU979X_BAD_PIN;
    if (pin == BU979X_PIN_OSCIN) {
        bu979x_set_oscin_hz(chip, 0);
        chip->input[pin] = high;
        EMIT(chip, BU979X_EVENT_OSCIN, .pin = pin, .level = high);
    } else if (chip->input[pin] != high) {
        if (pin <= BU979X_PIN_CSB && chip->wire.decoder != BU979X_DECODER_IDLE)
            return BU979X_BAD_VALUE;
        set_static_pin(chip, pin, high);
    }
    return BU979X_OK;
}

bu979x_status bu979x_get_status(const bu979x_chip *chip) {
    const scan_state *scan = &chip->scan;
    const bool stopped = scan->state == BU979X_SCAN_STOPPED;
    return (bu979x_status){
        .decoder = chip->wire.decoder,
        .ack = chip->wire.ack,
        .scan = scan->state,
        .slot = scan->half / 2,
        .phase_b = scan_phase_b(scan),
        .blink_hidden = scan->blink_hidden,
        .stalled = is_stalled(chip),
        .settled =
            !chip->input[BU979X_PIN_INHB] || (chip->registers.display_on ? scan->settled : stopped),
        .frames = scan->frames,
        .accesses = chip->wire.accesses,
        .powered = chip->power.powered,
        .vdd_mv = chip->power.vdd_mv,
        .vlcd_mv = chip->power.vlcd_mv,
        .osc_hz = chip->clock.internal.edges_per_s,
    };
}
