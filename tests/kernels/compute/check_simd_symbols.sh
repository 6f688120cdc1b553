#!/bin/sh
# A weak symbol in an AVX object may be the copy that the linker keeps, and then crash an older processor.
# Usage: check_simd_symbols.sh OBJECT...
set -eu
symbols=$(nm --demangle --defined-only "$@")
echo "$symbols" | grep -q ' T optiscope::avx512::'
if echo "$symbols" | grep ' W ' | grep -v 'optiscope::avx'; then
    echo "The functions above are shared with code for other instruction sets." >&2
    exit 1
fi
