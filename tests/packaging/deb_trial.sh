#!/usr/bin/env bash
# Installs tclsnap.deb from this folder, uses it and removes it. scripts/try-deb runs this in a bare
# root, with the names of the packages that a static link needs.

set -euo pipefail
cd "$(dirname "$0")"
export DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8 TCLSNAP_DIR=$PWD/store
unset TCLLIBPATH PKG_CONFIG_PATH

apt_get() {
    apt-get -qq --yes --no-install-recommends "$@" >/dev/null
}

# expect TEXT COMMAND...: the command succeeds, and its output holds the text.
expect() {
    local text=$1 output
    shift

    output=$("$@")
    if [[ $output != *"$text"* ]]; then
        printf '%s: expected "%s" in:\n%s\n' "$*" "$text" "$output" >&2
        exit 1
    fi
}

# expect_post_mortem VALUE COMMAND...: the command leaves one whose local n has that value.
expect_post_mortem() {
    local value=$1
    shift

    rm -rf "$TCLSNAP_DIR"
    "$@" 2>/dev/null || true
    expect "$value" tclsnap show --var n
}

echo "== The command, with the declared dependencies alone"
apt_get update
apt_get install ./tclsnap.deb
cat >fail.tcl <<'END'
package require tclsnap; tclsnap::watch
package require msgcat
proc check {n} {error "not $n"}
check [clock format 0 -gmt 1 -format %Y]
END
expect_post_mortem 1970 tclsnap run fail.tcl
expect 42 tclsnap-tclsh <<<'puts [expr {6 * 7}]'
expect libtclsnap-stock.so.0 ldconfig --print-cache

echo "== The package for tclsh, and the manual"
apt_get install tcl8.6 man-db
expect_post_mortem 1970 tclsh8.6 fail.tcl
expect "tclsnap show" man 1 tclsnap
expect "tclsnap show" man tclsnap-tclsh
expect TclSnap_Capture man 3 tclsnap
expect tclsnap::save man 3tcl tclsnap

echo "== pkg-config"
apt_get install gcc libc6-dev pkg-config
for module in tclsnap tclsnap-stock; do
    if [ $module = tclsnap-stock ]; then apt_get install tcl8.6-dev; fi
    # shellcheck disable=SC2046  # the flags are several words
    gcc stranger/main.c $(pkg-config --cflags --libs $module)
    expect_post_mortem 42 ./a.out
done

echo "== CMake"
apt_get install "$@"
cmake -S stranger -B build -G Ninja >/dev/null
cmake --build build >/dev/null
for library in tclsnap static stock; do
    expect_post_mortem 42 build/with_$library
done

echo "== Removing"
apt_get purge tclsnap
left=$(find /etc /usr /var/lib/dpkg/info -name '*tclsnap*'; ldconfig -p | grep tclsnap || true)
if [ -n "$left" ]; then
    printf 'left behind:\n%s\n' "$left" >&2
    exit 1
fi
