/* The runtime's reader of the font IC, with indexes that the command wrote, against the desktop's own map. */
#include "tests/support/command.h"
#include "tests/text/fixture.h"

#include <glowtext/micro_font_ic.h>

extern const glow_micro_font_ic_index default_index, japanese_index, small_index;

TestSuite(font_ic, .fini = release_fixtures);

static uint32_t first_address; /* Of the reads since it was last set to NOT_READ. */
#define NOT_READ UINT32_MAX

/* Every slot has ink and, where it has a header, a width of 1. */
static bool read_anything(void *context, uint32_t address, void *buffer, size_t size)
{
    (void)context;
    first_address = first_address == NOT_READ ? address : first_address;
    cr_assert_leq(size, 34);
    memset(buffer, 1, size);
    *(uint8_t *)buffer = 0;
    return true;
}

static bool needs_shaping(uint32_t code_point)
{
    return (code_point >= 0x0591 && code_point <= 0x05C7 && code_point != 0x05BE) ||
           code_point >> 8 == 0x06 || code_point >> 7 == 0x0E00 >> 7;
}

Test(font_ic, each_character_is_read_from_where_the_map_has_it)
{
    static const struct {
        const glow_micro_font_ic_index *index;
        const char *face, *language;
    } rows[] = {{&default_index, NULL, NULL}, {&japanese_index, "8x16", "ja"}, {&small_index, "5x7", NULL}};
    glow_map *map = glow_map_load(NULL, NULL);
    for (size_t i = 0; i < COUNT(rows); i++) {
        glow_micro_font_ic chip = {.index = rows[i].index, .read = read_anything};
        for (uint32_t code_point = 0; code_point < 0x10100; code_point++) {
            glow_map_slot slot;
            glow_micro_glyph glyph;
            bool is_held = !glow_map_locate(map, rows[i].face, rows[i].language, code_point, &slot, NULL) &&
                           !needs_shaping(code_point);
            first_address = NOT_READ;
            if (glow_micro_font_ic_get_glyph(&chip, code_point, &glyph) != is_held ||
                first_address != (is_held ? slot.address : NOT_READ))
                cr_assert_fail("index %zu, U+%04X", i, (unsigned)code_point);
        }
    }
    glow_map_destroy(map);
}

static bool read_stand_in(void *context, uint32_t address, void *buffer, size_t size)
{
    (void)context;
    return !glow_rom_read_bytes(stand_in_rom(), address, buffer, size, NULL);
}

static void expect_as_on_desktop(const glow_micro_font_ic_index *index, const char *font, int size,
                                 uint32_t code_point, const char *text)
{
    glow_micro_font_ic chip = {.index = index, .read = read_stand_in};
    glow_micro_glyph glyph;
    cr_assert(glow_micro_font_ic_get_glyph(&chip, code_point, &glyph), "%s", text);
    glow_layout *layout = make_layout(font, size, 256, 64, text);
    set(layout, GLOW_ALIGN, GLOW_ALIGN_LEFT);
    glow_surface *drawn = make_surface(256, 64, GLOW_FORMAT_GRAY);
    int top = line_at(layout, 0).baseline - glyph.top;
    for (int bit = 0; bit < glyph.width * glyph.height; bit++)
        glow_surface_fill(drawn, glyph.left + bit % glyph.width, top + bit / glyph.width, 1, 1,
                          glyph.bits[bit / 8] >> bit % 8 & 1 ? 15 : 0);
    cr_expect(same_pixels(drawn, picture_of(layout)), "%s", text);
    cr_expect_eq(glyph.advance, glyph_at(layout, 0, 0).advance, "%s", text);
}

Test(font_ic, glyphs_have_the_desktops_pixels_baseline_and_advance)
{
    expect_as_on_desktop(&default_index, "rom", 16, 'g', "g");
    expect_as_on_desktop(&default_index, "rom", 16, 0x0416, "Ж");
    expect_as_on_desktop(&default_index, "rom", 16, 0x05E7, "ק");
    expect_as_on_desktop(&default_index, "rom", 16, 0xAC00, "가");
    expect_as_on_desktop(&default_index, "rom", 16, 0x00A0, "\xC2\xA0");
    expect_as_on_desktop(&japanese_index, "rom:8x16", 16, 0x03B2, "β");
    expect_as_on_desktop(&small_index, "rom:5x7", 8, 0x00E9, "é");
}

static bool read_one_value(void *value, uint32_t address, void *buffer, size_t size)
{
    (void)address;
    if (value)
        memset(buffer, *(const uint8_t *)value, size);
    return value != NULL;
}

Test(font_ic, an_absent_or_failing_ic_gives_no_glyph)
{
    uint8_t low = 0x00, high = 0xFF, *lines[] = {&low, &high, NULL};
    for (size_t i = 0; i < COUNT(lines); i++) {
        glow_micro_font_ic chip = {.index = &default_index, .read = read_one_value, .context = lines[i]};
        glow_micro_glyph glyph;
        cr_expect_not(glow_micro_font_ic_get_glyph(&chip, 'A', &glyph));
        cr_expect_not(glow_micro_font_ic_get_glyph(&chip, 0x4E9C, &glyph));
        cr_expect_eq(chip.has_failed, lines[i] == NULL);
    }
}

static const char *write_map(const char *lines)
{
    const char *text = format_text("glowtext-map 1\n%s\nface only tables=1\n", lines);
    return scratch_file("own.map", text, strlen(text));
}

Test(font_ic, an_index_follows_the_map_that_is_given)
{
    const char *map = write_map("table 1 a base=4096 slots=9 stride=16 cell=8x16 advance=8 order=msb-first\n"
                                "range unicode 0x41-0x43 index=2 grade=measured");
    expect_success(run_glowtext("rom", "index", "--map", map, "--output", scratch_path("own.c")));
    expect_contains(read_whole_file(scratch_path("own.c"), NULL), "{4096, 0, 16, 8, 16, 8, 1}");
    expect_contains(read_whole_file(scratch_path("own.c"), NULL), "{0x0041, 0x0002}, {0x0043, 0x8004},\n}");
}

Test(font_ic, an_index_that_cannot_be_made_leaves_no_file)
{
    const char *path = scratch_path("index.c");
    const char *map = write_map("table 1 a base=0 slots=40000 stride=8 cell=5x7 advance=6\n"
                                "range unicode 0x41-0x43 index=39000 grade=measured");
    expect_failure(run_glowtext("rom", "index", "--map", map, "--output", path), 1, "32768 slots");
    expect_contains(run_glowtext("rom", "index", "--name", "my index", "--output", path).err,
                    "not a name in C");
    expect_contains(run_glowtext("rom", "index", "--face", "gothic", "--output", path).err,
                    "no face 'gothic'");
    cr_expect_null(read_whole_file(path, NULL));
}
