# What the desktops' `make` scripts share. They run in the checkout's root, with the variables that `build` exports.
# shellcheck shell=bash

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

# need PROGRAM DEBIAN_PACKAGE
need() {
    command -v "$1" >/dev/null || fail "$1 is missing. On Debian or Ubuntu:" "    sudo apt install $2"
}

host_target() {
    rustc --print host-tuple
}

# build_program TARGET: prints the program's path, without any extension.
build_program() {
    packaging/cargo-for "$1" build --profile "$PROFILE" >&2 || return
    echo "$CARGO_TARGET_DIR/$1/${PROFILE/dev/debug}/statecraft"
}

need python3 python3

# Where a package is put together, so that a failure leaves none half made.
staging=$(mktemp -d)
trap 'rm -rf "$staging"' EXIT

# deliver NAME: moves it from the staging folder to its place.
deliver() {
    rm -rf "${DIST:?}/$1"
    mv "$staging/$1" "$DIST"
    echo "$DIST/$1"
}
