/* A Cortex-M under QEMU. Arm's semihosting calls stand in for a console, and for the font IC's SPI bus. */
#include "board.h"

#include <string.h>

enum { SYS_OPEN = 0x01, SYS_WRITE0 = 0x04, SYS_READ = 0x06, SYS_SEEK = 0x0A, SYS_EXIT = 0x18 };
enum { OPEN_TO_READ_BYTES = 1, EXIT_DONE = 0x20026, EXIT_FAILED = 0x20023 };

/* From cortex_m_start.S and cortex_m.ld. */
intptr_t semihost(int operation, uintptr_t argument);
extern uint8_t data_in_flash[], data_start[], data_end[], bss_start[], bss_end[];

int main(void);

void board_start(void)
{
    memcpy(data_start, data_in_flash, (size_t)(data_end - data_start));
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    semihost(SYS_EXIT, main() ? EXIT_FAILED : EXIT_DONE);
}

void board_fault(void)
{
    board_print("HardFault\n");
    semihost(SYS_EXIT, EXIT_FAILED);
}

void board_print(const char *text)
{
    semihost(SYS_WRITE0, (uintptr_t)text);
}

glow_micro_status board_open_pack(glow_micro_pack *pack, const uint8_t *bytes, uint32_t size)
{
    return glow_micro_open(pack, bytes, size);
}

/* Reads an image of the IC. A real board lowers the chip select, sends 0B, the three bytes of the address and
 * a dummy byte, receives `size` bytes, and raises the chip select. */
bool board_read_font_ic(void *context, uint32_t address, void *buffer, size_t size)
{
    static const char name[] = "chip.bin";
    static intptr_t file = -1;
    (void)context;
    if (file < 0)
        file = semihost(SYS_OPEN,
                        (uintptr_t)(uintptr_t[]){(uintptr_t)name, OPEN_TO_READ_BYTES, sizeof name - 1});
    return file >= 0 && !semihost(SYS_SEEK, (uintptr_t)(uintptr_t[]){(uintptr_t)file, address}) &&
           !semihost(SYS_READ, (uintptr_t)(uintptr_t[]){(uintptr_t)file, (uintptr_t)buffer, size});
}
