#!/usr/bin/env bash
# What the lockstep harness reports. FAULTY is the harness linked to faulty_model.c.
# shellcheck source=tests/support/check.sh
source "$(dirname "$0")/../support/check.sh"

test_mismatch_names_seed_time_and_signal_and_writes_both_traces() {
    mkdir traces
    exits 1 "$FAULTY" --part BU9796AFS --seed 7 --traces traces
    grep -Eq 'BU9796AFS, random traffic, seed 7, at [0-9]{9,} ns: seg5 is VDD in the model' err ||
        fail "$(cat err)"
    local -r time_ns=$(grep -Eo 'at [0-9]+ ns' err | tr -dc 0-9)
    local side
    for side in model rtl; do
        has "traces/$side.vcd" seg
        same "#$((time_ns + 1000000))" "$(grep '^#' "traces/$side.vcd" | tail -1)"
    done
}

test_mismatch_in_a_script_comes_at_the_first_clock_after_the_fault() {
    printf 'part BU9795BKV\nsend EA\nwait 1s\n' >idle.lcd
    exits 1 "$FAULTY" idle.lcd
    # 150 ms is clock 6144 of 40,960 Hz exactly.
    has err 'idle.lcd, seed 1, at 150000000 ns: seg5 is VDD in the model and VSS in the RTL'
}

test_mismatch_stands_when_its_traces_cannot_be_written() {
    exits 1 "$FAULTY" --part BU9796AFS --traces missing
    has err 'no traces: missing/model.vcd'
}

test_run_too_short_to_reach_everything_fails() {
    exits 3 "$LOCKSTEP" --part BU9796AFS --edges 1000
    has err 'BU9796AFS: not reached: command byte'
}

test_one_part_repeats_its_share_of_a_whole_run() {
    exits 3 "$LOCKSTEP" --edges 11000
    local -r share=$(grep '^BU9796AMUV' out)
    exits 3 "$LOCKSTEP" --edges 1000 --part bu9796amuv
    has out "$share"
}

test_wait_too_long_for_the_rtl_is_reported() {
    printf 'part BU9796AFS\nsend EA\nwait 720h\n' >month.lcd
    exits 0 "$LOCKSTEP" month.lcd
    has out 'month.lcd: compared up to'
}

test_bad_usage_is_refused() {
    exits 2 "$LOCKSTEP" --part BU9797
    has err "unknown part 'BU9797'"
    exits 2 "$LOCKSTEP" --edges many
    exits 2 "$LOCKSTEP" absent.lcd
    has err absent.lcd
}

run_tests
