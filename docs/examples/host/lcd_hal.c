/* Firmware: a driver for the BU9796 on STM32 HAL. It knows nothing of the simulator. */
#include "lcd.h"
#include "stm32l4xx_hal.h"

enum {
    ADDRESS = 0x3E << 1,
    TIMEOUT_MS = 10
};

extern I2C_HandleTypeDef hi2c1;

static bool send_command(uint8_t command) {
    return HAL_I2C_Master_Transmit(&hi2c1, ADDRESS, &command, 1, TIMEOUT_MS) == HAL_OK;
}

bool lcd_init(void) {
    HAL_Delay(1);
    return send_command(LCD_RESET);
}

bool lcd_show(unsigned thousandths) {
    uint8_t ram[LCD_RAM_BYTES];
    lcd_draw(thousandths, ram);
    return HAL_I2C_Mem_Write(&hi2c1, ADDRESS, LCD_ADDRESS_0, I2C_MEMADD_SIZE_8BIT, ram, sizeof ram,
                             TIMEOUT_MS) == HAL_OK &&
           send_command(LCD_DISPLAY_ON);
}
