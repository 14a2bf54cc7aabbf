# shellcheck shell=bash
# Build folders, and running tests and fuzzers in them.
: "${root:?}" "${builds:?}" "${jobs:?}"

# Left to itself, Meson would let a package or a check go without a library, unnoticed.
all_features=(-D{libusb,fontconfig,png,jpeg,gif,webp,thai,threads}"=enabled")
: "${all_features[@]}"

project_version() {
    sed -n "s/^  version: '\(.*\)',$/\1/p" "$root/meson.build"
}

# Prints the option that makes warnings errors, unless the compiler is one whose warnings CI has never seen.
werror() {
    if ${is_strict:?} || is_as_in_ci cc; then echo -Dwerror=true; else echo -Dwerror=false; fi
}

# Shows a command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        grep -v '^\[[0-9]*/[0-9]*\] ' <<<"$output" >&2
        return 1
    }
}

# configure NAME OPTION...: starts afresh if the options or the installed libraries have changed.
configure() {
    local folder=$builds/$1 stamp
    shift
    stamp="$root $* ${CC-} $({ pkg-config --list-package-names 2>/dev/null || true; } | sort | cksum)"
    [[ -f $folder/stamp && $(<"$folder/stamp") == "$stamp" ]] && return 0
    say "building in $folder"
    rm -rf "$folder"
    quietly meson setup "$folder" "$root" "$@"
    echo "$stamp" >"$folder/stamp"
}

# build NAME TARGET -- OPTION...
build() {
    configure "$1" "${@:4}"
    quietly ninja -k 0 -C "$builds/$1" "$2"
}

# run_tests NAME ARGUMENT...: the arguments are for `meson test`.
run_tests() {
    local folder=$builds/$1 status=0
    shift
    rm -f "$folder/meson-logs/testlog.json"
    CRITERION_VERBOSITY_LEVEL=1 meson test -C "$folder" --no-rebuild "$@" </dev/null |
        sed -n '/^ *[0-9]*\/[0-9]* /p' || status=$?
    python3 "$root/tools/dev.d/tally.py" "$folder/meson-logs/testlog.json" "${tally:?}"
    return "$status"
}

build_sanitized() {
    build test all -- "$(werror)" -Dtests=enabled -Dbench=enabled -Dpython=enabled -Db_sanitize=address,undefined \
        -Doptimization=1
}

check_tests() {
    build_sanitized
    run_tests test --no-suite slow --timeout-multiplier 3
}

check_slow() {
    build_sanitized
    run_tests test --suite slow --no-suite rates --timeout-multiplier 10
}

# Measurements, which the sanitizers would make ten times as long. It prints the figures that they give.
check_rates() {
    build rates all -- -Dtests=enabled --buildtype=release
    run_tests rates --suite rates
    grep -E '^RATES|%|frames' "$builds/rates/meson-logs/testlog.txt"
}

check_threads() {
    build threads all -- -Dtests=enabled -Db_sanitize=thread -Doptimization=1
    run_tests threads --suite threads --timeout-multiplier 10
}

check_coverage() {
    local folder=$builds/coverage
    build coverage all -- -Dtests=enabled -Db_coverage=true --buildtype=debug -Dc_args=-fprofile-update=atomic
    find "$folder" -name '*.gcda' -delete
    run_tests coverage --no-suite slow --timeout-multiplier 10
    mkdir -p "$folder/report"
    # The library's own objects only: gcovr cannot merge them with a test's copy that was built with other flags.
    gcovr -j "$jobs" --root "$root" --filter "$root/(lib|fontmap|backends)/" --txt - --fail-under-line 90 \
        --html-details "$folder/report/index.html" "$folder/lib"
    say "the report is $folder/report/index.html"
}

# fuzz [SECONDS [NAME]...]
fuzz() {
    local seconds=${1:-300} names=("${@:2}") name seeds extras
    [[ $seconds =~ ^[1-9][0-9]*$ ]] || wrong_usage "'$seconds' is not a number of seconds"
    local all=("$root"/tests/fuzz/*.c)
    all=("${all[@]##*/}")
    all=("${all[@]%.c}")
    ((${#names[@]} > 0)) || names=("${all[@]}")
    for name in "${names[@]}"; do
        [[ -f $root/tests/fuzz/$name.c ]] || wrong_usage "no fuzz target '$name'; the targets are ${all[*]}"
    done
    need_for fuzz
    for name in "${names[@]}"; do
        CC=clang build fuzz "tests/fuzz/fuzz-$name" -- -Dfuzz=true -Dtests=disabled -Db_lundef=false \
            -Db_sanitize=address,undefined -Doptimization=1
        seeds=$root/tests/fuzz/$name
        extras=()
        [[ ! -f $seeds.dict ]] || extras+=("-dict=$seeds.dict")
        [[ ! -d $seeds ]] || extras+=("$seeds")
        mkdir -p "$builds/corpus/$name"
        say "fuzzing $name for $seconds s"
        UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1 "$builds/fuzz/tests/fuzz/fuzz-$name" \
            -max_total_time="$seconds" -timeout=25 -verbosity=0 -print_final_stats=1 \
            -artifact_prefix="$builds/corpus/$name-" "$builds/corpus/$name" "${extras[@]}"
    done
}
