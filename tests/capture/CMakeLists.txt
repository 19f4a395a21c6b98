if(NOT TARGET bu979x_capture)
  return()
endif()

foreach(name vcd raw decoded)
  bu979x_add_test(${name} SOURCES read_text.c LIBRARIES bu979x_capture)
endforeach()
bu979x_add_test(grid LIBRARIES bu979x_capture)

bu979x_add_fuzzer(vcd bu979x_capture_fuzzed)
bu979x_add_fuzzer(table bu979x_capture_fuzzed)
if(TARGET PkgConfig::LIBZIP)
  bu979x_add_fuzzer(sigrok bu979x_capture_fuzzed PkgConfig::LIBZIP)
endif()
