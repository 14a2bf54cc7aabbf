/* A pack and the layout that it was made from, to compare what the two draw. It needs no test framework: any
 * failure to set it up ends the program with the cause. */
#ifndef TESTS_PACK_RIG_H
#define TESTS_PACK_RIG_H

#include <glowtext/pack.h>

typedef struct rig {
    glow_fonts *fonts;
    glow_layout *layout;
    glow_format format;
    glow_pack *builder;
    const glow_pack_info *info;
    glow_micro_pack pack;
    glow_micro_layout micro;
} rig;

void rig_require(bool is_done, const glow_error *error);

/* `fonts` are names or files, parted by commas. */
void rig_open(rig *test, const char *fonts, int size, glow_format format);
/* Adds each character as a range of its own. */
void rig_add_letters(rig *test, const char *text);
/* Takes the layout's properties as the last style, builds the pack and opens it. */
void rig_build(rig *test);
void rig_close(rig *test);

/* Gives the layout the runtime's box, alignment, wrapping and overflow, and then this text. Returns whether
 * it then has the measures and the pixels of what was last set in the runtime. */
bool rig_is_same(rig *test, const char *text);

/* Gives the runtime a box of any size, with any alignment, spacing, wrapping and overflow. */
void rig_choose_box(rig *test, uint64_t *seed);

/* Sets the text in both, and compares them. */
bool rig_draws_same(rig *test, const char *text);

#endif
