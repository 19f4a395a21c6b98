#!/usr/bin/env bash
# The DPI-C module. EXAMPLE is docs/examples/systemverilog and MISUSE is misuse.sv, both built.
# shellcheck source=tests/support/check.sh
source "$(dirname "$0")/../support/check.sh"
# Verilator ends a run by abort() on $fatal.
ulimit -c 0
declare -ri FATAL=134

test_example_shows_the_picture_on_both_buses_and_finds_the_short_low_time() {
    exits 0 "$EXAMPLE"
    has out passed
    has out 'hasty.lcd: error: timing-tslw'
    same 1 "$(grep -Ec '\.lcd: (error|warning)' out)"
}

test_example_trace_replays_to_the_same_picture() {
    exits 0 "$EXAMPLE"
    has two_wire.vcd seg19
    exits 0 bu979x replay two_wire.vcd --part BU9796AFS --panel example --json -
    has out 9.796
}

test_level_at_time_zero_is_no_edge() {
    mkdir traces
    exits 0 "$MISUSE"
    has out 'errors: 0'
}

test_access_within_100us_of_time_zero_is_early() {
    mkdir traces
    exits 0 "$MISUSE" +early
    has out 'error: early-access'
    has out 'errors: 1'
}

test_bad_argument_stops_the_simulation() {
    mkdir traces
    exits $FATAL "$MISUSE" +address
    has out 'ram(35): expected 0 to 34 on the BU9795BKV'
    exits $FATAL "$MISUSE" +id
    has out 'count("timing-slw"): expected an id'
}

test_unwritable_trace_stops_the_simulation() {
    exits $FATAL "$MISUSE"
    has out traces/misuse.vcd
}

run_tests
