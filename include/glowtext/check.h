/* Checks that every translation fits its box, and that the fonts can draw it. See error.h for the rules on
 * errors, ownership and threads. */
#ifndef GLOWTEXT_CHECK_H
#define GLOWTEXT_CHECK_H

#include <glowtext/catalog.h>
#include <glowtext/layout.h>
#include <glowtext/micro.h>

GLOW_BEGIN_DECLS

#define GLOW_MAX_CHECK_LINES 1000

typedef struct glow_check glow_check;

typedef enum glow_fault_kind {
    GLOW_FAULT_OVERFLOW = 0, /* It is too wide, tall or long, or a word must be broken inside. */
    GLOW_FAULT_MISSING = 1,  /* It has a character that cannot be drawn. */
    GLOW_FAULT_BROKEN = 2,   /* It could not be checked: a bad flag, bad markup, an absent font or a limit. */
} glow_fault_kind;

/* The next two structs are results. The check owns them, and later releases may add members at the end. */

/* A plural form has at most one fault of each kind. */
typedef struct glow_fault {
    glow_fault_kind kind;
    const glow_catalog *catalog;
    const glow_message *message;
    size_t form;       /* An index into the message's forms. */
    const char *text;  /* What was measured: the form, with its placeholders filled unless it is broken. */
    const char *cause; /* By how much, or which characters. It is safe to print. */
} glow_fault;

typedef struct glow_check_totals {
    size_t checked;  /* Each plural form counts. */
    size_t faulty;   /* Those of them that have a fault. */
    size_t broken;   /* Forms that could not be checked, which the two counts above leave out. */
    size_t unpacked; /* Those that the pack does not hold, which were measured as any other text. */
} glow_check_totals;

/* A check, which you destroy. It lays text out with the fonts, the box and the other properties of `layout`,
 * for a panel of this format. It borrows the layout and changes its text. For a device that has only the
 * fonts that you named, see glow_fonts_set_fallback. */
GLOW_API glow_check *glow_check_create(glow_layout *layout, glow_format format, glow_error *error);

/* A check that lays text out with the microcontroller runtime. It copies the style, the box and the other
 * settings of `like`, borrows its pack, and has work memory of its own. */
GLOW_API glow_check *glow_check_create_for_pack(const glow_micro_layout *like, glow_error *error);
GLOW_API void glow_check_destroy(glow_check *check);

/* The next three are settings. Make them before the first catalog is checked. */

/* The most lines that a message may take; 0, the default, is as many as the box holds. Errors: ARGUMENT. */
GLOW_API glow_status glow_check_set_lines(glow_check *check, int lines, glow_error *error);

/* Whether the messages are Pango markup. A check for a pack ignores it. */
GLOW_API void glow_check_set_markup(glow_check *check, bool is_markup);

/* Adds the text for the next argument of every message. The last one also fills all later arguments. With
 * none, a number is measured as 8888 and anything else as WWWWWWWW. Errors: FORMAT for bad UTF-8, LIMIT. */
GLOW_API glow_status glow_check_add_argument(glow_check *check, const char *text, glow_error *error);

/* Checks each form of each translation, in the catalog's language unless the layout names one. The entry's
 * Weblate flags override the settings. The check borrows the catalog. Faults are no failure. Errors: the
 * bus's, when the font IC is read. The entries before such an error stay checked. */
GLOW_API glow_status glow_check_catalog(glow_check *check, const glow_catalog *catalog, glow_error *error);

/* The check keeps the totals current. */
GLOW_API const glow_check_totals *glow_check_get_totals(const glow_check *check);

/* The faults in the order found; NULL past the last. The result lasts until another catalog is checked. */
GLOW_API const glow_fault *glow_check_get_fault(const glow_check *check, size_t index);

/* A gray picture of each message in its box, with the faulty ones marked, which you destroy. If the largest
 * surface cannot hold them all, the faulty ones are kept first. `shown`, which may be NULL, gets how many it
 * holds. Errors: those of glow_layout_measure. */
GLOW_API glow_surface *glow_check_draw_sheet(glow_check *check, size_t *shown, glow_error *error);

GLOW_END_DECLS

#endif
