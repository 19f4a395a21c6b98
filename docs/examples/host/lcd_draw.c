#include "lcd.h"

#include <string.h>

/* Bit 0 is bar A, and bit 7 the point. */
static const uint8_t numerals[10] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x27, 0x7F, 0x6F};

/* Where each of those is on the glass, as 4 * SEG + COM, for each digit from the left. */
static const uint8_t pixels[4][8] = {
    {8, 13, 14, 11, 10, 4, 9, 15},
    {16, 20, 22, 19, 18, 17, 21, 23},
    {28, 33, 34, 31, 30, 24, 29, 35},
    {36, 40, 42, 39, 38, 37, 41, 43},
};

void lcd_draw(unsigned thousandths, uint8_t ram[LCD_RAM_BYTES]) {
    memset(ram, 0, LCD_RAM_BYTES);
    for (int digit = 3; digit >= 0; digit--, thousandths /= 10) {
        const unsigned bars = numerals[thousandths % 10] | (digit == 0 ? 0x80U : 0);
        for (int bar = 0; bar < 8; bar++) {
            if (bars >> bar & 1)
                ram[pixels[digit][bar] / 8] |= (uint8_t)(0x80 >> pixels[digit][bar] % 8);
        }
    }
}
