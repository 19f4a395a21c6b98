/* Tests lcd_hal.c against a BU9796. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <bu979x/bu979x.h>
#include <bu979x/panel.h>
#include <cmocka.h>

#include "hal_on_chip.h"
#include "lcd.h"

static bu979x_panel *glass;
static char text[BU979X_TEXT_SIZE];

static int power_on(void **state) {
    (void)state;
    chip = bu979x_create(bu979x_part_find("BU9796AFS"), NULL);
    glass = bu979x_panel_open(chip, "example", NULL);
    return glass ? 0 : -1;
}

static int power_off(void **state) {
    (void)state;
    bu979x_panel_close(glass);
    bu979x_destroy(chip);
    return 0;
}

static void shows_the_reading_at_400_khz(void **state) {
    (void)state;
    bu979x_bus_speed(chip, 400000);
    assert_true(lcd_init() && lcd_show(9796));
    bu979x_wait(chip, BU979X_MS(50));
    bu979x_finish(chip);
    assert_string_equal(bu979x_findings_text(chip, BU979X_WARNING, text, sizeof text), "");
    assert_string_equal(bu979x_panel_text(glass, chip, NULL, text), "9.796");
}

static void fast_mode_plus_is_too_fast(void **state) {
    (void)state;
    bu979x_bus_speed(chip, 1000000);
    lcd_init();
    assert_true(bu979x_diag_count(chip, BU979X_DIAG_TIMING_TSCYC) > 0);
}

static void reports_a_chip_that_does_not_answer(void **state) {
    (void)state;
    bu979x_set_vdd(chip, 0, 0);
    assert_false(lcd_init());
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(shows_the_reading_at_400_khz, power_on, power_off),
        cmocka_unit_test_setup_teardown(fast_mode_plus_is_too_fast, power_on, power_off),
        cmocka_unit_test_setup_teardown(reports_a_chip_that_does_not_answer, power_on, power_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
