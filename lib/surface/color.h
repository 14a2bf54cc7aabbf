/* The one rule from a colour to a level, for picture files, markup and Python alike. */
#ifndef LIB_SURFACE_COLOR_H
#define LIB_SURFACE_COLOR_H

#include "lib/surface/surface.h"

/* The luma of ITU-R BT.601, rounded as libjpeg and Pillow's convert("L") round it. All four are 0-255. */
static inline uint8_t glowi_gray_of_color(uint32_t red, uint32_t green, uint32_t blue)
{
    return (uint8_t)((19595 * red + 38470 * green + 7471 * blue + 0x8000) >> 16);
}

/* The nearest level to a gray of 0-255. */
static inline uint8_t glowi_level_of_gray(unsigned gray)
{
    return (uint8_t)((gray + GLOWI_GRAY_PER_LEVEL / 2) / GLOWI_GRAY_PER_LEVEL);
}

#endif
