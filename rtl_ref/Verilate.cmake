# Builds designs with Verilator. Its own CMake package is not used: that verilates while
# configuring, and compiles Verilator's headers and run-time library anew for each design.

execute_process(COMMAND ${BU979X_VERILATOR} --getenv VERILATOR_ROOT
                OUTPUT_VARIABLE verilator_root OUTPUT_STRIP_TRAILING_WHITESPACE)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(verilator_include ${verilator_root}/include)
set(verilated_dir ${CMAKE_CURRENT_BINARY_DIR}/verilated)
find_package(Threads REQUIRED)

# A library of code that is not ours, and so gets no warnings and no sanitizers.
function(bu979x_add_foreign target optimize)
  add_library(${target} STATIC EXCLUDE_FROM_ALL ${ARGN})
  target_compile_options(${target} PRIVATE -w -g0 -fno-sanitize=all ${optimize})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
endfunction()

# One source file that includes the others, so that Verilator's headers are parsed once.
function(bu979x_join path)
  list(TRANSFORM ARGN REPLACE ".+" "#include \"\\0\"\n" OUTPUT_VARIABLE lines)
  string(JOIN "" text ${lines})
  file(CONFIGURE OUTPUT ${path} CONTENT "${text}")
endfunction()

bu979x_join(${verilated_dir}/runtime.cpp
            verilated.cpp verilated_threads.cpp verilated_dpi.cpp verilated_vcd_c.cpp)
bu979x_add_foreign(bu979x_verilated -O3 ${verilated_dir}/runtime.cpp)
target_include_directories(bu979x_verilated SYSTEM PUBLIC
                           ${verilator_include} ${verilator_include}/vltstd)
# C++ is enabled in this folder only, so programs elsewhere are linked as C and need its libraries.
set(cxx_libraries ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM cxx_libraries ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
target_link_libraries(bu979x_verilated PUBLIC Threads::Threads ${cxx_libraries})
if(BU979X_SANITIZE)
  add_compile_options(-fno-sanitize=vptr) # its run-time support comes only with a C++ link
endif()

# Verilates a design as the C++ class `name`.
function(bu979x_verilate name)
  cmake_parse_arguments(ARG "" "" "ARGS;DEPENDS" ${ARGN})
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/verilate.sh)
  add_custom_command(OUTPUT ${verilated_dir}/${name}.cpp
    BYPRODUCTS ${verilated_dir}/${name}/${name}.h
    COMMAND bash ${script} ${BU979X_VERILATOR} ${verilated_dir} ${name} ${ARG_ARGS}
    DEPENDS ${script} ${ARG_DEPENDS} COMMENT "Verilating ${name}" VERBATIM)
endfunction()

# A library of such CLASSES. Their headers are always made, for clang-tidy's sake.
function(bu979x_add_verilated target)
  cmake_parse_arguments(ARG "" "OPTIMIZE" "CLASSES" ${ARGN})
  list(TRANSFORM ARG_CLASSES PREPEND ${verilated_dir}/ OUTPUT_VARIABLE folders)
  list(TRANSFORM folders APPEND .cpp OUTPUT_VARIABLE sources)
  add_custom_target(${target}_sources ALL DEPENDS ${sources})
  bu979x_join(${verilated_dir}/${target}.cpp ${sources})
  set_source_files_properties(${verilated_dir}/${target}.cpp PROPERTIES OBJECT_DEPENDS "${sources}")
  bu979x_add_foreign(${target} ${ARG_OPTIMIZE} ${verilated_dir}/${target}.cpp)
  add_dependencies(${target} ${target}_sources)
  target_include_directories(${target} SYSTEM PUBLIC ${verilated_dir} ${folders})
  target_link_libraries(${target} PUBLIC bu979x_verilated)
endfunction()

bu979x_add_foreign(bu979x_verilated_timing -O1 ${verilator_include}/verilated_timing.cpp)
target_compile_features(bu979x_verilated_timing PUBLIC cxx_std_20)
target_link_libraries(bu979x_verilated_timing PUBLIC bu979x_verilated)

# The program dpi_TOP, as `verilator --binary` would make it from the sources that follow.
function(bu979x_add_testbench top)
  set(sources ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/dpi/bu979x.sv ${ARGN})
  bu979x_verilate(V${top} ARGS --timing --main --timescale 1ns/1ps --top-module ${top} ${sources}
                  DEPENDS ${sources})
  add_executable(dpi_${top} ${verilated_dir}/V${top}.cpp)
  target_compile_options(dpi_${top} PRIVATE -w -O0 -g0 -fno-sanitize=all)
  target_link_libraries(dpi_${top} PRIVATE bu979x_dpi bu979x_verilated_timing)
endfunction()
