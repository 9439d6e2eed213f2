# shellcheck shell=bash
# Makes a machine ready to build Hairpin: `source scripts/setup.sh PURPOSE`, with a purpose from the end of this file.
# It writes only to standard error, so that the game's own output can be piped.
set -euo pipefail

HAIRPIN_ROOT=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)
declare -r HAIRPIN_ROOT
declare -ri OLDEST_RUST_MINOR=95 OLDEST_NODE=20

# The second line is loaded only at run time, so a build would not notice its absence.
declare -ra BUILD_PACKAGES=(
    build-essential pkg-config libasound2-dev libudev-dev libwayland-dev libxkbcommon-dev
    libxkbcommon-x11-0 libvulkan1 libegl1 libxcursor1 libxi6 libx11-xcb1
)
declare -ra TEST_PACKAGES=(
    xvfb xauth xdotool xprintidle mesa-vulkan-drivers libegl-mesa0 libgl1-mesa-dri torcs torcs-data python3 procps
)
declare -r WEB_TARGET=wasm32-unknown-unknown
# The Rust that is taken from conda-forge where rustup cannot add that target.
declare -r CONDA_RUST=1.96.0
declare -r CACHE_DIR=${XDG_CACHE_HOME:-$HOME/.cache}/hairpin

say() {
    printf '%s\n' "$@" >&2
}

fail() {
    say "$@"
    exit 1
}

have() {
    command -v "$1" >/dev/null
}

is_installed() {
    # One line for each architecture of the package.
    grep -qx installed <<<"$(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null)"
}

install_missing() {
    if ! have dpkg-query; then
        fail "Cannot install packages: this system is not based on Debian." \
            "Install its equivalents of: $*" \
            "Then use 'cargo run --release' or 'cargo test --release --workspace'."
    fi

    local package
    local -a missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    local -r advice="As root, run: apt-get install ${missing[*]}"
    local -a apt=(env DEBIAN_FRONTEND=noninteractive apt-get)
    have apt-get || fail "Cannot install packages without apt-get. Missing: ${missing[*]}"
    if (($(id -u) != 0)); then
        have sudo || fail "Cannot install packages without root or sudo." "$advice"
        apt=(sudo "${apt[@]}")
    fi

    say "Installing missing packages: ${missing[*]}"
    # One unreachable source fails the update, though the others may have all that is needed.
    "${apt[@]}" update >&2 || say "Could not update the package lists; trying the present ones."
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2 ||
        fail "Could not install the packages." "$advice"
}

require_cargo() {
    # A shell opened before rustup was installed does not have it on its path.
    have cargo || export PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

    local version
    version=$(cd "$HAIRPIN_ROOT" && cargo --version 2>/dev/null) || version="no working cargo"
    if [[ $version =~ ^cargo\ ([0-9]+)\.([0-9]+) ]] &&
        ((BASH_REMATCH[1] > 1 || BASH_REMATCH[2] >= OLDEST_RUST_MINOR)); then
        return 0
    fi

    local advice="Install it from https://rustup.rs, then run this again."
    if have rustup; then
        advice="Get it with: rustup update stable && rustup default stable"
    fi
    fail "Hairpin needs Rust 1.$OLDEST_RUST_MINOR or later, but found $version." "$advice"
}

has_node() {
    [[ $(node --version 2>/dev/null) =~ ^v([0-9]+) ]] && ((BASH_REMATCH[1] >= OLDEST_NODE)) && have npm
}

require_node() {
    has_node || install_missing nodejs npm
    has_node || fail "The browser's tests need Node.js $OLDEST_NODE or later, which is newer than this system's." \
        "Install it from https://nodejs.org, then run this again."
}

has_web_target() {
    compgen -G "$(rustc --print target-libdir --target "$WEB_TARGET")/libstd-*" >/dev/null
}

require_web_target() {
    local -r prefix=$CACHE_DIR/rust-$CONDA_RUST
    has_web_target && return 0
    if [[ ! -f $prefix/complete ]]; then
        have rustup && rustup target add "$WEB_TARGET" >&2 && return 0
        have micromamba || fail "Cannot get Rust's $WEB_TARGET target through rustup." \
            "Add it with 'rustup target add $WEB_TARGET', or install micromamba, and run this again."
        say "Taking Rust $CONDA_RUST and its $WEB_TARGET target from conda-forge."
        rm -rf -- "$prefix"
        micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge \
            "rust=$CONDA_RUST" "rust-std-$WEB_TARGET=$CONDA_RUST" >&2
        touch "$prefix/complete"
    fi
    export PATH="$prefix/bin:$PATH"
}

# Outside the checkout, so that a fresh clone does not compile Bevy again.
choose_target_dir() {
    local folder=${CARGO_TARGET_DIR:-$CACHE_DIR/target}
    # Cargo runs in the checkout, which may not be where the caller is.
    [[ $folder == /* ]] || folder=$PWD/$folder
    export CARGO_TARGET_DIR=$folder
}

# Cargo judges freshness by file times, so it could take another checkout's build for this one's.
# The arguments say which build to clean.
claim_target_dir() {
    local -r stamp=$CARGO_TARGET_DIR/last-checkout
    if [[ -f $stamp && $(<"$stamp") == "$HAIRPIN_ROOT" ]]; then
        return 0
    fi
    if [[ -d $CARGO_TARGET_DIR/release || -d $CARGO_TARGET_DIR/web ]]; then
        say "The last build may be another checkout's; cleaning Hairpin's own packages."
        (cd "$HAIRPIN_ROOT" && cargo clean --workspace "$@" >&2)
    fi
    mkdir -p "$CARGO_TARGET_DIR"
    printf '%s\n' "$HAIRPIN_ROOT" >"$stamp"
}

case ${1:-build} in
    build) install_missing "${BUILD_PACKAGES[@]}" ;;
    test) install_missing "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" ;;
    release) install_missing "${BUILD_PACKAGES[@]}" python3 ;;
    release-headless | release-web) install_missing build-essential python3 ;;
    web) install_missing build-essential pigz python3 ;;
    test-web)
        install_missing "${BUILD_PACKAGES[@]}"
        [[ -n ${CHROMIUM:-} ]] || have chromium || install_missing chromium
        require_node
        ;;
    *) fail "usage: source scripts/setup.sh [build|test|release|release-headless|release-web|web|test-web]" ;;
esac
require_cargo
choose_target_dir
if [[ ${1:-} == web ]]; then
    require_web_target
    # A folder of its own, since it may have another compiler, and can then be built beside the desktop's.
    CARGO_TARGET_DIR+=/web-build
    claim_target_dir --profile web --target "$WEB_TARGET"
else
    claim_target_dir --release
fi
