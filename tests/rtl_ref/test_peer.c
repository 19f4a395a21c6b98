/* The benchmark's peer must do the same work as the model. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#include "bu979x/bu979x.h"
#include "peer/rtl_peer.h"

static void forward(const bu979x_chip *chip, const bu979x_event *event, void *peer) {
    (void)chip;
    rtl_peer_advance_to(peer, event->time_ns);
    rtl_peer_set_pin(peer, event->pin, event->level);
}

/* ROHM's example picture, blinking at 2 Hz. */
static void show_picture(rtl_peer *peer) {
    static const uint8_t picture[13] = {0xEA, 0xF3, 0x00, 0x08, 0xD7, 0xCA, 0x8D, 0x6F, 0x60};
    static const uint8_t display_on = 0xC8;
    bu979x_chip *const chip = bu979x_create(bu979x_part_find("BU9796AFS"), NULL);
    assert_non_null(peer);
    bu979x_observe(chip, BU979X_EVENT_PIN, forward, peer);
    assert_int_equal(bu979x_send(chip, picture, sizeof picture), BU979X_OK);
    assert_int_equal(bu979x_send(chip, &display_on, 1), BU979X_OK);
    assert_int_equal(rtl_peer_ram(peer, 2), 0xD);
    assert_true(rtl_peer_get_pin(peer, BU979X_PIN_SDA));

    for (unsigned ms = 0; ms < 600; ms++) {
        bu979x_wait(chip, BU979X_MS(1));
        rtl_peer_advance_to(peer, bu979x_now(chip));
        assert_true(rtl_peer_agrees(peer, chip));
    }
    bu979x_wait(chip, BU979X_MS(2));
    assert_false(rtl_peer_agrees(peer, chip));
    bu979x_destroy(chip);
    rtl_peer_destroy(peer);
}

static void plain_peer_follows_the_model(void **state) {
    (void)state;
    show_picture(rtl_peer_create(NULL));
}

static void traced_peer_writes_the_bus_and_24_outputs_only(void **state) {
    (void)state;
    char path[] = "peer-XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    show_picture(rtl_peer_create(path));

    FILE *const vcd = fopen(path, "r");
    assert_non_null(vcd);
    bool seen[128] = {false};
    unsigned signals = 0;
    char line[200], code = 0;
    while (fgets(line, sizeof line, vcd) != NULL)
        if (sscanf(line, " $var %*s %*s %c", &code) == 1 && !seen[code & 0x7F]) {
            seen[code & 0x7F] = true;
            signals++;
        }
    fclose(vcd);
    remove(path);
    assert_int_equal(signals, 2 + 4 + 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_peer_follows_the_model),
        cmocka_unit_test(traced_peer_writes_the_bus_and_24_outputs_only),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
