/* Shows 9.796 on ROHM's example glass: a BU9796A on the TWI pins of an ATmega at 16 MHz. */
#include <avr/io.h>
#include <stdint.h>

static void twi_do(uint8_t action) {
    TWCR = _BV(TWINT) | _BV(TWEN) | action;
    loop_until_bit_is_set(TWCR, TWINT);
}

static void lcd_send(const uint8_t *bytes, uint8_t count) {
    twi_do(_BV(TWSTA));
    TWDR = 0x3E << 1;
    twi_do(0);
    for (uint8_t i = 0; i < count; i++) {
        TWDR = bytes[i];
        twi_do(0);
    }
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
}

int main(void) {
    /* Software reset, display off, address 0, then all of the RAM. */
    static const uint8_t picture[13] = {0xEA, 0xC0, 0x00, 0x08, 0xD7, 0xCA, 0x8D, 0x6F, 0x60};
    static const uint8_t display_on[] = {0xC8};
    TWBR = 72; /* 100 kHz */
    lcd_send(picture, sizeof picture);
    lcd_send(display_on, sizeof display_on);
    return 0;
}
