/* The six commands (Detailed Command Description). */
#include "bench.h"

static void assert_reset_values(void) {
    const bu979x_registers r = registers();
    assert_false(r.display_on || r.half_bias || r.frame_inversion || r.frsel || r.external_clock ||
                 r.address_msb || r.all_on || r.all_off);
    assert_int_equal(r.frame_divider, 512);
    assert_int_equal(r.power_mode, BU979X_POWER_NORMAL);
    assert_int_equal(r.blink, BU979X_BLINK_OFF);
    assert_int_equal(r.address, 0);
}

static void send_byte(uint8_t byte) {
    assert_int_equal(bu979x_send(chip, &byte, 1), BU979X_OK);
}

static void power_on_reset_gives_the_reset_values(void) {
    assert_reset_values();
}

static void c_bit_clear_makes_the_rest_data_after_any_command(void) {
    static const uint8_t commands[] = {0x00, 0x22, 0x40, 0x68, 0x6A, 0x70, 0x7C, 0x60, 0x78};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        reset_and_fill(0);
        bu979x_send(chip, (const uint8_t[]){commands[i], 0xC8, 0xFE}, 3);
        assert_ram(0, "C8FE");
        assert_false(registers().display_on || registers().all_on);
    }
}

static void disctl_sets_rate_inversion_and_power_mode(void) {
    static const unsigned dividers[] = {512, 576, 648, 768};
    static const bu979x_power_mode modes[] = {BU979X_POWER_SAVE1, BU979X_POWER_SAVE2,
                                              BU979X_POWER_NORMAL, BU979X_POWER_HIGH};
    for (unsigned p = 0; p < 32; p++) {
        send_byte(0xA0 | p);
        assert_int_equal(registers().frame_divider, dividers[p >> 3]);
        assert_int_equal(registers().frame_inversion, p >> 2 & 1);
        assert_int_equal(registers().power_mode, modes[p & 3]);
    }
}

static void modeset_sets_display_and_bias_and_ignores_the_rest(void) {
    for (unsigned p = 0; p < 32; p++) {
        send_byte(0xC0 | p);
        assert_int_equal(registers().display_on, p >> 3 & 1);
        assert_int_equal(registers().half_bias, part->family == BU91797 ? 0 : p >> 2 & 1);
    }
}

static void icset_sets_the_clock_source_and_the_msb_latch(void) {
    static const uint8_t fields[] = {1, 4, 5, 0};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        send_byte(0xE8 | fields[i]);
        assert_int_equal(registers().external_clock, fields[i] & 1);
        assert_int_equal(registers().address_msb, part->family == BU9796 ? 0 : fields[i] >> 2);
    }
}

static void blkctl_sets_blink_and_on_the_bu9795b_frsel(void) {
    static const bu979x_blink blinks[] = {BU979X_BLINK_OFF, BU979X_BLINK_HALF_HZ, BU979X_BLINK_1HZ,
                                          BU979X_BLINK_2HZ};
    for (unsigned p = 0; p < 8; p++) {
        send_byte(0xF0 | p);
        assert_int_equal(registers().blink, blinks[p & 3]);
        assert_int_equal(registers().frame_divider, part->family == BU9795B && p & 4 ? 256 : 512);
    }
}

static void apctl_overrides_ram_and_all_off_wins(void) {
    static const char *const lit[] = {"55", "00", "FF", "00"};
    reset_and_fill(5);
    send_hex("C8");
    for (unsigned p = 4; p-- > 0;) {
        send_byte(0xFC | p);
        wait_ms(26);
        assert_lit(4, lit[p]);
        assert_ram(4, "55");
    }
}

static void apctl_shows_nothing_while_the_display_is_off(void) {
    send_hex("EA FE");
    wait_ms(50);
    assert_lit(4, "00");
}

static void undefined_opcodes_change_nothing(void) {
    send_hex("E0 E1 E2 E3 E4 E5 E6 E7 F8 F9 FA FB");
    assert_reset_values();
    assert_int_equal(bu979x_diag_count(chip, BU979X_DIAG_COMMAND_UNDEFINED), 12);
    assert_ram(0, "x");
}

static void software_reset_restores_every_field_and_keeps_ram(void) {
    reset_and_fill(9);
    send_hex("BF CC F7 FF ED 81");
    send_hex("EA");
    assert_reset_values();
    assert_ram(4, "99");
}

static void software_reset_keeps_the_transaction(void) {
    send_hex("EA F1");
    assert_int_equal(registers().blink, BU979X_BLINK_HALF_HZ);
}

static void software_reset_ignores_p2_and_p0(void) {
    send_hex("EF");
    assert_reset_values();
}

int main(void) {
    static const rule rules[] = {
        RULE(power_on_reset_gives_the_reset_values, ALL),
        RULE(c_bit_clear_makes_the_rest_data_after_any_command, ALL),
        RULE(disctl_sets_rate_inversion_and_power_mode, ALL),
        RULE(modeset_sets_display_and_bias_and_ignores_the_rest, ALL),
        RULE(icset_sets_the_clock_source_and_the_msb_latch, ALL),
        RULE(blkctl_sets_blink_and_on_the_bu9795b_frsel, ALL),
        RULE(apctl_overrides_ram_and_all_off_wins, ALL),
        RULE(apctl_shows_nothing_while_the_display_is_off, ALL),
        RULE(undefined_opcodes_change_nothing, ALL),
        RULE(software_reset_restores_every_field_and_keeps_ram, ALL),
        RULE(software_reset_keeps_the_transaction, ALL),
        RULE(software_reset_ignores_p2_and_p0, ALL),
    };
    return RUN_RULES(rules);
}
