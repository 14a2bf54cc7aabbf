/* Asks lib/text how it shapes and draws. No other file of the builder drives its steps. */
#include "lib/font/separation.h"
#include "lib/pack/build.h"

#include <string.h>
#include <unictype.h>
#include <unistr.h>

enum { MOST_PARTED_FONTS = 127, FIRST_BOX_DRAWING = 0x2500, LAST_BLOCK_ELEMENT = 0x259F };

static const glowi_reach whole_text = {GLOWI_WHOLE_TEXT, GLOWI_WHOLE_TEXT};

static void check_fonts(glowi_build *build, const glow_layout *layout)
{
    if (glowi_stack_take_failure(layout->fonts, &build->store.failure))
        glowi_store_give_up(&build->store);
}

void glowi_pack_read(glowi_build *build, glowi_model *model, const char *text, size_t length,
                     int32_t language)
{
    glow_layout *layout = model->layout;
    if (glow_layout_set_text(layout, text, length, &build->store.failure))
        glowi_store_give_up(&build->store);
    /* A pack must not depend on the locale in which it was made. */
    hb_language_t locale = layout->fonts->locale;
    const void **name = &layout->base.names[GLOW_LANGUAGE - GLOW_FONT], *own = *name;
    layout->fonts->locale = NULL;
    *name = model->languages[language];
    bool has_memory = glowi_read_chars(layout, whole_text) && glowi_resolve_styles(layout);
    *name = own;
    layout->fonts->locale = locale;
    if (!has_memory)
        glowi_store_fail(&build->store, GLOW_ERROR_MEMORY, "out of memory");
    glowi_cut_paragraphs(layout, whole_text);
}

void glowi_pack_shape_layout(glowi_build *build, glowi_model *model)
{
    glow_layout *layout = model->layout;
    layout->glyphs.count = 0;
    layout->metrics.size = glowi_size_of(layout, &layout->base);
    glowi_prepare_fonts(layout, layout->metrics.size);
    for (size_t i = 0; i < layout->paragraphs.count && !layout->fonts->failure.status; i++)
        glowi_shape_paragraph(layout, &layout->paragraphs.items[i]);
    check_fonts(build, layout);
}

/* The bitmap in the box that the layout counts as its ink, which for a tabular digit is larger. */
static int32_t draw_image(glowi_build *build, glowi_font *font, const glowi_shaped *shaped)
{
    const int width = shaped->right - shaped->left, height = shaped->top - shaped->bottom;
    if (width > GLOW_MAX_PACK_GLYPH_SIDE || height > GLOW_MAX_PACK_GLYPH_SIDE)
        glowi_store_fail(
            &build->store, GLOW_ERROR_LIMIT,
            "a glyph of '%s' is %dx%d pixels, and a pack's limit is %d on a side: use a smaller size",
            font->name, width, height, GLOW_MAX_PACK_GLYPH_SIDE);
    glowi_list *pixels = &build->pixels;
    pixels->count = 0;
    glowi_list_append(&build->store, pixels, GLOWI_SLICE(width, height));
    glowi_list_at(&build->store, pixels, 1 + (size_t)width * (size_t)height);
    const glowi_glyph *bitmap = glowi_glyph_get(font, shaped->id);
    const int left = shaped->dx + bitmap->left - shaped->left, top = shaped->top - shaped->dy - bitmap->top;
    for (int y = GLOWI_MAX(-top, 0); y < GLOWI_MIN(bitmap->height, height - top); y++)
        for (int x = GLOWI_MAX(-left, 0); x < GLOWI_MIN(bitmap->width, width - left); x++)
            pixels->items[2 + (top + y) * width + left + x] =
                bitmap->coverage[(size_t)y * glowi_coverage_stride(bitmap->width) + (size_t)x];
    return glowi_set_add(&build->store, &build->images, glowi_list_slice(pixels));
}

static int32_t find_image(glowi_build *build, glowi_font *font, const glowi_shaped *shaped, int32_t identity)
{
    if (shaped->right <= shaped->left)
        return 0;
    int32_t known = glowi_set_add(&build->store, &build->known_images,
                                  GLOWI_SLICE(identity, shaped->left - shaped->dx, shaped->right - shaped->dx,
                                              shaped->top - shaped->dy, shaped->bottom - shaped->dy));
    if ((size_t)known == build->known_image_numbers.count)
        glowi_list_push(&build->store, &build->known_image_numbers, draw_image(build, font, shaped));
    return build->known_image_numbers.items[known];
}

static int32_t find_font(glowi_build *build, const glow_layout *layout, const glowi_font *font)
{
    /* Styles may have stacks of their own, whose serial numbers clash. */
    size_t stack = 0;
    while (build->pack->styles.items[stack].layout->fonts != layout->fonts)
        stack++;
    int32_t number =
        glowi_set_add(&build->store, &build->fonts, GLOWI_SLICE((int32_t)stack, (int32_t)font->serial));
    if ((size_t)number == build->font_names.count && !GLOWI_PUSH(build->font_names, font->name))
        glowi_store_fail(&build->store, GLOW_ERROR_MEMORY, "out of memory");
    return number;
}

/* Says which letters lib/text would move apart: see PIECE_FONT. */
static int32_t find_piece_font(const glow_layout *layout, const glowi_char *character, uint32_t code_point,
                               int32_t font)
{
    const glowi_style *style = glowi_style_of(layout, character);
    if (style->chain->key.format != GLOW_FORMAT_MONO || style->values.numbers[GLOW_LETTER_SPACING] < 0 ||
        (code_point >= FIRST_BOX_DRAWING && code_point <= LAST_BLOCK_ELEMENT))
        return 0;
    return 2 * (font % MOST_PARTED_FONTS + 1) +
           (glowi_needs_separation(character->font) ? FONT_IS_PARTED : 0);
}

int32_t glowi_pack_take_glyph(glowi_build *build, glow_layout *layout, size_t index, size_t first)
{
    const glowi_shaped *shaped = &layout->glyphs.items[index];
    const glowi_char *character = glowi_char_of(layout, index);
    uint32_t code_point =
        shaped->cluster < layout->codepoints.count ? layout->codepoints.items[shaped->cluster] : 0;
    bool is_box = character->font->key.source == &glowi_box_source, has_ink = shaped->right > shaped->left;
    bool starts_cluster = index == first || (shaped->cluster != shaped[-1].cluster &&
                                             character->offset != glowi_char_of(layout, index - 1)->offset);
    int32_t glyph[GLYPH_MEMBERS];
    glyph[GLYPH_FONT] = find_font(build, layout, character->font);
    glyph[GLYPH_PIECE_FONT] = find_piece_font(layout, character, code_point, glyph[GLYPH_FONT]);
    glyph[GLYPH_IDENTITY] = glowi_set_add(&build->store, &build->identities,
                                          GLOWI_SLICE(glyph[GLYPH_FONT], is_box ? 0 : (int32_t)shaped->id));
    glyph[GLYPH_IMAGE] = find_image(build, character->font, shaped, glyph[GLYPH_IDENTITY]);
    glyph[GLYPH_LEFT] = has_ink ? shaped->left : 0;
    glyph[GLYPH_TOP] = has_ink ? shaped->top : 0;
    glyph[GLYPH_ADVANCE] = shaped->advance;
    glyph[GLYPH_FLAGS] =
        (starts_cluster ? STARTS_CLUSTER : 0) | (code_point == '\t' ? IS_TAB : 0) |
        (is_box && has_ink ? IS_BOX : 0) |
        (!has_ink && character->flags & (GLOWI_CHAR_SPACE | GLOWI_CHAR_INVISIBLE) ? IS_BLANK : 0) |
        (character->spacing ? IS_SPACED : 0) |
        (glyph[GLYPH_PIECE_FONT] & FONT_IS_PARTED && glowi_pack_stands_alone((int32_t)code_point)
             ? KEEPS_APART
             : 0);
    check_fonts(build, layout);
    return glowi_set_add(&build->store, &build->glyphs, (glowi_slice){glyph, GLYPH_MEMBERS});
}

/* Arabic's joined forms, and Bengali's for the inside of a word, are what a joiner brings out. */
static bool needs_joiner_before(glowi_build *build, int32_t code_point)
{
    return uc_joining_type((ucs4_t)code_point) != UC_JOINING_TYPE_U ||
           (glowi_pack_script_of(code_point) == HB_SCRIPT_BENGALI &&
            glowi_pack_flags_of(build, code_point) & JOINS_BEFORE);
}

/* So are half forms. The half form of RA is a mark on the consonant after it, which cannot stand alone. */
static bool needs_joiner_after(glowi_build *build, glowi_slice text)
{
    enum { RA = 0x30 };
    int32_t last = text.items[text.count - 1];
    hb_script_t script = glowi_pack_script_of(last);
    if (glowi_pack_flags_of(build, last) & STACKS)
        return (script == HB_SCRIPT_DEVANAGARI || script == HB_SCRIPT_GUJARATI) && text.count > 1 &&
               (text.items[text.count - 2] & 0x7F) != RA;
    return script != HB_SCRIPT_BENGALI && last != GLOWI_ZERO_WIDTH_JOINER;
}

static size_t encode(uint8_t *to, int32_t code_point)
{
    return (size_t)u8_uctomb(to, (ucs4_t)code_point, 4);
}

/* Leaves the glyphs of an ellipsis, a hyphen or a box as the layout's last, and returns the first of them. */
static size_t shape_special(glowi_build *build, glow_layout *layout, int32_t character, bool is_rtl)
{
    if (character == CHARACTER_MISSING) {
        glowi_char *first = &layout->chars.items[0];
        first->font = glowi_style_of(layout, first)->chain->box;
        layout->glyphs.count = 0;
        glowi_shape(&(glowi_run){.font = first->font}, &(glowi_span){layout->codepoints.items, 0, 0, 1, 1},
                    &layout->glyphs);
        check_fonts(build, layout);
        return 0;
    }
    glowi_cell cell = {.paragraph = &layout->paragraphs.items[0]};
    cell.paragraph->is_rtl = is_rtl;
    glowi_shape_tail(layout, &cell, 0, character == CHARACTER_ELLIPSIS);
    check_fonts(build, layout);
    return cell.tail_start;
}

void glowi_pack_probe(glowi_build *build, glowi_model *model, glowi_slice text, glowi_context context)
{
    glow_layout *layout = model->layout;
    const int32_t special = text.items[0] < CHARACTER_FIRST_REAL ? text.items[0] : 0;
    uint8_t bytes[4 * (2 * GLOWI_LONGEST_UNIT + 2)];
    size_t length = 0;
    if (context.bits & CONTEXT_JOINED_BEFORE && needs_joiner_before(build, text.items[0]))
        length += encode(bytes + length, GLOWI_ZERO_WIDTH_JOINER);
    for (size_t i = 0; i < text.count; i++)
        length += encode(bytes + length, special ? '.' : text.items[i]);
    if (context.bits & CONTEXT_JOINED_AFTER && needs_joiner_after(build, text))
        length += encode(bytes + length, GLOWI_ZERO_WIDTH_JOINER);

    glowi_pack_read(build, model, (const char *)bytes, length, context.language);
    for (size_t i = 0; i < layout->chars.count && context.script >= 0; i++) {
        layout->chars.items[i].script = (hb_script_t)glowi_set_get(&build->scripts, context.script).items[0];
        layout->chars.items[i].level = (context.bits & CONTEXT_RTL) != 0;
    }
    /* In its letter's run, the joiner would stand for that letter when lib/font asks which letters join. */
    if (layout->codepoints.items[0] == GLOWI_ZERO_WIDTH_JOINER && layout->chars.count > 1 &&
        layout->chars.items[1].flags & GLOWI_CHAR_JOINS) {
        layout->chars.items[0].level += 2;
        layout->chars.items[1].flags |= GLOWI_CHAR_IN_WORD;
    }
    glowi_pack_shape_layout(build, model);
    size_t first = special ? shape_special(build, layout, special, context.bits & CONTEXT_RTL) : 0;
    build->shape.count = 0;
    for (size_t i = first; i < layout->glyphs.count; i++) {
        if (layout->glyphs.items[i].id == GLOWI_PLACEHOLDER)
            first += i == first;
        else
            glowi_list_push(&build->store, &build->shape, glowi_pack_take_glyph(build, layout, i, first));
    }
}
