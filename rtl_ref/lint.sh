#!/usr/bin/env bash
# Lints all SystemVerilog in the project. The chip's logic depends on its part, so each is linted.
set -euo pipefail
cd "$(dirname "$0")/.."

lint() {
    verilator --lint-only -Wall "$@"
}

declare -ra chip=(-F rtl_ref/chip/files.f)
declare part
while read -r part; do
    lint "${chip[@]}" --top-module bu979x_ref -GNAME="\"$part\""
done <rtl_ref/chip/parts.txt
lint "${chip[@]}" rtl_ref/peer/bu979x_peer.sv --top-module bu979x_peer
lint --timing rtl_ref/dpi/bu979x.sv docs/examples/systemverilog/*.sv --top-module testbench
lint --timing rtl_ref/dpi/bu979x.sv tests/rtl_ref/*.sv --top-module misuse
