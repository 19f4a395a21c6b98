# Settings and functions that every folder's CMakeLists.txt uses.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(BU979X_SANITIZE OR BU979X_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g)
  add_link_options(-fsanitize=address,undefined)
endif()
if(BU979X_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(BU979X_OPTIONAL)
  find_package(PkgConfig QUIET)
endif()

# Warnings for a target of ours. Tests are spared -Wconversion, which cmocka's macros break.
function(bu979x_warnings target)
  cmake_parse_arguments(ARG "TEST" "" "" ${ARGN})
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow
                           $<$<NOT:$<BOOL:${ARG_TEST}>>:-Wconversion>
                           $<$<BOOL:${BU979X_WERROR}>:-Werror>)
  endif()
endfunction()

# Gives a target the POSIX interfaces and the headers of tools/support and tools/cli.
function(bu979x_hosted target)
  target_compile_definitions(${target} PRIVATE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tools)
endfunction()

# Says that a feature is left out for want of a Debian package.
function(bu979x_left_out feature package)
  if(BU979X_REQUIRE_ALL)
    message(FATAL_ERROR "bu979x: ${feature} needs ${package}")
  elseif(BU979X_OPTIONAL)
    message(STATUS "bu979x: leaving out ${feature}; install ${package} to have it")
  endif()
endfunction()

# Looks for a pkg-config module. Sets NAME_FOUND and makes the target PkgConfig::NAME.
function(bu979x_find name module feature package)
  set_property(GLOBAL PROPERTY BU979X_MODULE_${name} "${module}")
  set(${name}_FOUND FALSE)
  if(BU979X_OPTIONAL AND PKG_CONFIG_FOUND)
    unset(${name}_FOUND)
    pkg_check_modules(${name} QUIET IMPORTED_TARGET GLOBAL ${module})
  endif()
  if(NOT ${name}_FOUND)
    bu979x_left_out("${feature}" "${package}")
  endif()
  set(${name}_FOUND ${${name}_FOUND} PARENT_SCOPE)
endfunction()

# A public library: the target bu979x::NAME, with the headers in this folder's include/.
#   USES     our own libraries that it needs, by NAME
#   MODULES  other libraries, by the name given to bu979x_find
function(bu979x_add_library name)
  cmake_parse_arguments(ARG "" "DESCRIPTION" "SOURCES;USES;MODULES" ${ARGN})
  set(target bu979x_${name})
  add_library(${target} ${ARG_SOURCES})
  add_library(bu979x::${name} ALIAS ${target})
  bu979x_warnings(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} OUTPUT_NAME bu979x-${name}
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    BU979X_DESCRIPTION "${ARG_DESCRIPTION}" BU979X_USES "${ARG_USES}"
    BU979X_MODULES "${ARG_MODULES}")
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
    target_include_directories(${target} PUBLIC
      $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  endif()
  if(NOT name STREQUAL "model")
    bu979x_hosted(${target})
  endif()
  foreach(used IN LISTS ARG_USES)
    target_link_libraries(${target} PUBLIC bu979x_${used})
  endforeach()
  foreach(module IN LISTS ARG_MODULES)
    target_link_libraries(${target} PRIVATE PkgConfig::${module})
  endforeach()
  set_property(GLOBAL APPEND PROPERTY BU979X_LIBRARIES ${name})
endfunction()

# A subcommand of bu979x: the library bu979x_cmd_NAME, which defines `const command NAME_command`.
function(bu979x_add_command name)
  add_library(bu979x_cmd_${name} STATIC ${ARGN})
  bu979x_warnings(bu979x_cmd_${name})
  bu979x_hosted(bu979x_cmd_${name})
  target_link_libraries(bu979x_cmd_${name} PUBLIC bu979x_cli)
  set_property(GLOBAL APPEND PROPERTY BU979X_COMMANDS ${name})
endfunction()
