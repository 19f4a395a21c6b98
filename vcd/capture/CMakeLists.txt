# The capture readers. They serve the replay command only, and are not installed.
if(NOT BU979X_TOOL)
  return()
endif()

add_library(bu979x_capture STATIC
  capture.c channels.c decoded.c grid.c radix.c raw.c reader.c table.c text.c
  vcd.c vcd_header.c vcd_ids.c vcd_tokens.c wires.c)
bu979x_warnings(bu979x_capture)
bu979x_hosted(bu979x_capture)
target_include_directories(bu979x_capture PUBLIC ${PROJECT_SOURCE_DIR}/vcd)
target_link_libraries(bu979x_capture PUBLIC bu979x::model bu979x_support)

bu979x_find(LIBZIP libzip "sigrok sessions (.sr)" libzip-dev)
if(LIBZIP_FOUND)
  target_sources(bu979x_capture PRIVATE sigrok.c)
  target_link_libraries(bu979x_capture PRIVATE PkgConfig::LIBZIP)
else()
  target_sources(bu979x_capture PRIVATE sigrok_absent.c)
endif()
