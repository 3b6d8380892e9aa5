#!/bin/sh
# Takes Verilator's place while mutants are tried. Each test is a process of its own that builds the same
# netlist, so Verilator runs once for each set of arguments, and later calls get a copy of what it wrote.
set -eu

key='' folder='' previous=''
for argument in "$@"; do
    if [ "$previous" = --Mdir ]; then folder=$argument; else key="$key $argument"; fi
    previous=$argument
done
kept=$VERILATOR_RESULTS/$(printf %s "$key" | cksum | tr ' ' -)

if [ ! -e "$kept.out" ]; then
    "$REAL_VERILATOR" "$@" >"$kept.$$" 2>"$kept.err" || { cat "$kept.err" >&2; exit 1; }
    [ -z "$folder" ] || cp -R "$folder" "$kept"
    mv "$kept.$$" "$kept.out"
elif [ -n "$folder" ]; then
    cp -R "$kept/." "$folder"
fi
[ ! -s "$kept.err" ] || cat "$kept.err" >&2
cat "$kept.out"
