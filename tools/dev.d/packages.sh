# shellcheck shell=bash
# The Debian packages that each job needs, and installing them.
: "${builds:?}"

library_packages=(
    libfreetype-dev libharfbuzz-dev libfribidi-dev libunistring-dev libfontconfig-dev libthai-dev libpng-dev
    libusb-1.0-0-dev libexpat1-dev libjpeg-dev libjson-c-dev libgif-dev libwebp-dev
)
# Without dpkg-dev, Meson installs to a lib64 that Debian does not search.
build_packages=(gcc libc6-dev dpkg-dev meson ninja-build pkgconf python3 "${library_packages[@]}")
# The simulator's font IC is made from Unifont; the others cover the scripts that the IC lacks.
font_packages=(fontconfig fonts-unifont fonts-dejavu-core fonts-noto-core fonts-wqy-microhei)
peer_packages=(libpango1.0-dev libfcft-dev libpixman-1-dev python3-luma.oled)
# Between them these have real catalogs for every language of docs/languages.md.
catalog_packages=(libglib2.0-data iso-codes libgtk2.0-common)
test_packages=(
    "${catalog_packages[@]}"
    "${font_packages[@]}" "${peer_packages[@]}"
    libcriterion-dev jq python3-dev python3-pil python3-pytest
    fonts-noto-cjk fonts-noto-mono fonts-noto-color-emoji fonts-inter-variable fonts-terminus-otb xfonts-base libharfbuzz-bin
    unicode-data umockdev libumockdev-dev python3-ftdi sigrok-cli
    x11-common mpd mpc cava mosquitto mosquitto-clients systemd procps gettext python3-numpy
    make gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm
)

windows_packages=(gcc-mingw-w64-x86-64-posix g++-mingw-w64-x86-64-posix cmake make gperf xz-utils libthai-data zip)

packages_for() {
    echo "${build_packages[@]}"
    packages_for_python "$1"
    packages_for_micro "$1"
    case $1 in
    run | gallery | minimal) echo "${font_packages[@]}" ;;
    musl) echo "${font_packages[@]}" musl-tools ;;
    musl-tests) echo "${test_packages[@]}" musl-tools ;;
    bench) echo "${font_packages[@]}" "${peer_packages[@]}" python3-dev gettext fonts-inter-variable ;;
    fuzz) echo "${font_packages[@]}" clang libclang-rt-dev ;;
    tests | threads) echo "${test_packages[@]}" ;;
    slow | rates) echo "${test_packages[@]}" hunspell-{de-de,el,ru,he,ar,th,hi,bn,te,ml} myspell-fa ;;
    coverage) echo "${test_packages[@]}" gcovr ;;
    clang) echo "${test_packages[@]}" clang ;;
    tidy) linter_packages "${test_packages[@]}" clang-tidy ;;
    format) linter_packages clang-format ;;
    shell) linter_packages shellcheck ;;
    flake8 | mypy) linter_packages "$1" ;;
    abi) linter_packages abigail-tools ;;
    headers) echo g++ ;;
    manual) echo "${font_packages[@]}" groff-base ;;
    package) echo python3-dev debhelper dh-python ;;
    deb) echo python3-dev debhelper dh-python git debootstrap lintian libjansson-dev ;;
    # Static linking with libusb needs libudev, which Debian does not bring in.
    dist | subproject) echo "${font_packages[@]}" git xz-utils libudev-dev ;;
    # Release 1.1 read JSON with Jansson.
    released) echo "${test_packages[@]}" git libjansson-dev ;;
    aarch64) echo "${test_packages[@]}" qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
    armhf) echo "${test_packages[@]}" qemu-user gcc-arm-linux-gnueabihf libc6-dev-armhf-cross ;;
    armv6) echo "${test_packages[@]}" qemu-user gcc-arm-linux-gnueabi libc6-dev-armel-cross ;;
    windows-package) echo "${windows_packages[@]}" ;;
    windows-tidy) echo "${windows_packages[@]}" && linter_packages clang-tidy ;;
    windows | zip) echo "${windows_packages[@]}" "${test_packages[@]}" wine wine64 python3-pyte ;;
    debian13) echo debootstrap ;;
    deb13) echo debootstrap git ;;
    esac
}

# CI's versions are Debian 12's. Another release's would be installed only to be skipped.
linter_packages() {
    if ${is_strict:?} || [[ $(debian_release) == bookworm ]]; then echo "$@"; fi
}

ci_version() {
    case $1 in
    cc) echo 12 ;;
    clang-format | clang-tidy) echo 14 ;;
    shellcheck) echo 0.9 ;;
    flake8) echo 5.0 ;;
    mypy) echo 1.0 ;;
    abidiff) echo 2.2 ;;
    esac
}

is_as_in_ci() {
    [[ $("$1" --version 2>/dev/null) =~ [0-9]+(\.[0-9]+)+ && ${BASH_REMATCH[0]}. == "$(ci_version "$1")".* ]]
}

say() {
    echo "tools/dev: $*" >&2
}

die() {
    say "$@"
    exit 1
}

is_debian() {
    grep -qsxE 'ID=(debian|raspbian)' /etc/os-release
}

# Ends a check that cannot run here, and counts it as skipped.
skip() {
    say "skipped: $*"
    echo 0 0 1 >"${tally:?}"
    exit 0
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

install_packages() {
    local apt=(as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    ((EUID == 0)) || command -v sudo >/dev/null || die "sudo is absent. As root, run: apt-get install $*"
    say "installing $*"
    # One unreachable source need not stop us: the install says so if it matters.
    "${apt[@]}" update >&2 </dev/null || true
    "${apt[@]}" -o DPkg::Lock::Timeout=120 install --no-install-recommends --no-remove --reinstall \
        -o 'Dpkg::Options::=--path-include=/usr/share/locale/*' "$@" >/dev/null </dev/null || die "the install failed. As root, run: apt-get install $*"
}

# Slim container images leave out the translations of the packages that they install.
has_lost_catalogs() {
    local catalog
    catalog=$(dpkg -L "$1" 2>/dev/null | grep '\.mo$' | tail -n 1) && [[ ! -e $catalog ]]
}

# Standard input and output are left alone: they belong to the command that `run` starts.
need_for() {
    local job package wanted missing
    mapfile -t wanted < <(for job; do packages_for "$job"; done | tr ' ' '\n' | LC_ALL=C sort -u)
    if ! is_debian; then
        [[ $1 == run && -x $builds/run/tools/glowtext ]] ||
            say "this is not Debian, so nothing is installed. You need the equivalents of: ${wanted[*]}"
        return 0
    fi
    mapfile -t missing < <(
        dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null |
            sed -n 's/^installed //p' | LC_ALL=C sort -u | LC_ALL=C comm -13 - <(printf '%s\n' "${wanted[@]}")
    )
    for package in "${catalog_packages[@]}"; do
        [[ " ${wanted[*]} " != *" $package "* ]] || ! has_lost_catalogs "$package" || missing+=("$package")
    done
    ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
}

# Prints "ADDRESS SUITE" for each of Debian's own archives that this system's Apt uses.
debian_archives() {
    # shellcheck disable=SC2016 # Apt expands them.
    apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Created-By: Packages' 'Origin: Debian' 'Component: main' |
        sort -u | grep . || die "Apt knows of no Debian mirror. As root, run: apt-get update"
}

# Such as "bookworm".
debian_release() {
    grep -soP '^VERSION_CODENAME=\K.*' /etc/os-release
}
