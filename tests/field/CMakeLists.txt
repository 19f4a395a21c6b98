# Public drivers may have warnings, but only the faulty ones have errors.
bu979x_add_script_tests()
