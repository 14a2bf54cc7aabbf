# shellcheck shell=bash
# The libraries that glowtext needs, built for Windows from Debian's source packages.
#
# Each is static, and only as much of it is built as glowtext can use. A recipe starts in its unpacked source.
: "${root:?}" "${builds:?}" "${jobs:?}"

mingw=x86_64-w64-mingw32
windows_prefix=$builds/windows-libraries
# In the order of building. GLib is here for one file, the iconv that it carries for Windows.
windows_sources=(
    zlib libpng1.6 freetype expat fontconfig fribidi glib2.0 libunistring libdatrie libthai libjpeg-turbo giflib
    libwebp json-c libusb-1.0 harfbuzz
)
# With a section for each function, the linker leaves out what is not called.
windows_flags=(-O2 -ffunction-sections -w "-I$windows_prefix/include")

write_windows_cross_file() {
    mkdir -p "$windows_prefix"
    cat >"$windows_prefix/cross.ini" <<END
[binaries]
# Meson looks for a static library only where the compiler says that it does.
c = ['$mingw-gcc-posix', '-B$windows_prefix/lib/']
ar = '$mingw-ar'
strip = '$mingw-strip'
windres = '$mingw-windres'
pkgconfig = 'pkg-config'

[properties]
pkg_config_libdir = '$windows_prefix/lib/pkgconfig'

[built-in options]
prefer_static = true
# MinGW's own isfinite and isnan set that warning off.
c_args = ['-isystem', '$windows_prefix/include', '-Wno-float-conversion']
c_link_args = ['-static', '-Wl,--gc-sections']

[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
END
}

# compile_library NAME 'FLAG...' FILE...: for a library whose own build system would cost more than its code.
compile_library() {
    local name=$1 flags
    read -ra flags <<<"$2"
    shift 2
    printf '%s\n' "$@" | xargs -P "$jobs" -I '{}' "$mingw-gcc-posix" "${windows_flags[@]}" "${flags[@]}" -c '{}' -o '{}.o'
    rm -f "$windows_prefix/lib/lib$name.a"
    "$mingw-ar" qcs "$windows_prefix/lib/lib$name.a" "${@/%/.o}"
}

install_headers() {
    install -Dm 644 -t "$windows_prefix/include/$1" "${@:2}"
}

# describe_library NAME VERSION LIBS [REQUIRES [CFLAGS]]: writes its file for pkg-config.
describe_library() {
    cat >"$windows_prefix/lib/pkgconfig/$1.pc" <<END
Name: $1
Description: $1
Version: $2
Libs: -L$windows_prefix/lib $3
Requires: ${4-}
Cflags: -I$windows_prefix/include ${5-}
END
}

build_with_meson() {
    meson setup _build --cross-file "$windows_prefix/cross.ini" --prefix "$windows_prefix" --libdir lib \
        --default-library static --optimization 2 -Ddebug=false --auto-features disabled --wrap-mode nofallback "$@"
    meson install -C _build
}

build_with_cmake() {
    CFLAGS="${windows_flags[*]} -DNDEBUG" cmake -S . -B _build -G Ninja -DCMAKE_SYSTEM_NAME=Windows \
        -DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_BUILD_TYPE=None "-DCMAKE_C_COMPILER=$mingw-gcc-posix" \
        "-DCMAKE_RC_COMPILER=$mingw-windres" "-DCMAKE_INSTALL_PREFIX=$windows_prefix" -DCMAKE_INSTALL_LIBDIR=lib "$@"
}

# Debian's patches leave some files newer than those made from them, and make would then ask for Automake.
run_configure() {
    find . -exec touch -h -r configure {} +
    ./configure --host "$mingw" --prefix "$windows_prefix" --disable-shared --disable-dependency-tracking \
        "CC=$mingw-gcc-posix" "CFLAGS=${windows_flags[*]}" "$@"
}

# Each recipe is given the library's version.
recipe_zlib() {
    compile_library z '' ./*.c
    install_headers '' zlib.h zconf.h
    describe_library zlib "$1" -lz
}

recipe_libpng1.6() {
    cp scripts/pnglibconf.h.prebuilt pnglibconf.h
    rm -f pngtest.c
    compile_library png '' png*.c
    install_headers '' png.h pngconf.h pnglibconf.h
    describe_library libpng "$1" -lpng zlib
}

# Even as a static library it would export its functions, from our DLL.
recipe_freetype() {
    sed -i 's/__declspec( dllexport )//' include/freetype/config/public-macros.h
    build_with_meson -Dpng=enabled -Dzlib=system -Dmmap=auto
}

recipe_expat() {
    cd expat || exit
    # Debian's patches compare this macro with 1, but CMake leaves it empty.
    sed -i 's/^#cmakedefine XML_DTD$/& 1/' expat_config.h.cmake
    build_with_cmake -DEXPAT_{SHARED_LIBS,BUILD_TOOLS,BUILD_EXAMPLES,BUILD_TESTS,BUILD_DOCS}=OFF
    ninja -C _build install
    describe_library expat "$1" -lexpat '' -DXML_STATIC
}

recipe_fontconfig() {
    # With this it looks for etc/fonts from the DLL that holds it, rather than from the program.
    sed -i '1i #define DLL_EXPORT' src/fccfg.c
    # It writes paths with slashes, but knows a subfolder only by a backslash. It then names that folder's cache
    # from stray memory, so it scans the fonts at every start, and may load another folder's.
    sed -i "s|^    case FC_DIR_SEPARATOR:|& case '/':|" src/fccfg.c
    build_with_meson
}

recipe_fribidi() {
    sed -i -E "/^ *subdir\(.(bin|test).\)/d" meson.build
    build_with_meson -Ddocs=false
}

recipe_glib2.0() {
    compile_library iconv '' glib/win_iconv.c
    # The file comes without a header, so these are the declarations that POSIX gives.
    cat >"$windows_prefix/include/iconv.h" <<END
#include <stddef.h>
typedef void *iconv_t;
iconv_t iconv_open(const char *, const char *);
size_t iconv(iconv_t, char **, size_t *, char **, size_t *);
int iconv_close(iconv_t);
END
    sed -n '1,/\*\//p' glib/win_iconv.c >debian/copyright
}

recipe_libunistring() {
    run_configure --disable-namespacing --disable-threads --disable-nls --without-libiconv-prefix
    cd lib || exit
    # shellcheck disable=SC2016 # Make expands it.
    make -f Makefile -f - headers <<<'headers: $(BUILT_SOURCES)'
    # Left out: formatted output, character names, and conversion to and from other encodings.
    local files
    mapfile -t files < <(sed -n 's/.*\<\(uni\(case\|ctype\|gbrk\|lbrk\|norm\|str\|wbrk\|width\)\/[^ ]*\)\.lo\>.*/\1.c/p' \
        <(make -f Makefile -f - objects <<<"objects: ; @printf '%s\\n' \$(libunistring_la_OBJECTS)") | sort -u)
    compile_library unistring '-DHAVE_CONFIG_H -DIN_LIBUNISTRING -I. -I..' "${files[@]}" {free,malloc,malloca}.c
    install_headers '' uni{case,ctype,gbrk,lbrk,norm,str,types,wbrk,width}.h
    install_headers unistring unistring/*.h
}

recipe_libdatrie() {
    compile_library datrie -I. datrie/*.c
    install_headers datrie datrie/{trie,triedefs,alpha-map,typedefs}.h
}

recipe_libthai() {
    sed -i 's/trie_new_from_file/open_thai_dictionary/; /^#define DICT_NAME/i Trie *open_thai_dictionary(const char *);' \
        src/thbrk/brk-common.c
    cp "$root/tools/dev.d/windows/thai_dictionary.c" src/thbrk
    compile_library thai '-Iinclude -Isrc -DDICT_DIR="share/libthai"' src/{thbrk,thctype,thwchar}/*.c
    install_headers thai include/thai/*.h
    describe_library libthai "$1" '-lthai -ldatrie'
}

recipe_libjpeg-turbo() {
    build_with_cmake -D{ENABLE_SHARED,WITH_SIMD,WITH_TURBOJPEG}=OFF
    ninja -C _build jpeg-static
    cp _build/libjpeg.a "$windows_prefix/lib"
    install_headers '' _build/jconfig.h jerror.h jmorecfg.h jpeglib.h
    describe_library libjpeg "$1" -ljpeg
}

recipe_giflib() {
    compile_library gif '' dgif_lib.c gif_err.c gifalloc.c openbsd-reallocarray.c
    install_headers '' gif_lib.h
}

# Only the decoder. Its vector code is chosen at run time, and SSE2 is all that needs no flags.
recipe_libwebp() {
    local files
    mapfile -t files < <(printf '%s\n' src/{dec,demux,dsp,utils}/*.c | grep -vE 'enc|cost|ssim|bit_writer|quant_levels_utils')
    compile_library webp -I. "${files[@]}"
    install_headers webp src/webp/{decode,demux,mux_types,types}.h
    describe_library libwebp "$1" -lwebp
    describe_library libwebpdemux "$1" '' libwebp
}

recipe_json-c() {
    build_with_cmake -DBUILD_{SHARED_LIBS,TESTING,APPS}=OFF -DDISABLE_WERROR=ON
    ninja -C _build install
    describe_library json-c "$1" '-ljson-c -ladvapi32' '' "-I$windows_prefix/include/json-c"
}

recipe_libusb-1.0() {
    run_configure
    mkdir libusb/.deps # Its rule for resources tracks dependencies though told not to.
    make -j "$jobs" install
}

# As one file it compiles several times faster, and it needs nothing from the C++ library.
recipe_harfbuzz() {
    compile_library harfbuzz "-Os -std=c++11 -fno-exceptions -fno-rtti -fno-threadsafe-statics -Wa,-mbig-obj \
        -DHAVE_FREETYPE -DHAVE_FT_GET_VAR_BLEND_COORDINATES -DHAVE_FT_SET_VAR_BLEND_COORDINATES -DHAVE_FT_DONE_MM_VAR \
        -DHAVE_FT_GET_TRANSFORM -I$windows_prefix/include/freetype2" src/harfbuzz.cc
    install_headers harfbuzz src/hb*.h
    describe_library harfbuzz "$1" -lharfbuzz freetype2 "-I$windows_prefix/include/harfbuzz"
}

# Apt gets a list of sources and a state of its own, so that the system's are left alone.
source_apt() {
    local state=$windows_prefix/apt
    apt-get -qq -o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=- \
        -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" "$@"
}

update_source_lists() {
    mkdir -p "$windows_prefix/apt/lists/partial"
    debian_archives | sed 's/^/deb-src /; s/$/ main/' >"$windows_prefix/apt/sources.list"
    quietly source_apt update
}

# Unpacks a source package in the current folder and enters it. A mirror may lack the newest version's files, or
# Debian's patches; then the next best is taken, and the user is told.
enter_source() {
    local release
    release=$(debian_release)
    if source_apt source --only-source "$1"; then
        :
    elif rm -f ./* && source_apt source --only-source "$1/$release"; then
        say "the mirror lacks the newest source of $1, so this is $release's own, without later updates" 2>&3
    else
        source_apt source --only-source --tar-only "$1/$release"
        tar -xf ./*.orig.tar.*z
        say "the mirror lacks Debian's patches for $1, so it is built as its authors released it" 2>&3
    fi
    cd ./*/ || exit
}

build_windows_library() {
    local name=$1 work=$windows_prefix/work version licence
    rm -rf "$work"
    mkdir -p "$work" "$windows_prefix"/{include,lib/pkgconfig,licences}
    cd "$work" || exit
    enter_source "$name"
    version=$(sed -n 's/^Version: //p;T;q' "$work"/*.dsc)
    ("recipe_$name" "$(grep -oP '^(\d+:)?\K\d+(\.\d+)*' <<<"$version")")
    licence=debian/copyright
    [[ -f $licence ]] || licence=COPYING
    { printf "From Debian's source package %s, version %s.\n\n" "$name" "$version" && cat "$licence"; } \
        >"$windows_prefix/licences/$name.txt"
    rm -rf "$work"
}

# A library is built again only when its recipe changes. Remove the folder to take Debian's updates.
build_windows_libraries() {
    local name stamp recipe status has_lists=false log=$windows_prefix/log
    is_debian || die "the Windows build takes its libraries from Debian"
    write_windows_cross_file
    for name in "${windows_sources[@]}"; do
        stamp=$windows_prefix/$name.stamp
        recipe=$(declare -f "recipe_$name" && echo "${windows_flags[@]}")
        [[ ! -f $stamp || $(<"$stamp") != "$recipe" ]] || continue
        $has_lists || update_source_lists
        has_lists=true
        say "building $name for Windows"
        set +e
        (set -e; build_windows_library "$name") 3>&2 >"$log" 2>&1 </dev/null
        status=$?
        set -e
        ((status == 0)) || { tail -n 30 "$log" >&2 && die "$name did not build; $log has the whole output"; }
        echo "$recipe" >"$stamp"
    done
}
