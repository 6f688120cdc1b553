#!/usr/bin/env bash
# Installs a build to a scratch prefix, moves that, and uses it.
# Usage: install_test.sh CMAKE BUILD
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
for component in desktop databases; do
    "$1" --install "$2" --prefix "$scratch/first" --component $component >/dev/null
done
mv "$scratch/first" "$scratch/přesunutá složka"
"$(dirname "$0")/check_installation.sh" "$scratch/přesunutá složka"
