/* Tests lcd_3wire.c by wiring its GPIO lines and its delay to a BU9795. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <bu979x/bu979x.h>
#include <bu979x/panel.h>
#include <cmocka.h>

#include "gpio.h"
#include "lcd.h"

static bu979x_chip *chip;

void gpio_write(gpio_pin pin, bool high) {
    const bu979x_pin wiring[] = {
        [GPIO_CSB] = BU979X_PIN_CSB, [GPIO_SCL] = BU979X_PIN_SCL, [GPIO_SD] = BU979X_PIN_SD};
    bu979x_set_pin(chip, wiring[pin], high);
}

void delay_us(uint32_t us) {
    bu979x_wait(chip, BU979X_US(us));
}

static void shows_the_reading_and_breaks_no_rule(void **state) {
    (void)state;
    char text[BU979X_TEXT_SIZE];
    chip = bu979x_create(bu979x_part_find("BU9795AKV"), NULL);
    bu979x_panel *glass = bu979x_panel_open(chip, "example", NULL);
    assert_non_null(glass);

    assert_true(lcd_init() && lcd_show(9795));

    bu979x_wait(chip, BU979X_MS(50)); /* Two frames, at any frame rate. */
    bu979x_finish(chip);
    assert_string_equal(bu979x_findings_text(chip, BU979X_WARNING, text, sizeof text), "");
    assert_string_equal(bu979x_panel_text(glass, chip, NULL, text), "9.795");
    bu979x_panel_close(glass);
    bu979x_destroy(chip);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(shows_the_reading_and_breaks_no_rule)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
