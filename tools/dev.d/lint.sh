# shellcheck shell=bash
# The linters, and the checks of the library's public face.
: "${root:?}" "${builds:?}" "${jobs:?}"

# Prints the files whose names match, each ended by a NUL. It works in a tarball too, where there is no git.
sources() {
    find include fontmap lib backends tools tests docs -type f -name "$1" -print0
}

# Each version of a linter has opinions of its own, and the code is held to those of CI's.
skip_unless_as_in_ci() {
    ${is_strict:?} || is_as_in_ci "$1" ||
        skip "$1 is not version $(ci_version "$1"), which CI uses. To run it all the same: tools/dev lint"
}

# Unoptimized, since it is mostly looked at, and compiles three times as fast.
build_plain() {
    build plain tools/glowtext -- -Dtests=disabled --buildtype=debug
}

check_format() {
    skip_unless_as_in_ci clang-format
    { sources '*.[ch]' && sources '*.ino'; } | xargs -0 clang-format --dry-run -Werror
}

check_shell() {
    skip_unless_as_in_ci shellcheck
    { sources '*.sh' && sources '*.bash'; } | xargs -0 shellcheck --external-sources tools/dev .ci/run \
        tools/dev.d/debian/glowtext.{postinst,prerm,postrm}
}

check_flake8() {
    skip_unless_as_in_ci flake8
    sources '*.py' | xargs -0 flake8
}

# Tests need no annotations.
check_mypy() {
    skip_unless_as_in_ci mypy
    find fontmap lib backends tools docs \( -name '*.py' -o -name '*.pyi' \) -print0 |
        MYPYPATH=lib/python xargs -0 mypy --strict --no-error-summary --cache-dir "$builds/mypy"
}

check_includes() {
    python3 tools/dev.d/includes.py
}

check_headers() {
    local header warnings=(-Wall -Wextra -Wpedantic -Werror -fsyntax-only -Iinclude)
    for header in include/glowtext/*.h; do
        cc -std=c11 "${warnings[@]}" -x c "$header"
        c++ -std=c++11 "${warnings[@]}" -x c++ "$header"
        [[ $header == */glowtext.h ]] || grep -qF "<${header#include/}>" include/glowtext/glowtext.h ||
            die "glowtext.h does not include $header"
    done
}

# The library exports what the headers declare, each with a version, and nothing else. The static library
# cannot hide names, so there each must have one of our prefixes.
check_symbols() {
    build_plain
    quietly ninja -C "$builds/plain" lib/libglowtext.a
    diff -u --label declared --label exported \
        <(grep -ohPz '\nGLOW_(MICRO_)?API [^(;]*?\Kglow_\w+(?=\()' include/glowtext/*.h | tr '\0' '\n' | sort) \
        <(nm -D --defined-only "$builds/plain/lib/libglowtext.so" |
            awk '$2 != "A" { if (!sub(/@@GLOWTEXT_.*/, "", $3)) $3 = $3 " (no version)"; print $3 }' | sort)
    if nm -g --defined-only "$builds/plain/lib/libglowtext.a" | grep -E '^\w+ \w ' | grep -vE ' glowi?_'; then
        die "those names need the prefix glowi_, or to be static"
    fi
}

describe_abi() {
    build_plain
    abidw --headers-dir "$root/include/glowtext" --drop-private-types --drop-undefined-syms --no-corpus-path \
        --no-comp-dir-path --no-show-locs --short-locs --no-elf-needed --no-architecture --type-id-style hash \
        --suppressions "$root/lib/opaque.abignore" --out-file "$1" "$builds/plain/lib/libglowtext.so"
}

check_abi() {
    [[ $(getconf LONG_BIT) == 64 ]] || skip "the ABI baseline is for 64-bit systems"
    skip_unless_as_in_ci abidiff
    describe_abi "$builds/plain/glowtext.abi"
    abidiff --no-added-syms lib/glowtext.abi "$builds/plain/glowtext.abi" ||
        die "the ABI has changed. If that is meant, and safe for built programs, run: tools/dev record-abi"
}

# Prints the options of a command and of all its subcommands, from their --help.
list_options() {
    local help word
    help=$("$@" --help)
    sed -n 's/^  \(--\?[a-z0-9-]*\).*/\1/p' <<<"$help"
    while read -r word _; do
        list_options "$@" "$word"
    done < <(sed -n '/^Commands:/,/^$/{/^  [a-z]/p}' <<<"$help")
}

# The man page is well formed, it and the manual name every option, links lead somewhere, and the README's program
# runs.
check_manual() {
    local option pattern status=0 page=$builds/plain/glowtext.1
    python3 tools/dev.d/links.py README.md docs/*.md || status=1
    build_plain
    awk '/^```/ { is_c = $0 == "```c"; next } is_c' README.md |
        cc -std=c11 -Wall -Werror -Iinclude -x c - -L"$builds/plain/lib" -lglowtext -o "$builds/plain/readme"
    LD_LIBRARY_PATH=$builds/plain/lib "$builds/plain/readme"
    "$builds/plain/tools/glowtext" --man >"$page"
    if groff -k -man -ww -z -Tutf8 "$page" 2>&1 | grep .; then
        status=1
    fi
    groff -k -man -Tascii -P-cbou -rLL=1000n "$page" >"$page.txt"
    for option in $(list_options "$builds/plain/tools/glowtext" | sort -u); do
        pattern="$option([^a-z0-9-]|$)"
        grep -qE -- "$pattern" "$page.txt" || { say "the man page lacks $option" && status=1; }
        grep -qE -- "$pattern" docs/*.md || { say "the manual lacks $option" && status=1; }
    done
    return $status
}

draw_gallery() {
    build_plain
    python3 "$root/tools/dev.d/gallery.py" "$builds/plain/tools/glowtext" "$root/docs/languages.tsv" "$1"
}

# Every language draws with nothing missing, and the page is current. Pixels vary with the fonts' versions.
check_gallery() {
    draw_gallery "$builds/gallery"
    diff -u docs/languages.md "$builds/gallery/languages.md" || die "the gallery is stale. Run: tools/dev gallery"
}

# The files for Windows need its headers, so the check `windows-tidy` has them.
tidy_sources() {
    sources '*.c' | grep -zv -e windows -e examples/micro/
}

# run_tidy OPTION...: on the files that standard input names. One that this build leaves out, such as a fuzz target,
# borrows the flags of its nearest neighbour.
run_tidy() {
    skip_unless_as_in_ci clang-tidy
    configure tidy -Dtests=enabled -Dbench=enabled -Dpython=enabled
    # Huge pages save the analyser a tenth of its time.
    GLIBC_TUNABLES=glibc.malloc.hugetlb=1 xargs -0 -n 1 -P "$jobs" nice -n 19 \
        clang-tidy -p "$builds/tidy" --quiet --extra-arg=-w --extra-arg=-fno-caret-diagnostics "$@"
}

check_tidy() {
    run_tidy < <(tidy_sources)
}

check_tidy-deep() {
    run_tidy --extra-arg={-Xclang,-analyzer-config,-Xclang,max-nodes=225000} < <(tidy_sources | grep -zv ^tests/)
}
