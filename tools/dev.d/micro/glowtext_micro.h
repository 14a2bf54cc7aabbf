/* The Arduino IDE finds a library only by a header at the top of src/, so sketches include this one. */
#include <glowtext/micro.h>
#include <glowtext/micro_font_ic.h>
