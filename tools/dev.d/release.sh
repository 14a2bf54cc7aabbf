# shellcheck shell=bash
# Checks that a program outside the checkout can use each way of getting the library, and that one built for an
# earlier release still runs.
: "${root:?}" "${builds:?}"

# Oldest first.
releases=(dccf40e 45c9b60)

# A picture in the terminal holds braille dots or blocks wherever something was drawn.
expect_ink() {
    LC_ALL=C grep -qP '\xE2[\xA0-\xA3\x96]' "$1" || die "nothing was drawn in $1"
}

enter_scratch_folder() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch" || exit
}

expect_hello_draws() {
    rm -f hello.png
    "$1"
    # The same text through the command gives the same file, which an empty panel does not.
    "$2" show --output command.png "$(sed -n 's/.*set_text(layout, "\(.*\)",.*/\1/p' "$root/docs/examples/hello.c")"
    "$2" show --output empty.png ""
    cmp hello.png command.png
    if cmp -s hello.png empty.png; then
        die "the program drew nothing"
    fi
}

# Builds the example against a tree installed for /usr, with the shared library and then the static one.
use_installed_tree() {
    local tree=$PWD/$1 libdir file flags
    libdir=$(dirname "$(find "$tree" -name libglowtext.so)")
    for file in share/man/man1/glowtext.1 share/bash-completion/completions/glowtext 'lib/udev/rules.d/*.rules'; do
        compgen -G "$tree/usr/$file*" >/dev/null || die "$file was not installed"
    done
    export PKG_CONFIG_PATH=$libdir/pkgconfig LD_LIBRARY_PATH=$libdir
    sed -i "s|^prefix=.*|prefix=$tree/usr|" "$PKG_CONFIG_PATH/glowtext.pc"
    cp "$root/docs/examples/hello.c" .
    flags=$(pkg-config --cflags --libs glowtext)
    xargs cc -o shared hello.c <<<"$flags"
    expect_hello_draws ./shared "$tree/usr/bin/glowtext"
    flags=$(pkg-config --static --cflags --libs glowtext)
    xargs cc -o static hello.c <<<"${flags/-lglowtext/-l:libglowtext.a}"
    expect_hello_draws ./static "$tree/usr/bin/glowtext"
}

# This and the next check see what is committed.
check_dist() {
    configure plain -Dtests=disabled
    rm -rf "$builds/plain/meson-dist"
    quietly meson dist -C "$builds/plain" --no-tests --allow-dirty
    enter_scratch_folder
    tar -xf "$builds"/plain/meson-dist/glowtext-*.tar.xz
    quietly meson setup build glowtext-* --prefix=/usr -Dtests=disabled
    quietly meson install -C build --destdir "$PWD/tree"
    use_installed_tree tree
}

check_subproject() {
    enter_scratch_folder
    mkdir subprojects
    cp "$root/docs/examples/hello.c" .
    cat >subprojects/glowtext.wrap <<END
[wrap-git]
url = file://$root
revision = $(git -C "$root" rev-parse HEAD)

[provide]
dependency_names = glowtext
END
    cat >meson.build <<END
project('outside', 'c')
executable('hello', 'hello.c', dependencies: dependency('glowtext'))
END
    quietly meson setup build --force-fallback-for=glowtext
    quietly ninja -C build
    expect_hello_draws build/hello build/subprojects/glowtext/tools/glowtext
}

# unpack_release COMMIT: prints the path of a folder that holds its source.
unpack_release() {
    local folder=$builds/release-$1
    if [[ ! -d $folder ]]; then
        mkdir -p "$folder.part"
        git -C "$root" archive "$1" | tar -x -C "$folder.part"
        mv "$folder.part" "$folder"
    fi
    echo "$folder"
}

skip_without_releases() {
    git -C "$root" cat-file -e "${releases[0]}" 2>/dev/null || skip "the releases are not in this copy's history"
}

# A release's examples and command are built whole as they were, and then given today's library. Under ASan, a
# struct that has outgrown the room that they leave for it is caught too.
expect_release_runs() (
    local old=$builds/released-$1 program
    root=$(unpack_release "$1") configure "released-$1" -Dtests=disabled -Db_sanitize=address --buildtype=plain
    quietly ninja -C "$old" tools/glowtext docs/{hello,departure-board,own-bus}
    enter_scratch_folder
    # The waits around a reset may change from one release to the next.
    "$old/docs/own-bus" | grep -v ^wait >pins-then

    export LD_LIBRARY_PATH=$builds/test/lib UBSAN_OPTIONS=halt_on_error=1
    for program in tools/glowtext docs/{hello,departure-board,own-bus}; do
        [[ $(ldd "$old/$program") == *"=> $LD_LIBRARY_PATH/libglowtext.so"* ]] || die "$program has the old library"
    done
    expect_hello_draws "$old/docs/hello" "$builds/test/tools/glowtext"
    expect_hello_draws "$old/docs/hello" "$old/tools/glowtext"
    "$old/docs/own-bus" | grep -v ^wait | diff -u pins-then -
    "$old/docs/departure-board" sim 0 board.png
    "$old/tools/glowtext" show --logo board.png "" >picture
    expect_ink picture
    for program in panels 'layout Hello' 'wiring --device ft232h' 'doctor --device sim' 'rom verify'; do
        # shellcheck disable=SC2086 # Each is a list of words.
        quietly "$old/tools/glowtext" $program
    done
)

check_released() {
    local release
    skip_without_releases
    build_sanitized
    for release in "${releases[@]}"; do
        expect_release_runs "$release"
    done
}
