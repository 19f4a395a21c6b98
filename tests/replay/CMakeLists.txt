add_executable(list_transactions list_transactions.c)
bu979x_warnings(list_transactions TEST)
bu979x_hosted(list_transactions)
target_link_libraries(list_transactions PRIVATE bu979x_cmd_replay)

bu979x_add_shell_test(replay NEEDS jq=jq)
bu979x_add_shell_test(own_trace NEEDS jq=jq)
bu979x_add_shell_test(long NEEDS script=bsdutils time=time)
if(TARGET PkgConfig::LIBZIP)
  bu979x_add_shell_test(sigrok NEEDS jq=jq sigrok-cli=sigrok-cli zip=zip)
  bu979x_add_shell_test(public_captures NEEDS sigrok-cli=sigrok-cli
                        ENV LIST_TRANSACTIONS=$<TARGET_FILE:list_transactions>)
endif()
