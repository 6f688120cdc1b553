#!/usr/bin/env bash
# Uses an installed Optiscope as a user would, from a folder of its own.
# Usage: check_installation.sh PREFIX
set -euo pipefail
prefix=$(readlink -f "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PATH=$prefix/bin:$PATH
unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM

fail() {
    echo "FAILED: $*" >&2
    exit 1
}
# Usage: expect PATTERN COMMAND...
expect() {
    local output
    output=$("${@:2}") || fail "${*:2}"
    grep -qE -- "$1" <<<"$output" || fail "${*:2} printed no $1 in: $output"
    echo "ok: ${*:2}"
}

[[ $(command -v optiscope) == "$prefix/bin/optiscope" ]] || fail "there is no $prefix/bin/optiscope"
examples=$(optiscope --examples)
[[ $examples == "$prefix/share/optiscope/examples" ]] || fail "the examples were looked for in $examples"

expect '"status": ?"target"' optiscope run --function sphere --target 1e-9 --json --plot plot.svg --save run.optiscope
grep -q '<text' plot.svg || fail "the plot has no text"
expect '"status": ?"target"' optiscope run run.optiscope --json --plot plot.png
expect '"best_value": ?0\.0126' optiscope run "$examples/spring.optiscope" --json
expect best_position optiscope run --data "$examples/flats.csv" --intercept --json
expect optimal optiscope lp "$examples/lp/Diet.optiscope" --json
expect optimal optiscope qp "$examples/contact/two-variables.optiscope" --json
expect optimal optiscope contact "$examples/contact/blocks.optiscope" --json --picture blocks.pdf
expect best_value optiscope run --iterations 2 --animation run.gif --animation-size 480x270 --json
[[ $(head -c 6 run.gif) == GIF89a ]] || fail "run.gif is no GIF"
expect holds optiscope lesson "$prefix/share/optiscope/lessons/01-swarm.optilesson"
expect 1st optiscope race "$examples/race/Four classics.optiscope"
expect pso optiscope study --algorithms pso,de --functions sphere --dims 2 --runs 3 --evaluations 500 --out study
if command -v python3 >/dev/null; then
    expect best_value optiscope run --program "'$examples/suspension.py'" --bounds=5:80,0.2:8 --population 8 --iterations 2 --json
fi

# Every option that --help has is in the man page, under its sub-command.
page=$(gzip -dc "$prefix/share/man/man1/optiscope.1.gz" | sed 's/\\-/-/g')
commands=$(optiscope --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]\+\) .*/\1/p')
[[ $commands == *study* ]] || fail "--help lists no sub-commands"
for command in $commands; do
    section=$(sed -n "/^\.SS $command\$/,/^\.S[SH] /p" <<<"$page")
    for option in $(optiscope "$command" --help | grep -oE '^  --[a-z-]+'); do
        grep -qF -- "\\fB$option\\fR" <<<"$section" || fail "the man page lacks $command $option"
    done
done

share=$prefix/share
for file in doc/optiscope/{README.md,copyright,docs/install.md,resources/examples/study.slurm} \
    applications/optiscope.desktop mime/packages/optiscope.xml icons/hicolor/scalable/apps/optiscope.svg; do
    [[ -s $share/$file ]] || fail "$share/$file is missing"
done
if command -v desktop-file-validate >/dev/null; then
    desktop-file-validate "$share/applications/optiscope.desktop"
    expect '^application/x-optiscope=optiscope.desktop' grep optiscope "$share/applications/mimeinfo.cache"
fi
if command -v update-mime-database >/dev/null; then
    expect 'x-optiscope:\*\.optiscope' grep optiscope "$share/mime/globs2"
    expect 'x-optiscope-lesson:\*\.optilesson' grep optiscope "$share/mime/globs2"
fi
echo "The installation in $prefix works."
