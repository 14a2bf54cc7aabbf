/* An ATmega2560 under simavr, which prints what the first serial port sends. An int has 16 bits here. */
#include "board.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>

void board_print(const char *text)
{
    UCSR0B = 1 << TXEN0;
    for (; *text; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = (uint8_t)*text;
    }
}

/* A pointer cannot reach an AVR's program memory, so the pack is read through a function. */
static bool read_program_memory(void *start, uint32_t offset, void *buffer, size_t size)
{
    memcpy_P(buffer, (const uint8_t *)start + offset, size);
    return true;
}

glow_micro_status board_open_pack(glow_micro_pack *pack, const uint8_t *bytes, uint32_t size)
{
    return glow_micro_open_reader(pack, read_program_memory, (void *)bytes, size);
}

/* Runs when main returns. simavr ends when the processor sleeps with its interrupts off. */
__attribute__((destructor)) static void stop(void)
{
    cli();
    sleep_mode();
}
