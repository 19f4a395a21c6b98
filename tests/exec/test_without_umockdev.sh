#!/usr/bin/env bash
# A build without umockdev still has the command.
# shellcheck source=tests/exec/common.sh
source "$(dirname "$0")/common.sh"

test_exec_says_what_to_install() {
    cmake -S "$ROOT" -B build -DBU979X_OPTIONAL=OFF -DCMAKE_BUILD_TYPE=None >log
    cmake --build build --target bu979x >log
    exits 2 "$(find build -type f -name bu979x)" exec --part BU9796AFS -- true
    has err "install umockdev and libumockdev-dev"
}

run_tests
