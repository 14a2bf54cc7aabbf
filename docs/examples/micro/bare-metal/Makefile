# make run           Translated messages on a Cortex-M0, under QEMU
# make run-font-ic   Glyphs from an image of the font IC, under QEMU
# make run-avr       The messages on an ATmega2560, under simavr

GLOWTEXT ?= glowtext
BUILD ?= build

# The runtime lies in src/ in the zip for microcontrollers, and at the top of glowtext's own tree.
TOP := $(firstword $(wildcard ../../src) ../../../..)
RUNTIME := $(filter-out %/font_ic.c,$(wildcard $(TOP)/lib/micro/*.c))
FONT_IC := $(TOP)/lib/micro/font_ic.c $(TOP)/fontmap/bitmap.c $(TOP)/fontmap/glyph.c
CATALOGS := ../../po/de.po ../../po/hi.po ../../po/uk.po

FLAGS := -std=c99 -Os -Wall -Wextra -ffunction-sections -fdata-sections -Wl,--gc-sections \
	-I$(TOP) -I$(TOP)/include -I$(BUILD) $(CFLAGS)
CORTEX_M := arm-none-eabi-gcc -mcpu=cortex-m0plus -mthumb -nostartfiles --specs=nano.specs -T cortex_m.ld
BOARD := cortex_m_start.S cortex_m.c console_panel.c
QEMU := qemu-system-arm -machine microbit -nodefaults -display none -chardev file,id=out,path=/dev/stdout,append=on \
	-semihosting-config enable=on,chardev=out -kernel

.PHONY: all run run-font-ic run-avr
all: $(BUILD)/messages.elf

run: $(BUILD)/messages.elf
	$(QEMU) $<

run-font-ic: $(BUILD)/font_ic.elf
	cd $(BUILD) && $(QEMU) font_ic.elf

run-avr: $(BUILD)/messages-avr.elf
	simavr --mcu atmega2560 --freq 16000000 $<

$(BUILD)/messages.elf: messages.c $(BUILD)/ui.c $(BOARD) $(RUNTIME)
	$(CORTEX_M) $(FLAGS) -Wl,--defsym=stack_size=1024 $^ -o $@

$(BUILD)/font_ic.elf: font_ic.c $(BUILD)/space.c $(BUILD)/font_ic_index.c $(BOARD) $(RUNTIME) $(FONT_IC)
	$(CORTEX_M) $(FLAGS) -Wl,--defsym=stack_size=1280 $^ -o $@

$(BUILD)/messages-avr.elf: messages.c $(BUILD)/ui.c avr.c console_panel.c $(RUNTIME)
	avr-gcc -mmcu=atmega2560 -mcall-prologues $(FLAGS) $^ -o $@

$(BUILD)/ui.c: words.txt $(CATALOGS) | $(BUILD)
	$(GLOWTEXT) pack --panel ssd1306 --font "DejaVu Sans" --font "Noto Sans Devanagari" --size 13 \
		--words words.txt $(CATALOGS) --output $@

# With a real module, put the file that `glowtext rom dump` wrote here. This one is drawn from Unifont.
$(BUILD)/chip.bin: | $(BUILD)
	$(GLOWTEXT) rom build --output $@

$(BUILD)/space.c: $(BUILD)/chip.bin
	$(GLOWTEXT) pack --panel ssd1306 --rom $< --font rom --size 16 --range U+0020-U+0020 --output $@

$(BUILD)/font_ic_index.c: | $(BUILD)
	$(GLOWTEXT) rom index --output $@

$(BUILD):
	mkdir -p $@
