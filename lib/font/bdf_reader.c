#include "lib/font/bdf_reader.h"

#include "lib/base/bom.h"
#include "lib/base/error.h"
#include "lib/font/bdf_repair.h"
#include "lib/font/raster.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LAST_CODE = 0x10FFFF, LARGEST_NUMBER = 100000000 };

typedef struct reader {
    const char *start, *path;
    glowi_bdf_text rest, line;
    glow_error *error;
} reader;

static const struct {
    const char *keyword;
    size_t offset;
} header_fields[] = {
    {"FONT", offsetof(glowi_bdf, name)},
    {"SIZE", offsetof(glowi_bdf, size)},
    {"FONTBOUNDINGBOX", offsetof(glowi_bdf, box)},
    {"DWIDTH", offsetof(glowi_bdf, advance)},
    {"CHARS", offsetof(glowi_bdf, glyph_count)},
    {"FAMILY_NAME", offsetof(glowi_bdf, family)},
    {"WEIGHT_NAME", offsetof(glowi_bdf, weight)},
    {"SLANT", offsetof(glowi_bdf, slant)},
    {"SPACING", offsetof(glowi_bdf, spacing)},
    {"SETWIDTH_NAME", offsetof(glowi_bdf, width_name)},
    {"ADD_STYLE_NAME", offsetof(glowi_bdf, style_name)},
    {"CHARSET_REGISTRY", offsetof(glowi_bdf, registry)},
    {"CHARSET_ENCODING", offsetof(glowi_bdf, encoding)},
    {"FONT_ASCENT", offsetof(glowi_bdf, ascent)},
    {"FONT_DESCENT", offsetof(glowi_bdf, descent)},
    {"PIXEL_SIZE", offsetof(glowi_bdf, pixel_size)},
    {"POINT_SIZE", offsetof(glowi_bdf, point_size)},
    {"RESOLUTION_Y", offsetof(glowi_bdf, resolution)},
    {"DEFAULT_CHAR", offsetof(glowi_bdf, default_code)},
};

/* Control characters too, such as the Ctrl-Z that ends a file from DOS. */
static bool is_blank(char byte)
{
    return (unsigned char)byte <= ' ';
}

static void skip_blanks(glowi_bdf_text *text)
{
    while (text->start != text->end && is_blank(*text->start))
        text->start++;
}

/* If the line starts with the keyword, takes it off. */
static bool take_keyword(glowi_bdf_text *line, const char *keyword)
{
    size_t length = strlen(keyword), room = (size_t)(line->end - line->start);
    if (room < length || memcmp(line->start, keyword, length) != 0 ||
        (room > length && !is_blank(line->start[length])))
        return false;
    line->start += length;
    skip_blanks(line);
    return true;
}

static bool starts_with(glowi_bdf_text line, const char *keyword)
{
    return take_keyword(&line, keyword);
}

glowi_bdf_text glowi_bdf_take_line(glowi_bdf_text *rest)
{
    glowi_bdf_text line;
    do {
        skip_blanks(rest);
        line.start = rest->start;
        while (rest->start != rest->end && *rest->start != '\n' && *rest->start != '\r')
            rest->start++;
        line.end = rest->start;
        while (line.end != line.start && is_blank(line.end[-1]))
            line.end--;
    } while (starts_with(line, "COMMENT"));
    return line;
}

int glowi_bdf_get_numbers(glowi_bdf_text text, int *numbers, int most)
{
    int count = 0;
    while (count < most && text.start != text.end) {
        char *after;
        long value = strtol(text.start + (*text.start == '"'), &after, 10);
        if (after > text.end || after == text.start || !isdigit((unsigned char)after[-1]))
            break;
        numbers[count++] = (int)GLOWI_MIN(GLOWI_MAX(value, -LARGEST_NUMBER), LARGEST_NUMBER);
        /* Some editors write 8.0. */
        for (text.start = after; text.start != text.end && !is_blank(*text.start);)
            text.start++;
        skip_blanks(&text);
    }
    return count;
}

static glowi_bdf_text without_byte_order_mark(const char *text, size_t size)
{
    const glowi_bom *mark = glowi_find_bom(text, size);
    return (glowi_bdf_text){text + (mark->unit == 1 ? mark->length : 0), text + size};
}

bool glowi_bdf_is_recognised(const char *start, size_t size)
{
    glowi_bdf_text rest = without_byte_order_mark(start, size);
    skip_blanks(&rest);
    return starts_with(rest, "STARTFONT") || starts_with(rest, "COMMENT") || starts_with(rest, "STARTCHAR");
}

/* False at the end of the file. */
static bool next_line(reader *in)
{
    in->line = glowi_bdf_take_line(&in->rest);
    return in->line.start != in->line.end;
}

static glow_status refuse(const reader *in, const char *cause)
{
    size_t number = 1;
    for (const char *byte = in->start; byte < in->line.start; byte++)
        number += *byte == '\n' || (*byte == '\r' && byte[1] != '\n');
    return glowi_fail(in->error, GLOW_ERROR_FORMAT, "cannot use the font '%s': line %zu: %s", in->path,
                      number, cause);
}

static bool is_between_glyphs(glowi_bdf_text line)
{
    return starts_with(line, "ENDCHAR") || starts_with(line, "STARTCHAR") || starts_with(line, "ENDFONT");
}

static bool get_box(glowi_bdf_text text, glowi_bdf_glyph *glyph)
{
    int box[4];
    if (glowi_bdf_get_numbers(text, box, 4) != 4 || box[0] < 0 || box[1] < 0)
        return false;
    for (int i = 0; i < 4; i++)
        if (abs(box[i]) > GLOWI_MAX_GLYPH_SIDE)
            return false;
    glyph->width = box[0];
    glyph->height = box[1];
    glyph->left = box[2];
    glyph->bottom = box[3];
    return true;
}

static glow_status read_rows(reader *in, glowi_bdf_glyph *glyph)
{
    glyph->rows = (glowi_bdf_text){in->rest.start, in->rest.start};
    while (next_line(in) && !is_between_glyphs(in->line)) {
        if (!isxdigit((unsigned char)*in->line.start))
            return refuse(in, "a row of a BITMAP must be hex digits");
        glyph->rows.end = in->line.end;
    }
    return GLOW_OK;
}

/* From the line after STARTCHAR. It stops on the first line that is not the glyph's. */
static glow_status read_glyph(reader *in, glowi_bdf *font)
{
    glowi_bdf_glyph glyph = {.code = -1, .rows = {in->start, in->start}};
    bool has_box = get_box(font->box, &glyph);
    bool has_advance = glowi_bdf_get_numbers(font->advance, &glyph.advance, 1);
    while (next_line(in) && !is_between_glyphs(in->line)) {
        glowi_bdf_text value = in->line;
        if (take_keyword(&value, "ENCODING")) {
            /* After -1 may come a code in the font's own order. */
            int codes[2] = {-1, -1};
            if (!glowi_bdf_get_numbers(value, codes, 2))
                return refuse(in, "ENCODING needs a decimal number");
            glyph.code = codes[codes[0] < 0];
        } else if (take_keyword(&value, "DWIDTH")) {
            has_advance = glowi_bdf_get_numbers(value, &glyph.advance, 1);
        } else if (take_keyword(&value, "BBX")) {
            has_box = get_box(value, &glyph);
            if (!has_box)
                return refuse(in, "BBX needs a width, a height and two offsets, none over 8192");
        } else if (starts_with(value, "BITMAP")) {
            glow_status status =
                has_box ? read_rows(in, &glyph) : refuse(in, "a BITMAP needs a BBX before it");
            if (status)
                return status;
            break;
        }
    }
    if (!is_between_glyphs(in->line))
        return refuse(in, "it is cut short, inside a glyph");
    glyph.advance = GLOWI_MIN(GLOWI_MAX(has_advance ? glyph.advance : glyph.width, 0), GLOWI_MAX_GLYPH_SIDE);
    if (glyph.code >= 0 && glyph.code <= LAST_CODE && !GLOWI_PUSH(font->glyphs, glyph))
        return glowi_fail_memory(in->error);
    return GLOW_OK;
}

static void read_field(glowi_bdf *font, glowi_bdf_text line)
{
    for (size_t i = 0; i < GLOWI_COUNT(header_fields); i++) {
        if (take_keyword(&line, header_fields[i].keyword)) {
            memcpy((char *)font + header_fields[i].offset, &line, sizeof line);
            return;
        }
    }
}

glow_status glowi_bdf_read(glowi_bdf *font, const char *text, size_t size, const char *path,
                           glow_error *error)
{
    reader in = {.start = text, .path = path, .rest = without_byte_order_mark(text, size), .error = error};
    int count = 0, stated_count = 0;
    next_line(&in);
    while (in.line.start != in.line.end && !starts_with(in.line, "ENDFONT")) {
        if (starts_with(in.line, "STARTCHAR")) {
            glow_status status = read_glyph(&in, font);
            if (status)
                return status;
            count++;
        } else {
            if (!count)
                read_field(font, in.line);
            next_line(&in);
        }
    }
    glowi_bdf_get_numbers(font->glyph_count, &stated_count, 1);
    if (in.line.start == in.line.end && count < stated_count)
        return refuse(&in, "it is cut short, with fewer glyphs than CHARS says and no ENDFONT");
    return font->glyphs.count ? GLOW_OK : refuse(&in, "it has no glyph with an ENCODING");
}
