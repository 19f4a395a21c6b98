if(NOT TARGET bu979x_rtl_peer)
  return()
endif()
set_directory_properties(PROPERTIES LABELS rtl)

bu979x_add_test(peer LIBRARIES bu979x_rtl_peer)
