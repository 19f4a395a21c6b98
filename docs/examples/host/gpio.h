/* What lcd_3wire.c needs from the board. The firmware and the test each define these. */
#ifndef GPIO_H
#define GPIO_H

#include <stdbool.h>
#include <stdint.h>

typedef enum gpio_pin {
    GPIO_CSB,
    GPIO_SCL,
    GPIO_SD
} gpio_pin;

void gpio_write(gpio_pin pin, bool high);
void delay_us(uint32_t us);

#endif
