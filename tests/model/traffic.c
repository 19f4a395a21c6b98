#include "traffic.h"

#include <string.h>

static void send_byte(bu979x_chip *chip, uint32_t byte) {
    bu979x_send(chip, (const uint8_t[]){(uint8_t)byte}, 1);
}

void act(bu979x_chip *chip, uint32_t action) {
    const uint32_t value = action >> 8;
    const uint8_t bytes[] = {(uint8_t)value, (uint8_t)(value >> 8), (uint8_t)(value >> 16)};
    switch (action % 20) {
    case 0:
    case 1:
        bu979x_set_pin(chip, (bu979x_pin)(value % BU979X_PIN_COUNT), value >> 8 & 1);
        break;
    case 2:
        bu979x_bus_start(chip);
        break;
    case 3:
        bu979x_bus_bits(chip, value >> 4, 1 + value % 16);
        break;
    case 4:
        bu979x_bus_stop(chip);
        break;
    case 5:
        bu979x_set_oscin_hz(chip, value % 2 ? value % 400000 : 0);
        break;
    case 6:
        bu979x_set_osc_hz(chip, 1 + value % 100000);
        break;
    case 7:
        bu979x_set_vdd(chip, value % 4 ? 3300 : value % 7000, (value >> 12) * UINT64_C(500));
        break;
    case 8:
        bu979x_set_vlcd(chip, value % 2 ? 0 : value % 3000);
        break;
    case 9:
        bu979x_bus_speed(chip, 10000 + value);
        bu979x_bus_spi_mode(chip, value % 2 * 3);
        break;
    case 10:
        bu979x_wait(chip, value * UINT64_C(4));
        break;
    case 11:
        bu979x_set_pin(chip, BU979X_PIN_OSCIN, !bu979x_get_pin(chip, BU979X_PIN_OSCIN));
        break;
    case 12:
    case 13:
        bu979x_set_pin(chip, BU979X_PIN_INHB, true);
        send_byte(chip, 0xC8 | (value & 4));
        break;
    case 14:
        send_byte(chip, 0xF0 | value % 16);
        break;
    case 15:
        send_byte(chip, 0xE8 | value % 2);
        break;
    default:
        bu979x_send(chip, bytes, sizeof bytes);
        break;
    }
}

static void ignore(const bu979x_chip *chip, const bu979x_event *event, void *user) {
    (void)chip;
    (void)event;
    (void)user;
}

void make_it_step(bu979x_chip *chip) {
    bu979x_observe(chip, BU979X_EVENT_OUTPUTS, ignore, NULL);
}

#define COMPARE(x, y, field)                                                                       \
    if ((x).field != (y).field)                                                                    \
    return #field

static const char *states_differ_in(const bu979x_chip *a, const bu979x_chip *b) {
    const bu979x_status s = bu979x_get_status(a);
    const bu979x_status t = bu979x_get_status(b);
    COMPARE(s, t, decoder);
    COMPARE(s, t, ack);
    COMPARE(s, t, scan);
    COMPARE(s, t, slot);
    COMPARE(s, t, phase_b);
    COMPARE(s, t, blink_hidden);
    COMPARE(s, t, stalled);
    COMPARE(s, t, settled);
    COMPARE(s, t, frames);
    COMPARE(s, t, powered);
    const bu979x_registers q = bu979x_get_registers(a);
    const bu979x_registers r = bu979x_get_registers(b);
    COMPARE(q, r, address);
    COMPARE(q, r, display_on);
    COMPARE(q, r, frame_divider);
    COMPARE(q, r, blink);
    return NULL;
}

const char *chips_differ_in(const bu979x_chip *a, const bu979x_chip *b) {
    bu979x_outputs pins[2];
    bu979x_get_outputs(a, &pins[0]);
    bu979x_get_outputs(b, &pins[1]);
    if (bu979x_now(a) != bu979x_now(b) || memcmp(&pins[0], &pins[1], sizeof *pins) != 0)
        return "the time or a level";
    for (unsigned seg = 0; seg < BU979X_MAX_SEGS; seg++) {
        if (bu979x_ram(a, seg) != bu979x_ram(b, seg))
            return "the RAM";
        if (bu979x_rms_mv(a, seg, seg % BU979X_COMS) != bu979x_rms_mv(b, seg, seg % BU979X_COMS))
            return "an RMS voltage";
    }
    if (bu979x_finding_count(a, BU979X_NOTE) != bu979x_finding_count(b, BU979X_NOTE))
        return "the number of findings";
    bu979x_finding f;
    bu979x_finding g;
    for (size_t i = 0; bu979x_finding_at(a, i, &f) && bu979x_finding_at(b, i, &g); i++)
        if (f.time_ns != g.time_ns || f.count != g.count || strcmp(f.message, g.message) != 0)
            return f.id;
    return states_differ_in(a, b);
}
