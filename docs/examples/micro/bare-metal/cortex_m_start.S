/* The vector table of a Cortex-M, and the call by which a program reaches its debugger or emulator. */
    .syntax unified
    .thumb

    .section .vectors, "a"
    .word stack_end
    .word board_start /* Reset */
    .word fault       /* NMI */
    .word fault       /* HardFault */

    .text
/* The fault may be that the stack ran out, so it is started again. */
    .thumb_func
fault:
    ldr r0, =stack_end
    mov sp, r0
    bl board_fault

/* intptr_t semihost(int operation, uintptr_t argument) */
    .global semihost
    .thumb_func
semihost:
    bkpt 0xAB
    bx lr
