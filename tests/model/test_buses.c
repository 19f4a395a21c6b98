/* The two serial interfaces, edge by edge (Command and Data Transfer Method). */
#include "bench.h"

/* Sets the bit and raises SCL, leaving it high. */
static void half_bit(bool bit) {
    pin_after(2000, BU979X_PIN_SDA, bit);
    pin_after(2000, BU979X_PIN_SCL, true);
}

static void scl_falls(void) {
    pin_after(2000, BU979X_PIN_SCL, false);
}

static bool sda(void) {
    return bu979x_get_pin(chip, BU979X_PIN_SDA);
}

static void a_cut_command_is_cancelled(void) {
    for (unsigned bits = 1; bits < 8; bits++) {
        begin();
        bu979x_bus_bits(chip, 0xFF, bits);
        end();
        assert_false(registers().all_on || registers().all_off);
        assert_int_equal(bu979x_diag_count(chip, BU979X_DIAG_COMMAND_CANCELLED), bits);
    }
    send_hex("FE");
    assert_true(registers().all_on && !registers().all_off);
}

static void a_cut_nibble_is_cancelled(void) {
    for (unsigned bits = 1; bits < 8; bits++) {
        reset_and_fill(0);
        begin();
        write_hex("04");
        bu979x_bus_bits(chip, 0xFF, bits);
        end();
        assert_ram(4, bits < 4 ? "00" : "F0");
        assert_int_equal(registers().address, bits < 4 ? 4 : 5);
    }
    assert_int_equal(bu979x_diag_count(chip, BU979X_DIAG_DATA_CANCELLED), 6);
}

static void a_new_transaction_starts_with_a_command(void) {
    send_hex("00 12");
    send_hex("F1");
    assert_int_equal(registers().blink, BU979X_BLINK_HALF_HZ);
    assert_ram(0, "12x");
}

static void a_nibble_commits_at_its_fourth_clock(void) {
    begin();
    write_hex("00");
    bu979x_bus_bits(chip, 5, 3);
    half_bit(1);
    assert_ram(0, part->family & WIRE3 ? "B" : "x");
    scl_falls();
    assert_ram(0, "B");
}

static void a_command_acts_at_its_eighth_falling_edge(void) {
    begin();
    bu979x_bus_bits(chip, 0xC8 >> 1, 7);
    half_bit(0);
    assert_false(registers().display_on);
    scl_falls();
    assert_true(registers().display_on);
}

static void sd_is_latched_as_scl_rises(void) {
    begin();
    bu979x_bus_bits(chip, 0xF1 >> 1, 7);
    half_bit(1);
    pin_after(1000, BU979X_PIN_SD, false);
    scl_falls();
    assert_int_equal(registers().blink, BU979X_BLINK_HALF_HZ);
}

static void in_spi_mode_3_the_last_command_acts_as_csb_rises(void) {
    assert_int_equal(bu979x_bus_spi_mode(chip, 3), BU979X_OK);
    begin();
    write_hex("EA F1 FE");
    assert_int_equal(registers().blink, BU979X_BLINK_HALF_HZ);
    assert_false(registers().all_on);
    end();
    assert_true(registers().all_on);
    assert_findings("");
}

static void spi_modes_1_and_2_break_the_hold_time(void) {
    for (unsigned mode = 1; mode <= 2; mode++) {
        fresh_chip((bu979x_options){.start = BU979X_START_LONG_POWERED});
        bu979x_bus_spi_mode(chip, mode);
        send_hex("AA");
        assert_message_has(BU979X_DIAG_TIMING_TSDH, "SPI mode 0 or 3");
    }
}

static void clocks_with_csb_high_do_nothing(void) {
    write_hex("C8 FF");
    assert_false(registers().display_on);
    send_hex("F1");
    assert_int_equal(registers().blink, BU979X_BLINK_HALF_HZ);
}

static void only_7ch_is_acknowledged(void) {
    for (unsigned byte = 0; byte < 256; byte++) {
        send_hex("EA");
        bu979x_bus_start(chip);
        assert_int_equal(bu979x_bus_bits(chip, byte, 8), byte == 0x7C ? BU979X_OK : BU979X_NACK);
        assert_int_equal(bu979x_bus_bits(chip, 0xF1, 8), byte == 0x7C ? BU979X_OK : BU979X_NACK);
        end();
        assert_int_equal(registers().blink, byte == 0x7C);
    }
}

static void after_another_address_7ch_is_only_data_until_start(void) {
    bu979x_bus_start(chip);
    write_hex("A0 7C C8");
    assert_false(registers().display_on);
    send_hex("C8");
    assert_true(registers().display_on);
}

static void bytes_without_start_do_nothing(void) {
    assert_int_equal(bu979x_bus_bits(chip, 0x7CC8, 16), BU979X_NACK);
    assert_false(registers().display_on);
}

static void ack_lasts_from_the_eighth_to_the_ninth_fall(void) {
    begin();
    bu979x_bus_bits(chip, 0xF1 >> 1, 7);
    half_bit(1);
    assert_true(sda());
    scl_falls();
    assert_false(sda());
    half_bit(1);
    assert_false(sda());
    scl_falls();
    assert_true(sda());
}

static void no_stop_can_be_made_during_ack(void) {
    begin();
    bu979x_bus_bits(chip, 0xF0 >> 1, 7);
    half_bit(0);
    scl_falls();
    half_bit(0);
    pin_after(2000, BU979X_PIN_SDA, true);
    assert_int_equal(status().decoder, BU979X_DECODER_COMMAND);
}

static void the_master_may_hold_sda_low_through_ack(void) {
    static const uint32_t bytes[] = {0x7C, 0xF1, 0xFE};
    bu979x_bus_start(chip);
    for (size_t i = 0; i < COUNT_OF(bytes); i++) {
        for (int bit = 8; bit >= 0; bit--) {
            half_bit(bytes[i] << 1 >> bit & 1);
            scl_falls();
        }
    }
    end();
    assert_true(registers().all_on);
    assert_findings("");
}

static void repeated_start_cancels_and_returns_to_commands(void) {
    begin();
    write_hex("04 12");
    bu979x_bus_bits(chip, 7, 3);
    send_hex("EA FD C8");
    assert_true(registers().display_on);
    assert_ram(4, "12x");
    assert_findings("data-cancelled");
}

static void a_preset_level_is_no_edge(void) {
    const bu979x_pin pin = part->family & WIRE2 ? BU979X_PIN_SDA : BU979X_PIN_CSB;
    assert_int_equal(bu979x_preset_pin(chip, pin, false), BU979X_OK);
    assert_false(bu979x_get_pin(chip, pin));
    write_hex("7C C8");
    assert_int_equal(status().accesses, 0);
    assert_ram(0, "x");
}

int main(void) {
    static const rule rules[] = {
        RULE(a_cut_command_is_cancelled, ALL),
        RULE(a_cut_nibble_is_cancelled, ALL),
        RULE(a_new_transaction_starts_with_a_command, ALL),
        RULE(a_nibble_commits_at_its_fourth_clock, ALL),
        RULE(a_command_acts_at_its_eighth_falling_edge, ALL),
        RULE(sd_is_latched_as_scl_rises, WIRE3),
        RULE(in_spi_mode_3_the_last_command_acts_as_csb_rises, WIRE3),
        RULE(spi_modes_1_and_2_break_the_hold_time, WIRE3),
        RULE(clocks_with_csb_high_do_nothing, WIRE3),
        RULE(only_7ch_is_acknowledged, WIRE2),
        RULE(after_another_address_7ch_is_only_data_until_start, WIRE2),
        RULE(bytes_without_start_do_nothing, WIRE2),
        RULE(ack_lasts_from_the_eighth_to_the_ninth_fall, WIRE2),
        RULE(no_stop_can_be_made_during_ack, WIRE2),
        RULE(the_master_may_hold_sda_low_through_ack, WIRE2),
        RULE(repeated_start_cancels_and_returns_to_commands, WIRE2),
        RULE(a_preset_level_is_no_edge, ALL),
    };
    return RUN_RULES(rules);
}
