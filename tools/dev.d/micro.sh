# shellcheck shell=bash
# The zip for microcontrollers: the runtime as a library for Arduino, PlatformIO and CMake.
: "${root:?}" "${builds:?}"

packages_for_micro() {
    case $1 in
    micro-package | micro) echo zip fontconfig fonts-dejavu-core fonts-noto-core ;;&
    micro)
        echo unzip make cmake fonts-unifont gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm gcc-avr \
            avr-libc simavr arduino-builder arduino-core-avr
        ;;
    micro-tidy)
        linter_packages make clang-tidy fontconfig fonts-dejavu-core fonts-noto-core fonts-unifont \
            libnewlib-arm-none-eabi avr-libc
        ;;
    esac
}

# copy_micro_runtime COMMAND: fills src/, which is the only folder on an Arduino library's include path.
copy_micro_runtime() {
    install -Dm 644 -t src "$root/tools/dev.d/micro/glowtext_micro.h"
    install -Dm 644 -t src/glowtext "$root"/include/glowtext/micro{,_font_ic}.h
    install -Dm 644 -t src/lib/micro "$root"/lib/micro/*.[ch]
    install -Dm 644 -t src/fontmap "$root"/fontmap/{bitmap,glyph}.[ch]
    quietly "$1" rom index --output src/font_ic_index.c
    sed -i -e '/^#include/a\\n/* This index is larger than any array on an AVR may be. */\n#ifndef __AVR__' \
        -e '$a#endif' src/font_ic_index.c
}

# copy_micro_examples COMMAND: each sketch gets a pack, so that it builds as it is.
copy_micro_examples() {
    local sketch font
    cp -r "$root/docs/examples/micro" examples
    rm -rf examples/bare-metal/{build,.gitignore}
    cp -r "$root/docs/examples/po" po
    for sketch in examples/*/*.ino; do
        quietly "$1" pack --panel ssd1306 --font "DejaVu Sans" --font "Noto Sans Devanagari" --size 13 \
            po/{de,hi,uk}.po --output "${sketch%/*}/ui.c"
    done
    for font in fonts-dejavu-core fonts-noto-core; do
        install -Dm 644 "/usr/share/doc/$font/copyright" "examples/font-licences/$font.txt"
    done
}

# Prints the path of the zip.
build_micro_package() (
    local work=$builds/micro-package zip file
    zip=$builds/glowtext-micro-$(project_version).zip
    build_plain
    rm -rf "$work" "$zip"
    mkdir -p "$work/glowtext-micro"
    cd "$work/glowtext-micro" || exit
    copy_micro_runtime "$builds/plain/tools/glowtext"
    copy_micro_examples "$builds/plain/tools/glowtext"
    for file in CMakeLists.txt library.json library.properties; do
        sed "s/@VERSION@/$(project_version)/" "$root/tools/dev.d/micro/$file" >"$file"
    done
    cp "$root/LICENSE" .
    # The manual's other pages and its pictures are not in the zip, so links to them become plain text.
    sed -E '/^!\[/,+1d; s/\[([^]]*)\]\([^)]*\)/\1/g' "$root/docs/microcontrollers.md" >README.md
    cd .. || exit
    zip -qrX9 "$zip" glowtext-micro
    echo "$zip"
)

# The bare-metal example as a CMake project, with the runtime and its index from the zip.
expect_cmake_firmware_runs() {
    local example=$PWD/libraries/glowtext-micro/examples/bare-metal
    quietly make -C "$example" "GLOWTEXT=$builds/plain/tools/glowtext" build/space.c
    cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.13)
project(firmware C ASM)
add_subdirectory(libraries/glowtext-micro)
add_executable(firmware $(echo "$example"/{font_ic.c,build/space.c,cortex_m_start.S,cortex_m.c,console_panel.c}))
target_include_directories(firmware PRIVATE $example/build)
target_link_libraries(firmware PRIVATE glowtext::micro)
target_link_options(firmware PRIVATE -nostartfiles -T$example/cortex_m.ld -Wl,--defsym=stack_size=2048)
END
    quietly cmake -B cmake -DCMAKE_SYSTEM_NAME=Generic -DCMAKE_C_COMPILER=arm-none-eabi-gcc \
        -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY -DCMAKE_{C,ASM}_FLAGS='-mcpu=cortex-m0plus -mthumb -Os'
    quietly cmake --build cmake
    cp cmake/firmware "$example/build/font_ic.elf"
    make -sC "$example" --old-file=build/font_ic.elf run-font-ic >picture
    grep -q '###' picture || die "the firmware that CMake built drew nothing"
}

# The sketch prints its text and then waits for ever, so simavr is stopped once it has had time to.
expect_sketch_runs() {
    mkdir arduino
    # Debian 12's Arduino core uses DECIMAL_DIG, which its AVR compiler does not define in C++.
    quietly arduino-builder -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
        -tools /usr/bin -libraries libraries -fqbn arduino:avr:mega:cpu=atmega2560 -build-path "$PWD/arduino" \
        -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ \
        libraries/glowtext-micro/examples/Serial/Serial.ino
    timeout 10 simavr --mcu atmega2560 --freq 16000000 arduino/Serial.ino.elf &>picture || true
    grep -q '#####' picture || die "the Arduino sketch drew nothing"
}

# The zip works as it is under CMake and Arduino, and the runtime draws the desktop's frames with a 16-bit int.
check_micro() {
    local zip
    zip=$(build_micro_package)
    enter_scratch_folder
    unzip -q "$zip" -d libraries
    python3 -m json.tool libraries/glowtext-micro/library.json >/dev/null
    expect_cmake_firmware_runs
    expect_sketch_runs
    quietly python3 -B "$root/tests/firmware/emulated.py" "$builds/plain/tools/glowtext" Avr
}

# The bare-metal examples need headers that the command writes, and their own C libraries.
check_micro-tidy() {
    local example=$root/docs/examples/micro/bare-metal made=$builds/micro-tidy flags
    skip_unless_as_in_ci clang-tidy
    build_plain
    quietly make -C "$example" "GLOWTEXT=$builds/plain/tools/glowtext" "BUILD=$made" "$made/ui.c" "$made/space.c"
    flags=(-std=c99 -w -fno-caret-diagnostics "-I$root/include" "-I$made")
    clang-tidy --quiet "$example"/{console_panel,cortex_m,font_ic,messages}.c -- "${flags[@]}" \
        --target=thumbv6m-none-eabi -isystem /usr/include/newlib
    clang-tidy --quiet "$example/avr.c" -- "${flags[@]}" --target=avr -mmcu=atmega2560 -isystem /usr/lib/avr/include
}
