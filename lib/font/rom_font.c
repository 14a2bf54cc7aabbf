/* Glyphs from the font IC. A glyph's id is its code point. */
#include "lib/font/rom_font.h"

#include "lib/base/error.h"
#include "lib/font/cell_glyphs.h"
#include "lib/font/stack.h"

#include <string.h>
#include <unictype.h>

enum { SARA_AM = 0x0E33, NIKHAHIT = 0x0E4D, SARA_AA = 0x0E32 };

static glow_status open_font(glowi_font *font, glow_error *error)
{
    (void)error;
    font->scale = font->key.size / glowi_rom_face_size(font->stack->rom, font->key.rom_face);
    /* Named by the first choice that spells its face out. */
    int face;
    font->name =
        glowi_rom_find_face(font->stack->rom, "proportional", &face, NULL) ? "rom" : "rom:proportional";
    for (const glowi_choice *choice = font->stack->choices; choice; choice = choice->next)
        if (choice->rom_face == font->key.rom_face && strchr(choice->name, ':'))
            font->name = choice->name;
    return GLOW_OK;
}

/* The IC has lines and blocks only in its East Asian tables, two cells wide, so elsewhere we draw them. */
static bool is_drawn_by_us(const glowi_font *font, uint32_t codepoint)
{
    return glowi_is_cell_glyph(codepoint) && !font->key.is_east_asian;
}

static bool locate(const glowi_font *font, uint32_t codepoint, glowi_rom_slot *slot)
{
    return glowi_rom_locate(font->stack->rom, font->key.rom_face, (glowi_han)font->key.han, codepoint, slot);
}

/* By the map alone, blank or not: HarfBuzz asks once about every Arabic form, and remembers. */
static uint32_t find_glyph(glowi_font *font, uint32_t codepoint)
{
    glowi_rom_slot slot;
    return is_drawn_by_us(font, codepoint) || locate(font, codepoint, &slot) ? codepoint : 0;
}

static void want_slot(glowi_font *font, uint32_t codepoint)
{
    glow_fonts *stack = font->stack;
    glowi_rom_slot slot;
    glowi_rom_glyph glyph;
    if (locate(font, glowi_font_find_glyph(font, codepoint), &slot) &&
        !glowi_rom_get_glyph(stack->rom, slot, &glyph) && !GLOWI_PUSH(stack->wanted_slots, slot))
        (void)glowi_fail_memory(&stack->failure);
}

void glowi_rom_font_fetch(glow_fonts *stack)
{
    if (stack->wanted_slots.count && !stack->failure.status)
        glowi_rom_fetch(stack->rom, stack->wanted_slots.items, stack->wanted_slots.count, &stack->failure);
    stack->wanted_slots.count = 0;
}

/* False if the IC has no slot for it. A slot that nobody foresaw is read now, by itself. */
static bool read_glyph(glowi_font *font, uint32_t codepoint, glowi_rom_glyph *glyph)
{
    glowi_rom_slot slot;
    if (!locate(font, codepoint, &slot))
        return false;
    if (glowi_rom_get_glyph(font->stack->rom, slot, glyph))
        return true;
    want_slot(font, codepoint);
    glowi_rom_font_fetch(font->stack);
    return glowi_rom_get_glyph(font->stack->rom, slot, glyph);
}

static uint32_t baseline_letter(const glowi_font *font, uint32_t codepoint)
{
    return glowi_baseline_letter(codepoint, font->key.size / font->scale);
}

/* The rows of the cell that are above the baseline. */
static int measure_baseline(glowi_font *font, uint32_t letter)
{
    glowi_rom_glyph glyph;
    if (!read_glyph(font, letter, &glyph))
        glyph.is_blank = true;
    return glyph.is_blank && letter != 'H' ? measure_baseline(font, 'H')
                                           : glowi_baseline_rows(&glyph, font->key.size / font->scale);
}

static void measure_line(glowi_font *font, int *ascent, int *descent)
{
    *ascent = measure_baseline(font, 'H') * font->scale;
    *descent = font->key.size - *ascent;
}

static bool is_space(uint32_t codepoint)
{
    return uc_is_general_category_withtable(codepoint, UC_CATEGORY_MASK_Zs);
}

/* The code points that HarfBuzz may turn text[position] into. A 0 among them cannot be drawn. */
static size_t predict(glowi_font *font, const uint32_t *text, size_t count, size_t position,
                      uint32_t drawn[2])
{
    uint32_t codepoint = text[position];
    if (glowi_is_invisible(codepoint) || is_drawn_by_us(font, codepoint))
        return 0;
    if (codepoint == SARA_AM) {
        drawn[0] = NIKHAHIT;
        drawn[1] = SARA_AA;
        return 2;
    }
    drawn[0] = glowi_arabic_form(&font->stack->arabic_forms, text, count, position);
    if (is_space(codepoint) && !find_glyph(font, codepoint))
        drawn[0] = ' ';
    return uc_mirror_char(codepoint, &drawn[1]) && find_glyph(font, drawn[1]) ? 2 : 1;
}

void glowi_rom_font_want(glowi_font *font, const uint32_t *text, size_t count, size_t position)
{
    /* HarfBuzz measures a soft hyphen before it hides it. */
    if (glowi_is_invisible(text[position]))
        want_slot(font, text[position]);
    uint32_t drawn[2];
    for (size_t i = predict(font, text, count, position, drawn); i-- > 0;) {
        want_slot(font, drawn[i]);
        want_slot(font, baseline_letter(font, drawn[i]));
    }
}

bool glowi_rom_font_can_draw(glowi_font *font, const uint32_t *text, size_t count, size_t position)
{
    uint32_t drawn[2];
    for (size_t i = predict(font, text, count, position, drawn); i-- > 0;) {
        glowi_rom_glyph glyph;
        if (!read_glyph(font, glowi_font_find_glyph(font, drawn[i]), &glyph) ||
            (glyph.is_blank && !is_space(drawn[i])))
            return false;
    }
    return true;
}

static bool covers(glowi_font *font, const uint32_t *text, size_t count)
{
    for (size_t position = 0; position < count; position++)
        if (!glowi_rom_font_can_draw(font, text, count, position))
            return false;
    return true;
}

/* As wide as the face's letters, or half its size if they vary. It is never slanted, or lines would
 * not join. */
static glow_status draw_cell_glyph(glowi_font *font, uint32_t codepoint, glowi_restyling *style,
                                   glow_error *error)
{
    glow_fonts *stack = font->stack;
    int height = font->key.size / font->scale, baseline = measure_baseline(font, 'H');
    glowi_rom_glyph letter;
    bool is_small = height < 16 && read_glyph(font, 'H', &letter) && letter.advance;
    int width = (is_small ? letter.advance : height / 2) + font->key.embolden;
    glowi_raster *native = &stack->native_raster;
    glow_status status =
        stack->failure.status ? stack->failure.status : glowi_raster_begin(native, width, height, error);
    if (status)
        return status;
    native->left = 0;
    native->top = baseline;
    native->advance = width;
    glowi_cell_glyph_draw(codepoint, native);
    *style = (glowi_restyling){.scale = font->scale};
    return GLOW_OK;
}

/* Leaves the glyph in the stack's native raster, and says what is still to be done to it. */
static glow_status draw_native(glowi_font *font, uint32_t codepoint, glowi_restyling *style,
                               glow_error *error)
{
    if (is_drawn_by_us(font, codepoint))
        return draw_cell_glyph(font, codepoint, style, error);
    *style = glowi_font_restyling(font);
    glow_fonts *stack = font->stack;
    glowi_rom_glyph glyph;
    if (!read_glyph(font, codepoint, &glyph))
        glyph = (glowi_rom_glyph){.is_blank = true};
    int baseline = measure_baseline(font, baseline_letter(font, codepoint));
    if (stack->failure.status)
        return stack->failure.status;

    glowi_raster *native = &stack->native_raster;
    glow_status status =
        glowi_raster_begin(native, GLOWI_COUNT(glyph.columns), glyph.is_blank ? 0 : glyph.height, error);
    if (status)
        return status;
    native->left = 0;
    native->top = baseline;
    native->advance =
        glyph.advance || !is_space(codepoint) ? glyph.advance : font->key.size / font->scale / 4;
    for (int y = 0; y < native->height; y++)
        for (int x = 0; x < native->width; x++)
            glowi_raster_row(native, y)[x] = glyph.columns[x] >> y & 1 ? GLOW_LEVEL_MAX : 0;
    return GLOW_OK;
}

static glow_status measure(glowi_font *font, uint32_t codepoint, glowi_extents *extents, glow_error *error)
{
    glowi_restyling style;
    glow_status status = draw_native(font, codepoint, &style, error);
    if (!status)
        *extents = glowi_raster_measure(&font->stack->native_raster, style);
    return status;
}

static glow_status render(glowi_font *font, uint32_t codepoint, glowi_raster *raster, glow_error *error)
{
    glowi_restyling style;
    glow_status status = draw_native(font, codepoint, &style, error);
    return status ? status : glowi_raster_restyle(&font->stack->native_raster, style, raster, error);
}

const glowi_font_source glowi_rom_source = {.kind = GLOW_SOURCE_ROM,
                                            .open = open_font,
                                            .find_glyph = find_glyph,
                                            .covers = covers,
                                            .measure_line = measure_line,
                                            .measure = measure,
                                            .render = render};
