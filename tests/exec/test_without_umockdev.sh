#!/usr/bin/env bash
# A build without umockdev still has the command.
# shellcheck source=tests/exec/common.sh
source "$(dirname "$0")/common.sh"

test_exec_says_what_to_install() {
    exits 2 "$BARE" exec --part BU9796AFS -- true
    has err "install umockdev and libumockdev-dev"
}

run_tests
