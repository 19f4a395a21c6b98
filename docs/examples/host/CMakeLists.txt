cmake_minimum_required(VERSION 3.18)
project(lcd_driver C)
enable_testing()

find_package(bu979x REQUIRED COMPONENTS panel OPTIONAL_COMPONENTS log vcd picture report window)

add_executable(test_3wire test_3wire.c lcd_3wire.c lcd_draw.c)
target_link_libraries(test_3wire bu979x::panel cmocka)
add_test(3wire test_3wire)

add_executable(test_hal test_hal.c hal_on_chip.c lcd_hal.c lcd_draw.c)
target_link_libraries(test_hal bu979x::panel cmocka)
add_test(hal test_hal)

if(bu979x_report_FOUND AND bu979x_window_FOUND)
  add_executable(outputs outputs.c hal_on_chip.c lcd_hal.c lcd_draw.c)
  target_link_libraries(outputs bu979x::log bu979x::vcd bu979x::picture bu979x::report
                        bu979x::window)
endif()
