/* What passes between `bu979x avr` and its helper, the only program that links simavr.
 *
 * The helper is started as `bu979x-avr FIRMWARE [MCU]` with a socket on HELPER_SOCKET. It reads a
 * helper_setup and then writes helper_messages in time order. It runs ahead of the chip, and waits
 * only when the firmware needs to know the level of SDA. */
#ifndef AVR_PROTOCOL_H
#define AVR_PROTOCOL_H

#include "bu979x/diagnostic.h"

enum {
    HELPER_PROTOCOL = 1,
    HELPER_SOCKET = 3,
    HELPER_TEXT_MAX = 1023,
    HELPER_NAME_SIZE = 8,

    /* A set of levels has the bit 1 << bu979x_pin. These are high while nothing drives them. */
    RESTING_3WIRE = 1 << BU979X_PIN_CSB | 1 << BU979X_PIN_INHB,
    RESTING_2WIRE = RESTING_3WIRE | 1 << BU979X_PIN_SCL | 1 << BU979X_PIN_SDA
};

typedef struct helper_wire {
    char name[HELPER_NAME_SIZE]; /* the chip's pin; empty if it has none */
    char port;                   /* 'B' for PB2; 0 for the default */
    uint8_t bit;
} helper_wire;

typedef struct helper_setup {
    uint32_t protocol;
    uint32_t clock_hz;
    uint64_t start_ns;       /* of the first instruction */
    uint64_t reset_delay_ns; /* after a watchdog reset */
    uint64_t end_ns;
    bu979x_bus bus;
    helper_wire wires[BU979X_PIN_COUNT];
} helper_setup;

typedef enum helper_kind {
    HELPER_READY,   /* the firmware is loaded */
    HELPER_TIME,    /* nothing but time has passed */
    HELPER_LEVELS,  /* the wires went to the levels `value` */
    HELPER_ASK_SDA, /* wants one byte back: 1 if the wire is high */
    HELPER_UART,    /* UART number `value` sent the line in the text */
    HELPER_NOTICE,  /* the text is for the user */
    /* One of these ends the run. */
    HELPER_DONE,    /* the text says why the chip may have seen no traffic */
    HELPER_CRASHED, /* the text says how */
    HELPER_REFUSED  /* the text is a whole message: bad input, or what cannot be simulated */
} helper_kind;

/* `length` bytes of text follow. */
typedef struct helper_message {
    uint64_t time_ns;
    helper_kind kind;
    uint16_t value;
    uint16_t length;
} helper_message;

#endif
