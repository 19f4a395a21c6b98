// Scans the bus, reports Wire's statuses, and draws 9.796. CLOCK_HZ is SCL's frequency.
#include <Arduino.h>
#include <Wire.h>

#ifdef USBCON
#define Serial Serial1
#endif

static uint8_t send(uint8_t address, const uint8_t *bytes, size_t count, bool stop = true) {
    Wire.beginTransmission(address);
    Wire.write(bytes, count);
    return Wire.endTransmission(stop);
}

void setup() {
    static const uint8_t picture[] = {0xEA, 0xC0, 0x00, 0x08, 0xD7, 0xCA, 0x8D, 0x6F, 0x60};
    static const uint8_t display_on[] = {0xC8};
    Serial.begin(115200);
    Wire.begin();
    Wire.setClock(CLOCK_HZ);
    for (uint8_t address = 0x3C; address <= 0x3F; address++) {
        Serial.print(send(address, nullptr, 0));
    }
    Serial.print(' ');
    Serial.print(send(0x3E, picture, sizeof picture, false));
    Serial.print(send(0x3E, display_on, sizeof display_on));
    Serial.print(' ');
    Serial.println(Wire.requestFrom(0x20, 1));
}

void loop() {
    delay(10);
}
