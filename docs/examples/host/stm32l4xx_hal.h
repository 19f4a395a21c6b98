/* Stands in for ST's header on the host: only the names that lcd_hal.c uses. */
#ifndef STM32L4XX_HAL_H
#define STM32L4XX_HAL_H

#include <stdint.h>

#define I2C_MEMADD_SIZE_8BIT 1U

typedef enum {
    HAL_OK,
    HAL_ERROR
} HAL_StatusTypeDef;

typedef struct {
    void *Instance;
} I2C_HandleTypeDef;

/* `address` is the 7-bit address shifted left by one. */
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *bus, uint16_t address, uint8_t *data,
                                          uint16_t size, uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                    uint16_t place_size, uint8_t *data, uint16_t size,
                                    uint32_t timeout_ms);
void HAL_Delay(uint32_t ms);

#endif
