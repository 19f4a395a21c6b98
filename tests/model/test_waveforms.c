/* COM and SEG levels (LCD Driving Waveform), and the RMS voltage that they put on the glass. */

#include "bench.h"

/* The figures' traces over two frames, in thirds or as Low, Middle and High. */
static const char *const com_traces[4][4] = {
    {"03212121", "21032121", "21210321", "21212103"},
    {"02223111", "20221311", "22021131", "22201113"},
    {"LHMMMMMM", "MMLHMMMM", "MMMMLHMM", "MMMMMMLH"},
    {"LMMMHMMM", "MLMMMHMM", "MMLMMMHM", "MMMLMMMH"},
};

/* For the nibbles 8h, Ch, Dh and 0h. */
static const char *const seg_traces[4][4] = {
    {"30121212", "30301212", "30301230", "12121212"},
    {"31110222", "33110022", "33130020", "11112222"},
    {"HLMMMMMM", "HLHLMMMM", "HLHLMMHL", "MMMMMMMM"},
    {"HMMMLMMM", "HHMMLLMM", "HHMHLLML", "MMMMMMMM"},
};

/* With VDD at 5 V and VLCD at 2 V. */
static uint32_t figure_uv(char level) {
    return level == 'L'   ? 2000000
           : level == 'M' ? 3500000
           : level == 'H' ? 5000000
                          : 2000000 + (level - '0') * 1000000;
}

static void assert_figure(bool half_bias, bool frame_inversion) {
    const unsigned figure = half_bias * 2 + frame_inversion;
    fresh_chip((bu979x_options){.vdd_mv = 5000, .vlcd_mv = 2000});
    wait_ms(1);
    send_hex(frame_inversion ? "EA A6 04 8C D0" : "EA A2 04 8C D0");
    start_scan(half_bias ? "CC" : "");
    for (unsigned clock = 0; clock < 4 * 512; clock++, clocks(1)) {
        const unsigned step = clock / (frame_inversion ? 128 : 64) % 8;
        for (unsigned n = 0; n < 4; n++) {
            assert_int_equal(bu979x_level_uv(chip, com(n)), figure_uv(com_traces[figure][n][step]));
            assert_int_equal(bu979x_level_uv(chip, seg(4 + n)),
                             figure_uv(seg_traces[figure][n][step]));
        }
    }
    assert_lit(4, "8CD0");
}

static void third_bias_line_inversion(void) {
    assert_figure(false, false);
}

static void third_bias_frame_inversion(void) {
    assert_figure(false, true);
}

static void half_bias_line_inversion(void) {
    assert_figure(true, false);
}

static void half_bias_frame_inversion(void) {
    assert_figure(true, true);
}

static void stopped_pins_rest_at_the_familys_levels(void) {
    const uint32_t rest_uv = part->family == BU9795A ? 500000 : 0;
    bu979x_set_vlcd(chip, 500);
    assert_int_equal(bu979x_level_uv(chip, seg(5)), rest_uv);
    assert_int_equal(bu979x_level_uv(chip, com(0)), rest_uv);
    for (unsigned n = 1; n < 4; n++) {
        assert_int_equal(bu979x_level_uv(chip, com(n)), 0);
        assert_int_equal(bu979x_rms_mv(chip, 5, n), rest_uv / 1000);
    }
}

/* 3300 mV over the square root of 3, and over 3. */
static void third_bias_gives_0_577_on_and_0_333_off(void) {
    reset_and_fill(8);
    send_hex("C8");
    wait_ms(13);
    assert_int_equal(bu979x_rms_mv(chip, 5, 0), 1905);
    assert_int_equal(bu979x_rms_mv(chip, 5, 1), 1100);
}

/* From the figures, a slot adds Vop squared where the pixel is selected and on, and a quarter of
 * that where it is selected and off, or another pixel of its SEG is on. */
static void half_bias_rms_depends_on_the_other_pixels(void) {
    send_hex("EA CC 04 8F 07");
    wait_ms(26);
    assert_int_equal(bu979x_rms_mv(chip, 4, 0), 1650); /* 0.5 */
    assert_int_equal(bu979x_rms_mv(chip, 5, 0), 2183); /* 0.661 */
    assert_int_equal(bu979x_rms_mv(chip, 6, 0), 825);  /* 0.25 */
    assert_int_equal(bu979x_rms_mv(chip, 7, 0), 1650); /* 0.5 */
    assert_lit(4, "8F07");
    bu979x_set_vdd(chip, 3600, 0);
    assert_lit(4, "8F0F");
}

/* On is lit down to 0.465 / 0.577 of the rating, and off from 0.465 / 0.333. */
static void lit_follows_the_voltage_against_the_first_vop(void) {
    static const struct {
        uint32_t vdd_mv;
        const char *lit;
    } cases[] = {{2657, "0"}, {2659, "8"}, {4603, "8"}, {4604, "F"}};
    reset_and_fill(8);
    send_hex("C8");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        bu979x_set_vdd(chip, cases[i].vdd_mv, 0);
        wait_ms(26);
        assert_lit(5, cases[i].lit);
    }
}

static void a_rated_glass_sets_the_threshold(void) {
    bu979x_set_glass(chip, NULL, 5000);
    reset_and_fill(8);
    send_hex("C8");
    wait_ms(26);
    assert_lit(5, "0");
}

static void nothing_is_lit_before_a_frame_has_been_driven(void) {
    reset_and_fill(0xF);
    start_scan("");
    clocks(511);
    assert_lit(5, "0");
    assert_false(status().settled);
    clocks(1);
    assert_lit(5, "F");
    assert_true(status().settled);
}

/* Held in COM0's slot, a SEG that is on has all of Vop against COM0 and a third against the rest.
 */
static void with_the_clock_stalled_the_held_levels_count(void) {
    reset_and_fill(0xF);
    start_scan("");
    clocks(1024);
    wait_ms(13);
    assert_true(status().stalled);
    assert_int_equal(bu979x_rms_mv(chip, 5, 0), 3300);
    assert_lit(5, "8");
    clocks(1);
    assert_false(status().stalled);
    assert_lit(5, "F");
}

static void a_slot_with_inhb_low_adds_no_voltage(void) {
    reset_and_fill(0xF);
    start_scan("");
    pin_after(0, BU979X_PIN_INHB, false);
    clocks(128);
    pin_after(0, BU979X_PIN_INHB, true);
    clocks(384);
    assert_lit(5, "7");
}

int main(void) {
    static const rule rules[] = {
        RULE(third_bias_line_inversion, ALL),
        RULE(third_bias_frame_inversion, ALL),
        RULE(half_bias_line_inversion, WIRE3 | BU9796),
        RULE(half_bias_frame_inversion, WIRE3 | BU9796),
        RULE(stopped_pins_rest_at_the_familys_levels, ALL),
        RULE(third_bias_gives_0_577_on_and_0_333_off, ALL),
        RULE(half_bias_rms_depends_on_the_other_pixels, WIRE3 | BU9796),
        RULE(lit_follows_the_voltage_against_the_first_vop, ALL),
        RULE(a_rated_glass_sets_the_threshold, ALL),
        RULE(nothing_is_lit_before_a_frame_has_been_driven, ALL),
        RULE(with_the_clock_stalled_the_held_levels_count, ALL),
        RULE(a_slot_with_inhb_low_adds_no_voltage, WIRE3),
    };
    return RUN_RULES(rules);
}
