/* DDRAM and its address counter (Write Display Data and transfer method; ADSET). */
#include "bench.h"

static void first_bit_is_com0_and_address_n_drives_seg_n(void) {
    for (unsigned pixel = 0; pixel < (part->last_address + 1) * 4; pixel++) {
        const unsigned address = pixel / 4;
        const bool bonded = address >= part->first_seg && address <= part->last_seg;
        reset_and_fill(0);
        begin();
        set_address(address);
        bu979x_bus_bits(chip, 8 >> pixel % 4, 4);
        end();
        send_hex("C8");
        wait_ms(13);
        assert_int_equal(bu979x_ram(chip, address), 8 >> pixel % 4);
        for (unsigned s = 0; s < BU979X_MAX_SEGS; s++)
            for (unsigned c = 0; c < BU979X_COMS; c++)
                assert_int_equal(bu979x_rms_mv(chip, s, c) > 1500, bonded && s * 4 + c == pixel);
    }
}

static void each_nibble_advances_the_address_which_wraps(void) {
    begin();
    write_hex("00");
    for (unsigned n = 1; n <= 2 * (part->last_address + 1); n++) {
        bu979x_bus_bits(chip, n, 4);
        assert_int_equal(registers().address, n % (part->last_address + 1));
    }
}

static void eighteen_bytes_overwrite_address_zero(void) {
    send_hex("00 12 00*16 34");
    assert_ram(0, "420");
    assert_ram(0x22, "3");
}

static void adset_beyond_last_address_selects_zero(void) {
    for (unsigned address = 0; address < (part->family == BU9796 ? 32 : 64); address++) {
        send_hex("E8 85");
        begin();
        set_address(address);
        end();
        assert_int_equal(registers().address, address <= part->last_address ? address : 0);
    }
}

static void icset_p2_is_ignored(void) {
    send_hex("EC 05");
    assert_int_equal(registers().address, 5);
}

/* The four cases of BU9795B, Figure 18. */
static void fill_to_address(unsigned address) {
    do
        bu979x_bus_bits(chip, 1, 4);
    while (registers().address != address);
    end();
}

static void data_goes_on_after_a_wrap_and_another_command(void) {
    begin();
    write_hex("02");
    fill_to_address(2);
    send_hex("22 AB");
    assert_ram(0, "11AB1");
}

static void carry_into_20h_does_not_set_the_latch(void) {
    begin();
    write_hex("1F");
    fill_to_address(2);
    assert_ram(0x1E, "x1111");
    send_hex("00");
    assert_int_equal(registers().address, 0);
}

static void latch_moves_nothing_and_outlives_a_wrap(void) {
    send_hex("85 EC");
    assert_int_equal(registers().address, 5);
    begin();
    write_hex("00");
    assert_int_equal(registers().address, 0x20);
    fill_to_address(1);
    send_hex("00");
    assert_int_equal(registers().address, 0x20);
}

static void clearing_the_latch_leaves_the_address(void) {
    send_hex("EC 01");
    send_hex("68 AB");
    assert_ram(0x20, "xAB");
    assert_ram(0, "xxx");
}

static void unbonded_segs_stay_at_vss(void) {
    send_hex("EA FE C8");
    wait_ms(1);
    for (unsigned s = 0; s < BU979X_MAX_SEGS; s++)
        assert_int_equal(seg(s), s >= part->first_seg && s <= part->last_seg ? BU979X_LEVEL_VDD
                                                                             : BU979X_LEVEL_VSS);
}

int main(void) {
    static const rule rules[] = {
        RULE(first_bit_is_com0_and_address_n_drives_seg_n, ALL),
        RULE(each_nibble_advances_the_address_which_wraps, ALL),
        RULE(eighteen_bytes_overwrite_address_zero, WIRE3),
        RULE(adset_beyond_last_address_selects_zero, ALL),
        RULE(icset_p2_is_ignored, BU9796),
        RULE(data_goes_on_after_a_wrap_and_another_command, ALL),
        RULE(carry_into_20h_does_not_set_the_latch, WIRE3 | BU91797),
        RULE(latch_moves_nothing_and_outlives_a_wrap, WIRE3 | BU91797),
        RULE(clearing_the_latch_leaves_the_address, WIRE3 | BU91797),
        RULE(unbonded_segs_stay_at_vss, ALL),
    };
    return RUN_RULES(rules);
}
