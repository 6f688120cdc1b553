#!/usr/bin/env bash
# Usage: fuzz.sh BUILD [TARGET|all [SECONDS [LIBFUZZER OPTIONS]]]
# Each target's corpus, log and faults are kept in BUILD/fuzz/TARGET.
set -euo pipefail
build=$1
seconds=${3:-60}
targets=$("$build/optiscope_fuzz" --list)
if [[ ${2:-all} != all ]]; then
    if ! grep -qxF -- "$2" <<<"$targets"; then
        echo "There is no fuzz target \"$2\"; choose all, or one of: ${targets//$'\n'/ }" >&2
        exit 2
    fi
    targets=$2
fi
# Readers take files, and the disk would set the pace.
[[ ! -w /dev/shm ]] || export TMPDIR=/dev/shm
export LC_ALL=C.UTF-8
export ASAN_OPTIONS=${ASAN_OPTIONS:-malloc_context_size=4:quarantine_size_mb=32}

status=0
for target in $targets; do
    folder=$build/fuzz/$target
    mkdir -p "$folder/corpus"
    if "$build/optiscope_fuzz" "--target=$target" "--seeds=$folder/corpus" "$folder/corpus" \
        "-artifact_prefix=$folder/" "-max_total_time=$seconds" -max_len=8192 -len_control=20 -timeout=10 \
        -malloc_limit_mb=512 -rss_limit_mb=2048 "${@:4}" 2>"$folder/log"; then
        echo "$target: no fault; $(awk '/DONE/ { print substr($1, 2) " inputs, " $4 " edges" }' "$folder/log")"
    else
        echo "$target: FAULT; see $folder/log, and repeat it with: $build/optiscope_fuzz --target=$target FILE"
        grep -E -m4 'ERROR|runtime error|Assertion|what\(\)|^Broken|written to' "$folder/log" || true
        status=1
    fi
done
exit $status
