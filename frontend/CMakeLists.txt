if(NOT TARGET bu979x_model)
  return()
endif()

include(glasses/Embed.cmake)
set(glasses ${CMAKE_CURRENT_BINARY_DIR}/glasses.c)
bu979x_embed_glasses(${glasses} example.csv teatime.csv featherwing.csv)

bu979x_add_library(panel DESCRIPTION "Panels and text readback for bu979x"
  SOURCES panel/digits.c panel/panel.c panel/print.c panel/settings.c panel/sheet.c panel/table.c
          panel/text.c ${glasses}
  USES model support)
target_include_directories(bu979x_panel PRIVATE .)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/report/CMakeLists.txt)
  add_subdirectory(report)
endif()
