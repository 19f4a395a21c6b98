#!/usr/bin/python3
"""Counts from 9.795 to 9.797 on ROHM's example glass, through a BU9795 on /dev/spidev0.0."""

import time

import spidev

RESET: int = 0xEA
ADDRESS_0: int = 0x00
DISPLAY_ON: int = 0x48
READINGS: list[str] = ["08 D7 CA 8D 6D 60", "08 D7 CA 8D 6F 60", "08 D7 CA 8D 6C A0"]


def main() -> None:
    spi = spidev.SpiDev(0, 0)
    spi.max_speed_hz = 2_000_000
    spi.writebytes([RESET])
    for reading in READINGS:
        spi.writebytes([ADDRESS_0, *bytes.fromhex(reading)])
        spi.writebytes([DISPLAY_ON])
        time.sleep(0.3)


main()
