bu979x_add_library(log
  DESCRIPTION "Decoded transactions of a bu979x chip"
  SOURCES log.c
  USES model support)
target_include_directories(bu979x_log PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/frontend/include>)

bu979x_find(JANSSON jansson "the JSON report" libjansson-dev)
if(JANSSON_FOUND)
  bu979x_add_library(report
    DESCRIPTION "JSON report of a bu979x chip"
    SOURCES report.c
    USES model support panel
    MODULES JANSSON)
endif()
