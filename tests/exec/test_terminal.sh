#!/usr/bin/env bash
# A person at a terminal, which script(1) provides.
# shellcheck source=tests/exec/common.sh
source "$(dirname "$0")/common.sh"

# at_terminal COMMAND: starts it. Job control keeps SIGINT from being ignored in the background.
at_terminal() {
    mkfifo keys
    : >screen
    set -m
    SHELL=/bin/sh TERM=dumb HISTFILE=/dev/null script -qec "exec $1" /dev/null <keys >screen &
    terminal=$!
    exec 3>keys
}

press() {
    printf '%b' "$1" >&3
}

shown() {
    eventually grep -qF -- "$1" screen
}

prompted() {
    (($(grep -o 'ready>' screen | wc -l) >= $1))
}

test_shell_has_job_control_and_outlives_ctrl_c() {
    at_terminal "bu979x exec --part BU9796AFS --json report.json --log -- \
        env PS1='ready>' bash --norc"
    eventually prompted 1
    press '\003'
    eventually prompted 2
    press "sh -c 'echo job\$((1 + 1)); exec sleep 100'\n"
    shown job2
    press '\032'
    eventually prompted 3
    has screen Stopped
    press 'kill -KILL %1; wait; i2cset -y 1 0x3E 0x00 0x12\n'
    shown "RAM[00h..01h] = 12"
    press 'exit 0\n'
    wait "$terminal"
    ram_starts 12
}

test_ctrl_c_lets_the_program_clean_up() {
    cat >driver <<'END'
trap 'i2cset -y 1 0x3E 0x00 0x34; exit 0' INT
i2cset -y 1 0x3E 0x00 0x12
echo running
while :; do sleep 0.05; done
END
    at_terminal "bu979x exec --part BU9796AFS --json report.json -- sh driver"
    shown running
    press '\003'
    local -i status=0
    wait "$terminal" || status=$?
    same 130 "$status"
    ram_starts 34
}

run_tests
