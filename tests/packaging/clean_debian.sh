#!/usr/bin/env bash
# Tries Optiscope in new Debian 12 trees, which have nothing of this machine's: no compiler, no Qt, no CUDA.
# It needs root and debootstrap. Usage: clean_debian.sh [OPTION...] FOLDER
#   --package FILE.deb   install it with its Depends alone, run every sub-command, and open the window
#   --source REPOSITORY  clone it by a file:// URL; then ./run, ./run test and cmake --install
#   --clone-at PATH      where the clone goes within the tree (default /home/optiscope)
#   --ccache FOLDER      a compiler cache of this machine's to use; CCACHE_* and CI are passed on
#   --test-data FOLDER   the public test sets, which are mounted read-only
#   --mirror URL         (default: the one that this machine's apt uses)
# FOLDER gets the trees. Its base is kept for the next time; the others are made anew.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")

# Mounts and processes end with their namespace, however this script ends.
if [[ $$ != 1 ]]; then
    exec unshare --mount --pid --fork --kill-child --mount-proc "$here/clean_debian.sh" "$@"
fi
trap 'exit 1' INT TERM

package='' source='' clone=/home/optiscope ccache='' test_data='' mirror=''
while (($# > 1)); do
    case $1 in
    --package) package=$(readlink -e "$2") ;;
    --source) source=$(git -C "$2" rev-parse --path-format=absolute --git-common-dir) branch=$(git -C "$2" branch --show-current) ;;
    --clone-at) clone=$2 ;;
    --ccache) ccache=$(readlink -e "$2") ;;
    --test-data) test_data=$(readlink -e "$2") ;;
    --mirror) mirror=$2 ;;
    *) break ;;
    esac
    shift 2
done
if (($# != 1)) || [[ $1 == -* || -z $package$source ]]; then
    sed -n '2,10s/^# //p' "$0" >&2
    exit 2
fi
mkdir -p "$1"
folder=$(readlink -e "$1")

make_base() {
    [[ ! -f $folder/base.done ]] || return 0
    # shellcheck disable=SC2016
    [[ -n $mirror ]] || mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Codename: bookworm' | sed -n 1p)
    if [[ -z $mirror ]]; then
        echo "This machine's apt knows no mirror of Debian 12; give --mirror." >&2
        exit 2
    fi
    echo "Bootstrapping Debian 12; the log is $folder/base.log"
    remove_tree base
    debootstrap --variant=minbase bookworm "$folder/base" "$mirror" >"$folder/base.log"
    touch "$folder/base.done"
}

remove_tree() {
    if [[ -e $folder/$1 && ! -e $folder/$1/debootstrap && ! -e $folder/$1/etc/debian_version ]]; then
        echo "$folder/$1 is in the way, and is not a Debian tree." >&2
        exit 2
    fi
    rm -rf --one-file-system "${folder:?}/$1"
}

# Usage: lend FOLDER PLACE ro|rw
lend() {
    mkdir -p "$tree$2"
    mount --bind -o "$3" "$1" "$tree$2"
}

start_tree() {
    remove_tree "$1"
    tree=$folder/$1
    cp -a "$folder/base" "$tree"
    cp -L /etc/resolv.conf /etc/hosts "$tree/etc"
    mount -t proc proc "$tree/proc"
    mount -t sysfs -o ro sysfs "$tree/sys"
    mount -t devpts -o newinstance,ptmxmode=666 devpts "$tree/dev/pts"
    mount -t tmpfs tmpfs "$tree/dev/shm"
    lend "$here" /mnt/checks ro
    # A package must not start a service here.
    printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$tree/usr/sbin/policy-rc.d"
    echo force-unsafe-io >"$tree/etc/dpkg/dpkg.cfg.d/scratch"
    mapfile -t environment < <(env | grep -E '^(https?_proxy|no_proxy|CCACHE_[A-Z]+|CI)=')
}

inside() {
    echo "[${tree##*/}] $1"
    env -i "${environment[@]}" HOME=/root LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
        PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin chroot "$tree" bash -euo pipefail -c "$1"
}

add_packages() {
    inside "apt-get update -qq && apt-get install -y -qq --no-install-recommends $* >>/root/apt.log"
}

try_package() {
    start_tree package
    cp "$package" "$tree/tmp/optiscope.deb"
    add_packages /tmp/optiscope.deb
    inside '! dpkg-query --show | grep -E "^(libopenmpi|mpich|cuda|nvidia|g\+\+)"'
    inside '/mnt/checks/check_installation.sh /usr'
    # The server lives in a tree of its own, or its libraries would hide a dependency that the package lacks.
    local client=$tree
    start_tree display
    add_packages xvfb x11-utils
    lend "$client" /mnt/client rw
    mkdir -p "$client/tmp/.X11-unix"
    lend "$client/tmp/.X11-unix" /tmp/.X11-unix rw
    mount -t proc proc "$tree/mnt/client/proc"
    inside 'unshare --net /mnt/checks/check_window.sh /usr /root/window /mnt/client'
    tree=$client
    add_packages desktop-file-utils shared-mime-info
    inside '/mnt/checks/check_installation.sh /usr | grep -E "mime|works"'
    inside 'apt-get purge -y -qq optiscope >>/root/apt.log && ! find /usr -iname "*optiscope*" | grep .'
}

try_source() {
    start_tree source
    lend "$source" /mnt/optiscope.git ro
    [[ -z $ccache ]] || lend "$ccache" /root/.cache/ccache rw
    if [[ -n $test_data ]]; then
        lend "$test_data" /mnt/data ro
        environment+=(OPTISCOPE_TEST_DATA=/mnt/data)
    fi
    environment+=("clone=$clone" "branch=$branch")
    add_packages git
    # shellcheck disable=SC2016
    {
        inside 'git config --global safe.directory /mnt/optiscope.git &&
            git clone -q ${branch:+--branch "$branch"} file:///mnt/optiscope.git "$clone"'
        inside 'cd "$clone" && ./run && test -s build/convergence.svg'
        inside 'cd "$clone" && build/optiscope selftest --largest 0 | grep "built without CUDA"'
        inside 'cd "$clone" && cmake --install build >/dev/null'
        # With the checkout out of the way, nothing can lean on it.
        inside 'mv "$clone" "$clone.away" && /mnt/checks/check_installation.sh /usr/local && mv "$clone.away" "$clone"'
        inside 'cd "$clone" && ./run test && mv "$clone" "$clone.away"'
    }
    add_packages x11-utils
    inside 'unshare --net /mnt/checks/check_window.sh /usr/local /root/window'
}

make_base
[[ -z $package ]] || try_package
[[ -z $source ]] || try_source
echo "All passed."
