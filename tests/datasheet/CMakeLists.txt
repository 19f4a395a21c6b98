bu979x_add_script_tests(--strict)
