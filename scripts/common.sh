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
