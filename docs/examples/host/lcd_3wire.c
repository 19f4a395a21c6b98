/* Firmware: a bit-banged driver for the BU9795. It knows nothing of the simulator. */
#include <stddef.h>

#include "gpio.h"
#include "lcd.h"

static void set(gpio_pin pin, bool high) {
    gpio_write(pin, high);
    delay_us(1);
}

static void send(uint8_t command, const uint8_t *data, size_t size) {
    set(GPIO_CSB, false);
    for (size_t i = 0; i <= size; i++) {
        const uint8_t byte = i ? data[i - 1] : command;
        for (int bit = 7; bit >= 0; bit--) {
            set(GPIO_SD, byte >> bit & 1);
            set(GPIO_SCL, true);
            set(GPIO_SCL, false);
        }
    }
    set(GPIO_CSB, true);
}

bool lcd_init(void) {
    delay_us(100);
    send(LCD_RESET, NULL, 0);
    return true;
}

bool lcd_show(unsigned thousandths) {
    uint8_t ram[LCD_RAM_BYTES];
    lcd_draw(thousandths, ram);
    send(LCD_ADDRESS_0, ram, sizeof ram);
    send(LCD_DISPLAY_ON, NULL, 0);
    return true;
}
