#!/usr/bin/env bash
# shellcheck source=tests/exec/common.sh
source "$(dirname "$0")/common.sh"

test_examples_run_as_printed() {
    cp "$ROOT"/docs/examples/linux/* .
    exits 0 bash -e -o pipefail -c "$(blocks linux.md sh)"
    has out HEL0
    same "$(blocks linux.md text)" "$(cat out)"
}

run_tests
