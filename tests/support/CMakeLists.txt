bu979x_add_test(input LIBRARIES bu979x_support)
bu979x_add_test(text LIBRARIES bu979x_support)
bu979x_add_fuzzer(text bu979x_support)
