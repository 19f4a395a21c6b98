/* A bus master: turns bytes and bits into edges on the chip's pins, moving time as it goes.
 * Its timing is legal up to the part's scl_max_hz. */
#ifndef BU979X_BUS_H
#define BU979X_BUS_H

#include "bu979x/chip.h"

#ifdef __cplusplus
extern "C" {
#endif

/* 100 kHz on 2-wire and 1 MHz on 3-wire unless set. */
bu979x_result bu979x_bus_speed(bu979x_chip *chip, uint32_t hz);

/* SPI mode 0 to 3, and SCL goes to its idle level now. The chips need mode 0 or 3. */
bu979x_result bu979x_bus_spi_mode(bu979x_chip *chip, unsigned mode);

/* One whole transaction on either bus. On 2-wire it adds START, 7Ch, the ACK clocks and STOP. */
bu979x_result bu979x_send(bu979x_chip *chip, const uint8_t *bytes, size_t count);

/* A 2-wire write to a 7-bit address. Like an I2C controller, it stops at the first NACK. */
bu979x_result bu979x_i2c_write(bu979x_chip *chip, unsigned address, const uint8_t *bytes,
                               size_t count);

/* START or repeated START; on 3-wire, CSB falls. */
bu979x_result bu979x_bus_start(bu979x_chip *chip);

/* The low `count` (1 to 32) bits of `bits`, highest first. On 2-wire an ACK clock follows every
 * eighth bit since START. */
bu979x_result bu979x_bus_bits(bu979x_chip *chip, uint32_t bits, unsigned count);

/* STOP, with or without a START before it; on 3-wire, CSB rises. The bus-free time follows. */
bu979x_result bu979x_bus_stop(bu979x_chip *chip);

#ifdef __cplusplus
}
#endif
#endif
