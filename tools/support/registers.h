/* The registers under the names and values that reports, traces and scripts all use. */
#ifndef BUIO_REGISTERS_H
#define BUIO_REGISTERS_H

#include "bu979x/chip.h"

typedef enum buio_register_type {
    BUIO_FLAG,
    BUIO_NUMBER,
    BUIO_WORD
} buio_register_type;

typedef struct buio_register {
    const char *name;
    buio_register_type type;
    const char *const *values; /* all that it can be; ends with NULL */
} buio_register;

enum {
    BUIO_REGISTER_COUNT = 10
};

extern const buio_register buio_registers[BUIO_REGISTER_COUNT];

/* For each of buio_registers, the index of its value. */
void buio_read_registers(const bu979x_chip *chip, uint8_t values[BUIO_REGISTER_COUNT]);

/* A hex digit for each address. In the RAM, x was never written. Both return `text`. */
const char *buio_ram_text(const bu979x_chip *chip, char text[BU979X_MAX_SEGS + 1]);
const char *buio_lit_text(const bu979x_chip *chip, char text[BU979X_MAX_SEGS + 1]);

#endif
