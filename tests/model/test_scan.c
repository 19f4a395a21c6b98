/* The frame sequencer, clock by clock (Oscillation Characteristics; MODESET; BLKCTL). */
#include "bench.h"

static bool is_stopped(void) {
    return com(1) == BU979X_LEVEL_VSS;
}

static bool shows_data(void) {
    return !is_stopped() && (seg(5) == BU979X_LEVEL_VDD || seg(5) == BU979X_LEVEL_VLCD);
}

/* `holds` is true now and for `count` - 1 more clocks, and false at the next. */
static void assert_lasts(bool (*holds)(void), unsigned count) {
    for (unsigned i = 0; i < count; i++, clocks(1))
        if (!holds())
            fail_msg("ended after %u clocks, not %u", i, count);
    assert_false(holds());
}

static bool shows_off_data(void) {
    return !is_stopped() && !shows_data();
}

static bool com0_is_low(void) {
    return com(0) == BU979X_LEVEL_VLCD;
}

static void assert_divider(const char *commands, unsigned divider) {
    reset_and_fill(0);
    start_scan(commands);
    const uint64_t before = status().frames;
    for (unsigned clock = 0; clock < 2 * divider; clock++, clocks(1)) {
        const unsigned half = clock % divider / (divider / 8);
        assert_int_equal(com(half / 2), half % 2 ? BU979X_LEVEL_VDD : BU979X_LEVEL_VLCD);
        assert_int_equal(status().frames - before, clock / divider);
    }
}

static void frames_take_the_dividers_clocks(void) {
    assert_divider("A2", 512);
    assert_divider("AA", 576);
    assert_divider("B2", 648);
    assert_divider("BA", 768);
}

static void frsel_gives_the_fast_dividers(void) {
    assert_divider("F4 A2", 256);
    assert_divider("F4 AA", 144);
    assert_divider("B2 F4", 128);
    assert_divider("BA F4", 192);
}

/* A day has 6,912,000 frames of 512 clocks. */
static void internal_clock_is_40960_hz_and_does_not_drift(void) {
    fresh_chip((bu979x_options){.start = BU979X_START_DISPLAY_ON});
    const uint64_t first_clock_ns = 24415; /* 1e9 / 40960, rounded up */
    bu979x_advance_to(chip, first_clock_ns - 1);
    assert_true(is_stopped());
    wait_ns(1);
    assert_true(com0_is_low());
    wait_ns(BU979X_SECONDS(86400) * 3650 - 1);
    assert_int_equal(status().frames, UINT64_C(6912000) * 3650 - 1);
    wait_ns(1);
    assert_int_equal(status().frames, UINT64_C(6912000) * 3650);
}

static void oscillator_corners_are_the_datasheets(void) {
    const bu979x_part *row = bu979x_part_of(chip);
    const bool faster_at_5v = part->family & (BU9795B | BU91797);
    assert_int_equal(bu979x_corner_hz(row, BU979X_CORNER_MIN, 3300), 56 * 512);
    assert_int_equal(bu979x_corner_hz(row, BU979X_CORNER_TYP, 3300), 80 * 512);
    assert_int_equal(bu979x_corner_hz(row, BU979X_CORNER_TYP, 5000), faster_at_5v ? 44800 : 40960);
    assert_int_equal(bu979x_corner_hz(row, BU979X_CORNER_MAX, 3300),
                     (part->family == BU91797 ? 112 : 104) * 512);
    send_hex("C8");
    bu979x_set_osc_hz(chip, 56 * 512);
    wait_ms(10001);
    assert_int_equal(status().frames, 560);
}

static void a_free_running_clock_drives_the_scan(void) {
    send_hex("EA E9 C8");
    bu979x_set_oscin_hz(chip, 32768);
    wait_ms(10001);
    assert_int_equal(status().frames, 640);
}

static void only_the_rising_edge_of_oscin_counts(void) {
    pin_after(0, BU979X_PIN_OSCIN, true);
    send_hex("EA E9 C8");
    pin_after(5000, BU979X_PIN_OSCIN, false);
    assert_true(is_stopped());
    pin_after(5000, BU979X_PIN_OSCIN, true);
    assert_true(com0_is_low());
}

static void the_source_switches_in_mid_frame(void) {
    reset_and_fill(0);
    start_scan("");
    clocks(128);
    send_hex("E8");
    wait_ms(4);
    assert_int_equal(status().slot, 2);
    send_hex("E9");
    wait_ms(100);
    assert_int_equal(status().slot, 2);
}

static void oscin_moves_nothing_in_internal_mode(void) {
    send_hex("EA C8");
    bu979x_set_oscin_hz(chip, 300000);
    wait_ms(1001);
    assert_int_equal(status().frames, 80);
}

static void display_off_ends_the_frame_blanks_one_and_stops(void) {
    reset_and_fill(0xF);
    start_scan("");
    clocks(100);
    send_hex("C0");
    assert_lasts(shows_data, 412);
    assert_lasts(shows_off_data, 512);
    assert_true(is_stopped());
    assert_lit(5, "0");
}

static void display_on_while_blanking_resumes_at_the_next_frame(void) {
    reset_and_fill(0xF);
    start_scan("");
    send_hex("C0");
    clocks(600);
    send_hex("C8");
    assert_lasts(shows_off_data, 424);
    assert_true(shows_data());
}

static void software_reset_stops_the_pins_at_once(void) {
    start_scan("");
    clocks(100);
    send_hex("EA");
    assert_true(is_stopped());
    start_scan("");
    assert_lasts(com0_is_low, 64);
}

static void rate_inversion_and_bias_change_at_the_next_frame(void) {
    reset_and_fill(0);
    start_scan("");
    send_hex("BE CC");
    assert_int_equal(com(1), BU979X_LEVEL_TWO_THIRDS);
    assert_lasts(com0_is_low, 64);
    clocks(448);
    assert_int_equal(com(1), part->family == BU91797 ? BU979X_LEVEL_TWO_THIRDS : BU979X_LEVEL_HALF);
    assert_lasts(com0_is_low, 192);
}

static void ram_and_apctl_are_read_at_each_slots_start(void) {
    reset_and_fill(0);
    start_scan("");
    clocks(1);
    send_hex("04 FF");
    assert_lasts(shows_off_data, 127);
    send_hex("FD");
    assert_lasts(shows_data, 128);
}

static void blink_is_half_visible_and_half_off_data(void) {
    static const struct {
        const char *command;
        unsigned period;
    } rates[] = {{"F1", 81920}, {"F2", 40960}, {"F3", 20480}};
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        reset_and_fill(0xF);
        start_scan(rates[i].command);
        assert_lasts(shows_data, rates[i].period / 2);
        assert_lasts(shows_off_data, rates[i].period / 2);
    }
}

static void blink_blanks_all_on_too(void) {
    start_scan("F3 FE");
    assert_lasts(shows_data, 10240);
}

static void blink_restarts_only_when_its_field_changes(void) {
    reset_and_fill(0xF);
    start_scan("F3");
    clocks(5120);
    send_hex("F3");
    assert_lasts(shows_data, 5120);
    clocks(127);
    send_hex("F2");
    clocks(1);
    assert_lasts(shows_data, 20480);
}

static void inhb_stops_the_pins_while_the_counters_run_on(void) {
    reset_and_fill(0xF);
    start_scan("");
    clocks(10);
    pin_after(0, BU979X_PIN_INHB, false);
    assert_true(is_stopped());
    clocks(256);
    assert_true(is_stopped());
    pin_after(0, BU979X_PIN_INHB, true);
    assert_int_equal(com(2), BU979X_LEVEL_VLCD);
}

static void without_clocks_the_pins_hold(void) {
    start_scan("");
    wait_ms(10000);
    assert_lasts(com0_is_low, 64);
}

int main(void) {
    static const rule rules[] = {
        RULE(frames_take_the_dividers_clocks, ALL),
        RULE(frsel_gives_the_fast_dividers, BU9795B),
        RULE(internal_clock_is_40960_hz_and_does_not_drift, ALL),
        RULE(oscillator_corners_are_the_datasheets, ALL),
        RULE(a_free_running_clock_drives_the_scan, ALL),
        RULE(only_the_rising_edge_of_oscin_counts, ALL),
        RULE(the_source_switches_in_mid_frame, ALL),
        RULE(oscin_moves_nothing_in_internal_mode, ALL),
        RULE(display_off_ends_the_frame_blanks_one_and_stops, ALL),
        RULE(display_on_while_blanking_resumes_at_the_next_frame, ALL),
        RULE(software_reset_stops_the_pins_at_once, ALL),
        RULE(rate_inversion_and_bias_change_at_the_next_frame, ALL),
        RULE(ram_and_apctl_are_read_at_each_slots_start, ALL),
        RULE(blink_is_half_visible_and_half_off_data, ALL),
        RULE(blink_blanks_all_on_too, ALL),
        RULE(blink_restarts_only_when_its_field_changes, ALL),
        RULE(inhb_stops_the_pins_while_the_counters_run_on, WIRE3),
        RULE(without_clocks_the_pins_hold, ALL),
    };
    return RUN_RULES(rules);
}
