/* ROHM's start sequences, at the highest bus speed, on every part of their datasheet. */
#include "bench.h"

static void power_on(void) {
    fresh_chip((bu979x_options){.vdd_mv = 5000});
    bu979x_bus_speed(chip, part->family & WIRE2 ? 400000 : 2500000);
    wait_ns(100000);
    end();
}

static void send_with_ram(const char *commands) {
    begin();
    write_hex(commands);
    write_hex(part->family == BU9796 ? "A5*10" : "A5*18");
    end();
}

static void assert_no_warning(void) {
    char text[1024];
    bu979x_finish(chip);
    assert_string_equal(bu979x_findings_text(chip, BU979X_WARNING, text, sizeof text), "");
}

static void example_1(void) {
    power_on();
    send_with_ram(part->family & WIRE3     ? "EA F1 A6 E8 00"
                  : part->family == BU9796 ? "EA F1 BC E9 00"
                                           : "EA F0 A4 E9 00");
    bu979x_set_oscin_hz(chip, part->family & WIRE2 ? 40960 : 0);
    send_hex("C8");
    wait_ms(100);
    assert_lit(4, "A5A5");
    assert_true(registers().frame_inversion);
    assert_no_warning();
}

static void example_2(void) {
    const bool two_wire = part->family & WIRE2;
    power_on();
    send_with_ram("EA C0 00");
    send_hex(two_wire ? "E8 BF F0 FC C8" : "BF F0 FC C8");
    wait_ms(100);
    assert_lit(4, "A5A5");
    send_hex(two_wire ? "E8 BF F0 FC C8 00 00 00 3C" : "BF F0 FC C8 00 00 00 3C");
    wait_ms(100);
    assert_lit(4, "3CA5");
    send_hex(two_wire ? "E8 C0" : "C0");
    wait_ms(100);
    assert_int_equal(status().scan, BU979X_SCAN_STOPPED);
    assert_no_warning();
}

int main(void) {
    static const rule rules[] = {
        RULE(example_1, ALL),
        RULE(example_2, ALL),
    };
    return RUN_RULES(rules);
}
