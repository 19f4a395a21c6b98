if(NOT TARGET bu979x-avr)
  return()
endif()

bu979x_add_fuzzer(firmware bu979x_firmware)

set(tools avr-gcc=gcc-avr jq=jq)
find_path(BU979X_AVR_LIBC avr/io.h PATHS /usr/lib/avr/include /usr/avr/include NO_DEFAULT_PATH)
if(NOT BU979X_AVR_LIBC)
  bu979x_left_out("the tests of bu979x avr" avr-libc)
  return()
endif()

bu979x_add_shell_test(buses NEEDS ${tools} sigrok-cli=sigrok-cli)
bu979x_add_shell_test(processor NEEDS ${tools} vcd2fst=gtkwave pgrep=procps)
bu979x_add_shell_test(messages NEEDS ${tools} ENV AVR_HELPER=$<TARGET_FILE:bu979x-avr>
                      BINDIR=${CMAKE_INSTALL_FULL_BINDIR} LIBEXECDIR=${CMAKE_INSTALL_FULL_LIBEXECDIR})

find_path(BU979X_ARDUINO cores/arduino/Arduino.h PATHS /usr/share/arduino/hardware/arduino/avr)
if(BU979X_ARDUINO)
  bu979x_add_shell_test(arduino NEEDS ${tools} ENV ARDUINO=${BU979X_ARDUINO})
else()
  bu979x_left_out("the test of Arduino sketches" arduino-core-avr)
endif()
