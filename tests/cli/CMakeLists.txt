bu979x_add_shell_test(options NEEDS jq=jq)
bu979x_add_shell_test(outputs NEEDS jq=jq)
bu979x_add_shell_test(trace NEEDS vcd2fst=gtkwave sigrok-cli=sigrok-cli)
bu979x_add_shell_test(manual)
