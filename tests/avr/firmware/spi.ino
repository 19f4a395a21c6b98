// Draws 9.796 with the SPI library at CLOCK_HZ, or with shiftOut if that is 0, and blanks the
// display 200 ms later.
#include <Arduino.h>
#include <SPI.h>

enum {
    CSB = 10,
    SCL_PIN = 2,
    SD_PIN = 3,
    INHB = 5
};

static void send(uint8_t *bytes, size_t count) {
    digitalWrite(CSB, LOW);
    if (CLOCK_HZ != 0) {
        SPI.transfer(bytes, count);
    } else {
        for (size_t i = 0; i < count; i++) {
            shiftOut(SD_PIN, SCL_PIN, MSBFIRST, bytes[i]);
        }
    }
    digitalWrite(CSB, HIGH);
}

void setup() {
    uint8_t picture[] = {0xEA, 0xC0, 0x00, 0x08, 0xD7, 0xCA, 0x8D, 0x6F, 0x60};
    uint8_t display_on[] = {0xC8};
    uint8_t all_off[] = {0xFD};
    const uint8_t outputs[] = {CSB, SCL_PIN, SD_PIN, INHB};
    for (const uint8_t pin : outputs) {
        pinMode(pin, OUTPUT);
    }
    digitalWrite(CSB, HIGH);
    digitalWrite(INHB, HIGH);
    SPI.begin();
    SPI.beginTransaction(SPISettings(CLOCK_HZ, MSBFIRST, SPI_MODE0));
    send(picture, sizeof picture);
    send(display_on, sizeof display_on);
    delay(200);
    send(all_off, sizeof all_off);
}

void loop() {
}
