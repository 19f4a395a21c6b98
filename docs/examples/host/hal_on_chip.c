/* The HAL's calls, routed to a simulated chip. */
#include "hal_on_chip.h"

#include "stm32l4xx_hal.h"

bu979x_chip *chip;
I2C_HandleTypeDef hi2c1;

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *bus, uint16_t address, uint8_t *data,
                                          uint16_t size, uint32_t timeout_ms) {
    (void)bus, (void)timeout_ms;
    return bu979x_i2c_write(chip, address >> 1, data, size) == BU979X_OK ? HAL_OK : HAL_ERROR;
}

// NOLINTBEGIN(readability-non-const-parameter): the signature is ST's.
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                    uint16_t place_size, uint8_t *data, uint16_t size,
                                    uint32_t timeout_ms) {
    (void)bus, (void)timeout_ms;
    bu979x_bus_start(chip);
    bool acknowledged =
        bu979x_bus_bits(chip, address & 0xFE, 8) == BU979X_OK &&
        bu979x_bus_bits(chip, place, place_size == I2C_MEMADD_SIZE_8BIT ? 8 : 16) == BU979X_OK;
    for (size_t i = 0; acknowledged && i < size; i++)
        acknowledged = bu979x_bus_bits(chip, data[i], 8) == BU979X_OK;
    bu979x_bus_stop(chip);
    return acknowledged ? HAL_OK : HAL_ERROR;
}
// NOLINTEND(readability-non-const-parameter)

void HAL_Delay(uint32_t ms) {
    bu979x_wait(chip, BU979X_MS(ms));
}
