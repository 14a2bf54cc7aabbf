/* What `show --pack` puts on a panel: a caption whose text the microcontroller runtime draws. */
#ifndef TOOLS_TRANSLATE_PACK_CAPTION_H
#define TOOLS_TRANSLATE_PACK_CAPTION_H

#include "tools/text/caption.h"
#include "tools/translate/pack_file.h"

extern const cli_option cli_message_options[]; /* --message --context --count --arg */

/* Zero it before use, and close it whether or not opening succeeded. It must not be moved. */
typedef struct cli_pack_caption {
    cli_pack_file file;
    cli_caption *caption; /* The logo, the text's place and the marquee's clock. */
    uint32_t count;
    uint8_t *pixels;   /* The panel's surface, as the runtime draws on it. */
    uint8_t *reported; /* A bit for each code point that was reported missing. */
    bool has_told_of_guesses;
    uint64_t words; /* A hash of the text without its digits. When it changes, a marquee starts again. */
    bool has_new_words;
    uint64_t marquee_time; /* At the last draw. */
} cli_pack_caption;

/* Reads the options and the pack, before a panel is touched. Without --pack it only refuses what needs one.
 */
cli_status cli_pack_caption_load(cli_pack_caption *self, const cli_args *args);
/* The panel must be open. It borrows `caption`, which it places. */
cli_status cli_pack_caption_open(cli_pack_caption *self, cli_caption *caption, const cli_args *args,
                                 cli_device *device);
/* Takes --message in place of a text. */
cli_status cli_pack_caption_take_message(cli_pack_caption *self, const cli_args *args);
/* Prints the text's measures as the members of a JSON object, without its braces. */
void cli_pack_caption_print_members(const cli_pack_caption *self);
void cli_pack_caption_close(cli_pack_caption *self);

/* Its `self` is a cli_pack_caption, and each record is the next text. */
extern const cli_content cli_pack_caption_content;

#endif
