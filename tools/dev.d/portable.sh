# shellcheck shell=bash
# Other compilers, processors and sets of libraries.
: "${root:?}" "${builds:?}" "${library_packages:?}" "${all_features:?}"

check_clang() {
    CC=clang build clang all -- "$(werror)" -Dtests=enabled
    run_tests clang --no-suite slow --timeout-multiplier 3
}

# The smallest build needs four libraries, draws what the full one does, and says what it lacks.
check_minimal() {
    local folder=$builds/minimal name
    build minimal all -- "$(werror)" -Dtests=disabled "${all_features[@]/%enabled/disabled}" \
        -D{screens,translations,rom_tools}=false -Doptimization=s -Ddebug=false
    if readelf -d "$folder/lib/libglowtext.so" "$folder/tools/glowtext" | grep NEEDED |
        grep -vE '\[(lib(freetype|harfbuzz|fribidi|unistring|glowtext|c|m)\.|ld-)'; then
        die "the smallest build still needs those libraries"
    fi
    if nm -D --undefined-only "$folder/lib/libglowtext.so" | grep -E ' (pthread|sem)_'; then
        die "the smallest build still uses threads"
    fi
    build_plain
    for name in minimal plain; do
        "$builds/$name/tools/glowtext" show --panel ssd1306 --font "$(fc-match -f '%{file}' 'DejaVu Sans')" \
            "Hello Привет مرحبا" >"$builds/$name/picture"
    done
    expect_ink "$folder/picture"
    cmp "$builds"/{minimal,plain}/picture
    for name in screen check pack rom; do
        [[ $("$folder/tools/glowtext" "$name" 2>&1 || true) == *"build glowtext with -D"* ]] ||
            die "'glowtext $name' does not say that it was left out"
    done
    strip -o "$folder/stripped" "$folder/lib/libglowtext.so"
    say "the smallest library has $(stat -c %s "$folder/stripped") bytes"
}

# Unpacks another architecture's libraries into a folder. Apt gets a state of its own there, so that the
# system's packages are left alone.
make_sysroot() {
    local architecture=$1 sysroot=$2 package link
    [[ ! -f $sysroot/complete ]] || return 0
    is_debian || die "the cross builds take their libraries from Debian"
    say "unpacking Debian's $architecture libraries in $sysroot"
    mkdir -p "$sysroot/apt/lists/partial" "$sysroot/apt/archives/partial"
    : >"$sysroot/apt/status"
    local apt=(apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
        -o "Dir::State=$sysroot/apt" -o "Dir::State::status=$sysroot/apt/status" -o "Dir::Cache=$sysroot/apt")
    quietly "${apt[@]}" update || true
    quietly "${apt[@]}" install --download-only --no-install-recommends "${library_packages[@]}" libc6-dev \
        libpango1.0-dev
    for package in "$sysroot"/apt/archives/*.deb; do
        dpkg-deb --extract "$package" "$sysroot"
    done
    while IFS= read -rd '' link; do
        ln -sfn "$sysroot$(readlink "$link")" "$link"
    done < <(find "$sysroot" -type l -lname '/*' ! -lname "$sysroot/*" -print0)
    # The emulator prefers the sysroot's files, but fonts and settings should be the host's.
    rm -rf "${sysroot:?}"/{apt,etc,var,bin,sbin,usr/bin,usr/sbin,usr/share/fonts,usr/share/fontconfig}
    touch "$sysroot/complete"
}

# cross_test DEBIAN_ARCHITECTURE TRIPLET CPU_FAMILY COMPILER_FLAG...
cross_test() {
    local sysroot=$builds/sysroot-$1 emulator
    emulator=$(command -v "qemu-$3")
    make_sysroot "$1" "$sysroot"
    cat >"$sysroot/cross.ini" <<END
[binaries]
c = ['$2-gcc', '--sysroot=$sysroot'$(printf ", '%s'" "${@:4}")]
ar = '$2-ar'
strip = '$2-strip'
pkgconfig = 'pkg-config'
exe_wrapper = '$emulator'

[properties]
sys_root = '$sysroot'
pkg_config_libdir = ['$sysroot/usr/lib/$2/pkgconfig', '$sysroot/usr/share/pkgconfig']
emulator = '$emulator'

[host_machine]
system = 'linux'
cpu_family = '$3'
cpu = '$3'
endian = 'little'
END
    export QEMU_LD_PREFIX=$sysroot
    build "$1" all -- --cross-file "$sysroot/cross.ini" "$(werror)" -Dtests=enabled "${all_features[@]}"
    run_tests "$1" --no-suite slow --no-suite umockdev --timeout-multiplier 30
}

check_aarch64() {
    cross_test arm64 aarch64-linux-gnu aarch64 -march=armv8-a
}

check_armhf() {
    cross_test armhf arm-linux-gnueabihf arm -mfpu=neon
}

# The Pi Zero's processor, with the instructions that Raspberry Pi OS compiles for. Debian's armhf libraries need
# ARMv7, so these are its armel ones, which differ in passing floating-point arguments in integer registers.
check_armv6() {
    export QEMU_CPU=arm1176
    expect_no_armv7
    cross_test armel arm-linux-gnueabi arm -march=armv6+fp -marm -mfloat-abi=softfp
}

# An emulator that ran later instructions would prove nothing. MOVW is one that compilers use everywhere.
expect_no_armv7() {
    local program=$builds/armv7-probe status=0
    echo 'int main(void) { __asm__("movw r1, #1" ::: "r1"); }' |
        arm-linux-gnueabi-gcc -march=armv7-a -static -x c - -o "$program"
    (ulimit -c 0 && qemu-arm "$program"; exit) 2>/dev/null || status=$?
    ((status == 128 + $(kill -l ILL))) || die "the emulator does not refuse ARMv7's instructions"
}
