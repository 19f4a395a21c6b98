/* Runs lcd_hal.c with a log, a trace, a picture and a report, and with --window the live glass. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <bu979x/log.h>
#include <bu979x/picture.h>
#include <bu979x/report.h>
#include <bu979x/vcd.h>
#include <bu979x/window.h>

#include "hal_on_chip.h"
#include "lcd.h"

static bu979x_error error;

static void check(bool succeeded) {
    if (!succeeded) {
        fprintf(stderr, "%s\n", error.message);
        exit(2);
    }
}

int main(int argc, char **argv) {
    const bool live = argc > 1 && strcmp(argv[1], "--window") == 0;
    chip = bu979x_create(bu979x_part_find("BU9796AFS"), NULL);
    bu979x_panel *glass = bu979x_panel_open(chip, "example", &error);
    check(glass);

    bu979x_log *log = bu979x_log_open(chip, stdout, &error);
    bu979x_vcd *vcd = bu979x_vcd_open(chip, "lcd.vcd", NULL, &error);
    bu979x_window *window = live ? bu979x_window_open(chip, glass, &error) : NULL;
    check(log && vcd && (window || !live));

    lcd_init();
    for (unsigned reading = 9795; reading <= 9797; reading++) {
        lcd_show(reading);
        bu979x_wait(chip, BU979X_MS(500));
    }
    bu979x_finish(chip);

    check(bu979x_vcd_close(vcd, &error));
    check(bu979x_png_save(chip, glass, "lcd.png", &error));
    check(bu979x_report_save(chip, glass, "lcd.json", &error));

    if (live)
        bu979x_window_close(window);
    bu979x_log_close(log);
    bu979x_panel_close(glass);
    bu979x_destroy(chip);
    return 0;
}
