/* Prints what the firmware saw, on processors that have a USART0. */
#ifndef REPORT_H
#define REPORT_H

#include <avr/io.h>
#include <stdint.h>

static inline void report_char(char character) {
#ifdef UDR0
    UCSR0B = _BV(TXEN0);
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)character;
#else
    (void)character;
#endif
}

static inline void report(uint8_t byte) {
    static const char digits[] = "0123456789ABCDEF";
    report_char(digits[byte >> 4]);
    report_char(digits[byte & 0x0F]);
    report_char(' ');
}

#endif
