/* ROHM's example picture, 9.796, for firmware that supplies the bus. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdint.h>

static void bus_begin(void);
static void bus_write(uint8_t byte);
static void bus_end(void);

static inline void send_command(uint8_t command) {
    bus_begin();
    bus_write(command);
    bus_end();
}

static inline void send_picture(void) {
    static const uint8_t bytes[] = {0xEA, 0xC0, 0x00, 0x08, 0xD7, 0xCA, 0x8D, 0x6F, 0x60};
    bus_begin();
    for (uint8_t i = 0; i < (uint8_t)sizeof bytes; i++) {
        bus_write(bytes[i]);
    }
    bus_end();
    send_command(0xC8);
}

#endif
