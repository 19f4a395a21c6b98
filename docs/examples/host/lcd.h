/* A driver for ROHM's four-digit example glass. lcd_3wire.c and lcd_hal.c each implement it. */
#ifndef LCD_H
#define LCD_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LCD_RAM_BYTES = 6,
    LCD_RESET = 0xEA,     /* ICSET, and a command follows */
    LCD_ADDRESS_0 = 0x00, /* ADSET, and data follows */
    LCD_DISPLAY_ON = 0x48 /* MODESET */
};

bool lcd_init(void);
bool lcd_show(unsigned thousandths); /* 9796 shows 9.796 */

/* Fills the display RAM from address 0. */
void lcd_draw(unsigned thousandths, uint8_t ram[LCD_RAM_BYTES]);

#endif
