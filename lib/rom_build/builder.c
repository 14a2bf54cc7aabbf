/* An image that is drawn from fonts, a slot at a time as it is read. */
#include "lib/base/error.h"
#include "lib/rom/object.h"
#include "lib/rom_build/fit.h"
#include "lib/rom_build/stand_in.h"
#include "lib/rom_build/typeface.h"

#include <stdlib.h>
#include <string.h>
#include <unictype.h>

#define FULL_SIZE GLOWI_CELL_MAX
#define MIN_SIZE 8
#define SMALL_CAPITAL 7

typedef struct build_font {
    glowi_typeface source;
    glowi_fitting fittings[GLOWI_MAP_TABLES]; /* Each has no size until it is first needed. */
} build_font;

typedef struct builder {
    glow_map layout; /* Its own copy: loading another map into the IC must not move the glyphs. */
    FT_Library library;
    int size;
    size_t font_count;
    build_font fonts[];
} builder;

/* Draws the first of some characters that the font has, to measure it. The ink is empty if it has none. */
static glow_status draw_sample(glowi_typeface *source, const uint32_t *samples, int size, glowi_ink *ink,
                               glow_error *error)
{
    glow_status status = GLOW_OK;
    bool found = false;
    for (; *samples && !found && !status; samples++)
        status = glowi_typeface_draw(source, *samples, size, GLOWI_INK_MAX, ink, &found, error);
    if (!found)
        *ink = (glowi_ink){0};
    return status;
}

/* Ideographs are centred in the cell, and the rest of their table follows. */
static glow_status fit_ideographs(glowi_typeface *source, const glowi_table *table, glowi_fitting *fitting,
                                  glow_error *error)
{
    static const uint32_t samples[] = {0x6C38, 0xD55C, 0};
    glowi_ink ink;
    glow_status status = draw_sample(source, samples, fitting->size, &ink, error);
    int rows = glowi_slot_rows(table->format);
    if (ink.height > rows / 2 && ink.height <= rows &&
        !(source->is_pixel_font && FT_IS_SCALABLE(source->face)))
        fitting->baseline = (rows - ink.height) / 2 + ink.top;
    return status;
}

/* Small cells get capitals of a set height: from a smaller size, or else by dropping rows. */
static glow_status fit_small_cell(glowi_typeface *source, glowi_fitting *fitting, glow_error *error)
{
    static const uint32_t samples[] = {'H', 0x041D, 0x0397, 0x05D4, 0x0E01, 0};
    for (fitting->size = 12;; fitting->size--) {
        glowi_ink ink;
        glow_status status = draw_sample(source, samples, fitting->size, &ink, error);
        fitting->capital = ink.height;
        fitting->wanted_capital = SMALL_CAPITAL;
        if (status || source->is_pixel_font || ink.height <= SMALL_CAPITAL || fitting->size == MIN_SIZE)
            return status;
    }
}

/* Every alphabet in full cells takes its baseline from the first font's descenders. */
static glow_status find_baseline(builder *build, int *baseline, glow_error *error)
{
    static const uint32_t samples[] = {'p', 0};
    glowi_ink ink;
    glow_status status = draw_sample(&build->fonts[0].source, samples, build->size, &ink, error);
    int descent = ink.height ? ink.height - ink.top : 3;
    *baseline = FULL_SIZE - GLOWI_MAX(2, GLOWI_MIN(descent, 4));
    return status;
}

static glow_status prepare(builder *build, build_font *font, const glowi_table *table, glowi_fitting *result,
                           glow_error *error)
{
    int rows = glowi_slot_rows(table->format);
    glowi_fitting fitting = {
        .size = build->size,
        .is_monospaced = font->source.is_monospaced,
        .needs_bold = table->is_bold && !(font->source.face->style_flags & FT_STYLE_FLAG_BOLD),
    };
    glow_status status;
    if (rows < FULL_SIZE) {
        fitting.baseline = rows - (rows > 8 ? 2 : 1);
        status = fit_small_cell(&font->source, &fitting, error);
    } else {
        status = find_baseline(build, &fitting.baseline, error);
    }
    if (!status && table->language != GLOWI_LANGUAGE_ANY)
        status = fit_ideographs(&font->source, table, &fitting, error);
    if (!status)
        *result = fitting;
    return status;
}

/* Fonts draw these as labelled boxes, if at all. */
static bool is_invisible(uint32_t codepoint)
{
    return uc_is_general_category_withtable(codepoint, UC_CATEGORY_MASK_Cc | UC_CATEGORY_MASK_Cn) ||
           uc_is_property_default_ignorable_code_point(codepoint);
}

static glow_status draw_slot(builder *build, const glowi_place *place, uint8_t *bytes, glow_error *error)
{
    const glowi_table *table = &build->layout.data.tables[place->table - 1];
    uint32_t codepoint = glowi_place_codepoint(place);
    bool found = is_invisible(codepoint);
    for (build_font *font = build->fonts; !found && font < build->fonts + build->font_count; font++) {
        glowi_fitting *fitting = &font->fittings[place->table - 1];
        glowi_ink ink;
        glow_status status = fitting->size ? GLOW_OK : prepare(build, font, table, fitting, error);
        if (!status)
            status = glowi_typeface_draw(&font->source, codepoint, fitting->size,
                                         glowi_fit_width(table, codepoint), &ink, &found, error);
        if (status)
            return status;
        if (found) {
            glowi_bitmap bitmap;
            glowi_fit(table, fitting, codepoint, &ink, &bitmap);
            glowi_bitmap_encode(table->format, &bitmap, bytes);
        }
    }
    return GLOW_OK;
}

static glow_status draw_read(builder *build, const glow_rom_read *read, glow_error *error)
{
    uint32_t end = read->address + read->size;
    memset(read->bytes, 0, read->size);
    for (const glowi_table *table = build->layout.data.tables;
         table < build->layout.data.tables + GLOWI_MAP_TABLES; table++) {
        uint32_t at = GLOWI_MAX(read->address, table->base);
        glowi_place place;
        while (at < GLOWI_MIN(end, glowi_table_end(table)) &&
               glowi_map_identify(&build->layout.data, at, &place)) {
            uint8_t slot[GLOWI_STRIDE_MAX] = {0};
            glow_status status = draw_slot(build, &place, slot, error);
            if (status)
                return status;
            uint32_t size = GLOWI_MIN(end, place.address + table->stride) - at;
            memcpy(read->bytes + (at - read->address), slot + (at - place.address), size);
            at += size;
        }
    }
    return GLOW_OK;
}

static glow_status read_built(void *context, const glow_rom_read *reads, size_t count, glow_error *error)
{
    glow_status status = GLOW_OK;
    for (size_t i = 0; i < count && !status; i++)
        status = draw_read(context, &reads[i], error);
    return status;
}

static void close_built(void *context)
{
    builder *build = context;
    if (build->library)
        FT_Done_FreeType(build->library); /* And its faces. */
    free(build);
}

static glow_status open_font(builder *build, size_t index, glowi_catalog *catalog, const char *name,
                             glow_error *error)
{
    glowi_font_file file;
    glow_status status = glowi_catalog_find(catalog, name, GLOWI_WEIGHT_REGULAR, false, &file, error);
    return status ? status : glowi_typeface_open(&build->fonts[index].source, build->library, &file, error);
}

/* Looks where distributions put it before asking Fontconfig, which is slow to start and may be left out. */
static glow_status open_unifont(builder *build, glowi_catalog *catalog, glow_error *error)
{
    static const char *const names[] = {
        "/usr/share/fonts/opentype/unifont/unifont.otf",
        "/usr/share/fonts/truetype/unifont/unifont.ttf",
        "/usr/share/fonts/unifont/unifont.otf",
        "Unifont",
    };
    for (size_t i = 0; i < GLOWI_COUNT(names); i++) {
        glow_error cause;
        glow_status status = open_font(build, 0, catalog, names[i], &cause);
        if (status != GLOW_ERROR_NOT_FOUND && status != GLOW_ERROR_UNSUPPORTED)
            return status ? glowi_fail(error, status, "%s", cause.message) : GLOW_OK;
    }
    return glowi_fail(error, GLOW_ERROR_NOT_FOUND,
                      "GNU Unifont is not installed (Debian's package is fonts-unifont)");
}

/* With no names, the one font is Unifont. */
static glow_status open_fonts(builder *build, const char *const *names, glow_error *error)
{
    glowi_catalog *catalog = glowi_catalog_create();
    glow_status status = catalog && !FT_Init_FreeType(&build->library) ? GLOW_OK : glowi_fail_memory(error);
    for (size_t i = 0; i < build->font_count && !status; i++)
        status = names ? open_font(build, i, catalog, names[i], error) : open_unifont(build, catalog, error);
    glowi_catalog_destroy(catalog);
    return status;
}

glow_rom *glow_rom_build(const glow_map *map, const char *const *fonts, size_t count, int size,
                         glow_error *error)
{
    if (size < MIN_SIZE || size > FULL_SIZE) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT, "a size of %d does not suit the font IC; choose %d to %d",
                        size, MIN_SIZE, FULL_SIZE);
        return NULL;
    }
    builder *build = calloc(1, sizeof *build + GLOWI_MAX(count, 1) * sizeof(build_font));
    if (!build) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    build->size = size;
    build->font_count = GLOWI_MAX(count, 1);
    glowi_map_copy(&build->layout, map);
    if (open_fonts(build, count ? fonts : NULL, error)) {
        close_built(build);
        return NULL;
    }
    return glowi_rom_create(read_built, close_built, build, &build->layout, error);
}

glow_rom *glowi_rom_create_stand_in(glow_error *error)
{
    glow_error cause;
    glow_rom *rom = glow_rom_build(NULL, NULL, 0, FULL_SIZE, &cause);
    if (!rom && cause.status == GLOW_ERROR_MEMORY)
        (void)glowi_fail_memory(error);
    else if (!rom)
        glowi_error_set(error, GLOW_ERROR_NO_ROM, "the simulator has no font IC: %s", cause.message);
    return rom;
}
