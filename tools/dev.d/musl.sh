# shellcheck shell=bash
# glowtext on musl, the C library of Alpine and OpenWrt.
#
# glowtext is compiled against musl's headers and runs on musl. Debian has no musl builds of the libraries that it
# uses, so the usual ones are loaded, with musl/glibc_extras.c for the few functions that they would miss.
: "${root:?}" "${builds:?}" "${library_packages:?}" "${all_features:?}"

musl_root=$builds/musl-root

# libjpeg-dev only names the package that has the files.
list_library_files() {
    dpkg -L "${library_packages[@]}" libjpeg62-turbo-dev zlib1g-dev "$@"
}

# Links to the libraries' and the kernel's headers, and to none of glibc's.
link_musl_headers() {
    local header name
    while read -r header; do
        name=${header#/usr/include/}
        ln -sfn "$header" "$musl_root/include/${name#x86_64-linux-gnu/}"
    done < <(list_library_files linux-libc-dev |
        grep -E '^/usr/include/(x86_64-linux-gnu/)?[^/]+$' | grep -v 'x86_64-linux-gnu$')
}

link_musl_libraries() {
    local library libraries
    mapfile -t libraries < <(list_library_files | grep '\.so$')
    {
        printf '%s\n' "${libraries[@]}"
        for library in "${libraries[@]}"; do
            ldd "$library" | awk '$3 { print $3 }'
            echo "/usr/lib/x86_64-linux-gnu/$(objdump -p "$library" | awk '$1 == "SONAME" { print $2 }')"
        done
    } | grep -vE '/lib[cm]\.so' | sort -u | xargs -n 1 ln -sf -t "$musl_root/lib"
    # The tests' peers are left out, since they would need far more of glibc.
    find /usr/{lib/x86_64-linux-gnu,share}/pkgconfig -name '*.pc' ! -name 'pango*' -exec ln -sf -t "$musl_root/pkgconfig" {} +
}

# Some of the libraries ask for glibc's loader by name, so the extras take its name. Any other function that musl
# lacks is one that glowtext never makes them call, and aborts.
build_glibc_extras() {
    local extras=$root/tools/dev.d/musl/glibc_extras.c name
    musl-gcc -Wall -Wextra -Werror -fno-builtin -fPIC -c "$extras" -o "$musl_root/extras.o"
    comm -23 <(nm -D --undefined-only "$musl_root"/lib/lib* | sed -n 's/^ *U \(.*\)@GLIBC.*/\1/p' | sort -u) \
        <({ nm -D --defined-only /usr/lib/x86_64-linux-musl/libc.so && nm --defined-only "$musl_root/extras.o"; } |
            awk '{ print $3 }' | sort -u) |
        while read -r name; do echo "void $name(void) { __builtin_abort(); }"; done >"$musl_root/unused.c"
    musl-gcc -w -shared -fPIC "$musl_root"/{extras.o,unused.c} -o "$musl_root/lib/ld-linux-x86-64.so.2"
}

# build_with_musl NAME OPTION...
build_with_musl() {
    if [[ $(debian_release) != bookworm || $(uname -m) != x86_64 ]]; then
        skip "the musl build borrows the libraries of Debian 12 on x86-64"
    fi
    rm -rf "$musl_root"
    mkdir -p "$musl_root"/{include,lib,pkgconfig}
    link_musl_headers
    link_musl_libraries
    build_glibc_extras
    cat >"$musl_root/cross.ini" <<END
[binaries]
c = ['musl-gcc', '-idirafter', '$musl_root/include', '-B$musl_root/lib/']
ar = 'ar'
strip = 'strip'
pkgconfig = 'pkg-config'

[properties]
pkg_config_libdir = '$musl_root/pkgconfig'
# Debian's Criterion is for glibc. Naming an emulator makes the tests use their stand-in.
emulator = '/usr/bin/env'

[built-in options]
# musl's own FD_SET sets that warning off.
c_args = ['-Wno-sign-conversion']
c_link_args = [
  '-Wl,-rpath,$musl_root/lib', '-Wl,--allow-shlib-undefined',
  '-Wl,--no-as-needed,$musl_root/lib/ld-linux-x86-64.so.2,--as-needed']

[host_machine]
system = 'linux'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
END
    build "$1" all -- --cross-file "$musl_root/cross.ini" "$(werror)" "${all_features[@]}" "${@:2}"
}

# Every source file builds, and a text and a screen come out as they do on glibc.
check_musl() {
    local name
    build_with_musl musl -Dtests=disabled --buildtype=plain
    build_plain
    readelf -l "$builds/musl/tools/glowtext" | grep -q ld-musl || die "the command does not run on musl"
    for name in musl plain; do
        "$builds/$name/tools/glowtext" show "Hello Привет 你好 مرحبا नमस्ते สวัสดี" >"$builds/$name/picture"
        echo '{"t": 21.25}' | "$builds/$name/tools/glowtext" screen <(
            echo '<screen version="1"><text>{t * 2:.1f} °C</text><bar value="{t}"/></screen>'
        ) --output "$builds/$name/screen.png"
    done
    expect_ink "$builds/musl/picture"
    cmp "$builds"/{musl,plain}/picture
    cmp "$builds"/{musl,plain}/screen.png
}

check_musl-tests() {
    build_with_musl musl-tests -Dtests=enabled -Doptimization=1 -Ddebug=false
    run_tests musl-tests --no-suite slow --no-suite umockdev --timeout-multiplier 3
}
