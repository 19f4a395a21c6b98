bu979x_add_command(exec command.c)

bu979x_find(UMOCKDEV "umockdev-1.0>=0.16" "bu979x exec" libumockdev-dev)
if(UMOCKDEV_FOUND)
  target_sources(bu979x_cmd_exec PRIVATE board.c i2c_dev.c node.c program.c spidev.c)
  target_compile_definitions(bu979x_cmd_exec PRIVATE HAVE_UMOCKDEV)
  target_link_libraries(bu979x_cmd_exec PRIVATE PkgConfig::UMOCKDEV ${CMAKE_DL_LIBS})
endif()
