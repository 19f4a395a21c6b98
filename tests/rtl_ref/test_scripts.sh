#!/usr/bin/env bash
# shellcheck source=tests/support/check.sh
source "$(dirname "$0")/../support/check.sh"

test_conformance_scripts_agree_with_the_rtl() {
    local -a scripts
    mapfile -t scripts < <(find "$ROOT/tests/datasheet" -name '*.lcd' | sort)
    ((${#scripts[@]} > 0)) || fail "no scripts"
    exits 0 "$LOCKSTEP" --traces "$BUILD_DIR" "${scripts[@]}"
    has out "${#scripts[@]} scripts"
    cat out
}

run_tests
