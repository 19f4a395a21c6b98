#!/usr/bin/env bash
# verilate.sh VERILATOR FOLDER NAME ARGUMENT...
# Verilates a design as the class NAME. Verilator's file names hold hashes that a build system
# cannot foresee, so FOLDER/NAME.cpp includes them all.
set -euo pipefail

declare -r verilator=$1 folder=$2 name=$3
shift 3

rm -rf "${folder:?}/$name"
mkdir -p "$folder/$name"
"$verilator" --cc -O3 --x-assign fast --x-initial fast \
    --prefix "$name" --Mdir "$folder/$name" "$@"
cd "$folder"
# The checksum changes this file whenever an included one changes.
{
    echo "// $(cat "$name"/*.cpp "$name"/*.h | cksum)"
    echo "#define trace_init ${name}_trace_init // the one name without the prefix"
    printf '#include "%s"\n' "$name"/*.cpp
    echo '#undef trace_init'
} >"$name.cpp"
