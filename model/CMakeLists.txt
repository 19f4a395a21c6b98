bu979x_add_library(model
  DESCRIPTION "Model of ROHM's BU9795, BU9796 and BU91797 LCD drivers"
  SOURCES src/bus.c src/chip.c src/clock.c src/command.c src/diagnostic.c src/messages.c
          src/observer.c src/outputs.c src/part.c src/power.c src/scan.c src/text.c src/watch.c
          src/wire2.c src/wire3.c)
set_target_properties(bu979x_model PROPERTIES OUTPUT_NAME bu979x)
target_compile_definitions(bu979x_model PRIVATE BU979X_VERSION="${PROJECT_VERSION}")
