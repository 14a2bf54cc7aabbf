/* The memory of the BBC micro:bit's nRF51822, a Cortex-M0 that QEMU emulates. */
MEMORY
{
    flash (rx) : ORIGIN = 0, LENGTH = 256K
    ram (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}

ENTRY(board_start)

SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > flash
    .ARM.exidx : { *(.ARM.exidx*) } > flash

    /* The stack comes first in RAM, so that an overflow is a fault and overwrites nothing. */
    .stack (NOLOAD) : { . += stack_size; stack_end = .; } > ram
    .data : ALIGN(4) { data_start = .; *(.data*) data_end = .; } > ram AT > flash
    .bss (NOLOAD) : { bss_start = .; *(.bss*) *(COMMON) bss_end = .; } > ram
    data_in_flash = LOADADDR(.data);
}
