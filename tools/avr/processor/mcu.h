/* The processors: what their datasheets say and simavr does not know. */
#ifndef AVR_MCU_H
#define AVR_MCU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MCU_PORTS = 'L' - 'A' + 1,
    MCU_PINS = MCU_PORTS * 8,
    MCU_NO_PIN = MCU_PINS
};

/* PB2 is MCU_PIN('B', 2). */
typedef uint8_t mcu_pin;
#define MCU_PIN(port, bit) ((mcu_pin)(((port) - 'A') * 8 + (bit)))

/* For printf: "P%c%u". */
#define MCU_PIN_NAME(pin) (char)('A' + (pin) / 8), (unsigned)((pin) % 8)

/* Registers are data addresses, and 0 where the family has none. */
typedef struct mcu_family {
    const char *cores[4]; /* simavr's names */
    uint8_t bonded[MCU_PORTS];
    mcu_pin scl, sda, sck, mosi, ss;
    bool pin_toggles; /* writing a one to PINx toggles PORTx */
    uint16_t clkpr;
    uint16_t usicr;
    uint16_t sleep_register;
    uint8_t sleep_enable; /* masks in it */
    uint8_t sleep_mode;
    uint8_t sleep_timer2; /* set in the modes that keep Timer/Counter2 running */
} mcu_family;

typedef struct mcu {
    const char *core;
    const mcu_family *family;
} mcu;

/* Any letter case, with or without a suffix such as P or PA. `core` is NULL if unknown. */
mcu mcu_find(const char *name);

/* The names, with commas between. */
void mcu_list(char *text, size_t size);

#endif
