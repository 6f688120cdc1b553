#!/usr/bin/env bash
# Opens the installed window on an example and on a lesson, and keeps a screenshot of each in X's own format.
# Usage: check_window.sh PREFIX FOLDER [ROOT]
# It needs Xvfb and xwininfo. With ROOT, the program is the one in that tree, and runs there.
set -euo pipefail
prefix=$1
folder=$2
root=${3:-}
mkdir -p "$folder"
Xvfb -displayfd 3 -screen 0 1280x720x24 -nolisten tcp -fbdir "$folder" 3>"$folder/display" &
server=$!
trap 'kill $server ${window:-} 2>/dev/null' EXIT
until [[ -s $folder/display ]]; do
    kill -0 $server
    sleep 0.2
done
export DISPLAY=:$(($(<"$folder/display"))) LC_ALL=C.UTF-8

# Usage: open NAME FILE
open() {
    ${root:+chroot "$root"} "$prefix/bin/optiscope" "$2" 2>"$folder/$1.log" &
    window=$!
    sleep 12
    kill -0 $window
    cp "$folder/Xvfb_screen0" "$folder/$1.xwd"
    xwininfo -root -tree >"$folder/$1.windows"
    grep '– Optiscope"' "$folder/$1.windows"
    # A message box has the bare name as its title, and a size.
    if grep -E '"Optiscope": .* [0-9]{3}x[0-9]+' "$folder/$1.windows"; then
        echo "FAILED: opening $2 gave a message" >&2
        exit 1
    fi
    grep -q '_dri\.so\|libgallium' "/proc/$window/maps" || {
        echo "FAILED: no OpenGL driver was loaded" >&2
        exit 1
    }
    cat "$folder/$1.log"
    kill $window
    wait $window || true
}

open example "$prefix/share/optiscope/examples/g06.optiscope"
lessons=("$root$prefix"/share/optiscope/lessons/*.optilesson)
[[ ! -f ${lessons[0]} ]] || open lesson "${lessons[0]#"$root"}"
echo "The window works; the screenshots are in $folder."
