/* A bit-banged 3-wire bus on port B, which every processor has. */
#ifndef THREE_WIRE_H
#define THREE_WIRE_H

#include <avr/io.h>

#include "picture.h"

enum {
    CSB = _BV(PB2),
    SCL = _BV(PB3),
    SD = _BV(PB0),
    INHB = _BV(PB4)
};

static inline void bus_init(void) {
    PORTB = CSB | INHB;
    DDRB = CSB | SCL | SD | INHB;
}

static void bus_begin(void) {
    PORTB &= (uint8_t)~CSB;
}

static void bus_write(uint8_t byte) {
    for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
        PORTB = byte & bit ? PORTB | SD : PORTB & (uint8_t)~SD;
        PORTB |= SCL;
        PORTB &= (uint8_t)~SCL;
    }
}

static void bus_end(void) {
    PORTB |= CSB;
}

#endif
