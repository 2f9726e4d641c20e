# shellcheck shell=bash
# What the scripts share: they start at the top of the checkout, install packages and build.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
jobs=$(nproc)

say() {
    printf '\n== %s\n' "$*"
}

die() {
    printf '%s: %s\n' "${0##*/}" "$*" >&2
    exit 1
}

# packages_for PURPOSE...
packages_for() {
    awk -v wanted=" $* " 'NF == 2 && index(wanted, " " $1 " ") { print $2 }' scripts/packages.txt
}

is_installed() {
    dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif ! command -v sudo >/dev/null; then
        return 1
    elif [ -t 0 ]; then
        sudo "$@"
    else
        sudo --non-interactive "$@"
    fi
}

# need PURPOSE...: installs what scripts/packages.txt lists for these purposes and is missing.
need() {
    local package missing=()

    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian; expecting the equivalents of: $(packages_for "$@" | xargs)" >&2
        return
    fi
    for package in $(packages_for "$@"); do
        is_installed "$package" || missing+=("$package")
    done
    if [ ${#missing[@]} -eq 0 ]; then
        return
    fi
    say "Installing ${missing[*]}"
    # One unreachable source fails the update, though the others may have all that we need.
    as_root apt-get update -qq || true
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null ||
        die "could not install the missing packages; as root, run:
    apt-get install ${missing[*]}"
}

# configure FOLDER [CMAKE OPTION...]: a folder that is already there keeps its generator.
configure() {
    local folder=$1 generator=()
    shift

    if [ ! -e "$folder/CMakeCache.txt" ] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S . -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >/dev/null
}

# build FOLDER [TARGET]
build() {
    cmake --build "$1" --parallel "$jobs" --target "${2:-all}"
}

# run_tests FOLDER [CTEST OPTION...]
run_tests() {
    (cd "$1" && shift && ctest --parallel "$jobs" --output-on-failure --no-tests=error "$@")
}

# This machine's Debian release, such as bookworm.
debian_release() {
    sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

need_root() {
    [ "$(id -u)" -eq 0 ] || die "debootstrap and chroot need root"
    need bare
}

# make_root SUITE FOLDER [DEBOOTSTRAP OPTION...]: a bare Debian, from the mirror that apt uses here.
make_root() {
    local suite=$1 root=$2 mirror
    shift 2

    # shellcheck disable=SC2016  # the field is apt's, not the shell's
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' \
        "Release: $(debian_release)" "Component: main" | sed -n 1p)
    [ -n "$mirror" ] || die "apt has no source for $(debian_release) main"

    say "Making a bare $suite root"
    rm -rf --one-file-system "$root"
    mkdir -p "$root"
    debootstrap --variant=minbase "$@" "$suite" "$root" "$mirror" >/dev/null
}

# in_root FOLDER COMMAND...: the mounts belong to a namespace of their own, so they end with it.
in_root() {
    # shellcheck disable=SC2016  # the parameters are the inner shell's
    unshare --mount --propagation private sh -ec '
        mount --rbind /proc "$1/proc"
        mount --rbind /dev "$1/dev"
        exec chroot "$@"' sh "$@"
}

# copy_checkout FOLDER: makes it hold the files that git tracks, and nothing else.
copy_checkout() {
    rm -rf --one-file-system "$1"
    mkdir -p "$1"
    git ls-files -z | tar --create --null --files-from - | tar --extract --directory "$1"
}
