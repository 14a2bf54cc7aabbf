#include "lib/font/separation.h"

#include "lib/base/error.h"
#include "lib/base/hash.h"
#include "lib/font/freetype_font.h"
#include "lib/font/stack.h"

#include <string.h>
#include <unictype.h>

/* Outlines are compared at this many pixels to the em. A gap of one such pixel is a join, badly drawn. */
enum { DESIGN_SIZE = 256, DESIGN_TOLERANCE = 1 };

enum { MOST_KERNING = GLOWI_MAX_GLYPH_SIDE * GLOWI_UNITS_PER_PIXEL };

/* Two glyphs side by side. */
typedef struct pair {
    uint32_t font_serial, left, right;
    int32_t dx, dy;  /* From the left one's origin to the right one's, in pixels. */
    int32_t kerning; /* What shaping added to the left one's advance, in HarfBuzz's units. */
} pair;

typedef struct entry {
    pair key;
    int32_t push;
} entry;

static bool is_one_bit_outline(const glowi_font *font)
{
    const glowi_face *face = font->key.face;
    return face && font->key.format == GLOW_FORMAT_MONO && FT_IS_SCALABLE(face->freetype) && !font->is_color;
}

bool glowi_needs_separation(const glowi_font *font)
{
    return is_one_bit_outline(font) && !font->key.face->is_fixed_width;
}

bool glowi_keeps_columns(const glowi_font *font)
{
    return is_one_bit_outline(font) && font->key.face->is_fixed_width;
}

/* All that matters here of a glyph's bitmap: where each row's ink starts and ends. */
typedef struct profile {
    uint32_t font_serial, glyph, is_design;
    int32_t top, height, advance;
    struct {
        int32_t first, end; /* From the origin. They are equal if the row has no ink. */
    } rows[];
} profile;

static size_t profile_size(int height)
{
    return sizeof(profile) + (size_t)height * sizeof((profile *)NULL)->rows[0];
}

static void trace(const glowi_raster *raster, profile *traced)
{
    for (int y = 0; y < raster->height; y++) {
        const uint8_t *row = glowi_raster_row(raster, y);
        int first = 0, end = raster->width;
        while (first < end && !row[first])
            first++;
        while (end > first && !row[end - 1])
            end--;
        traced->rows[y].first = raster->left + first;
        traced->rows[y].end = raster->left + end;
    }
}

/* A glyph's profile as it is drawn, or as it was designed, in `room`. NULL after a failure. */
static const profile *get_profile(glowi_font *font, uint32_t glyph, bool is_design, glowi_bytes *room)
{
    glow_fonts *stack = font->stack;
    glowi_raster *raster = &stack->raster;
    uint64_t hash = glowi_hash((uint64_t)font->serial << 32 | is_design, (uint64_t)glyph << 1), probe = hash;
    const profile *kept;
    while ((kept = glowi_arena_next(&stack->profiles, &probe)))
        if (kept->font_serial == font->serial && kept->glyph == glyph && kept->is_design == is_design)
            break;
    if (!kept && (is_design ? glowi_freetype_render_design(font, glyph, DESIGN_SIZE, raster, &stack->failure)
                            : glowi_freetype_render(font, glyph, raster, &stack->failure)))
        return NULL;
    size_t size = profile_size(kept ? kept->height : raster->height);
    void *entry_room = NULL;
    if (!GLOWI_RESERVE(*room, size) ||
        (!kept && !glowi_arena_add(&stack->profiles, hash, size, &entry_room))) {
        (void)glowi_fail_memory(&stack->failure);
        return NULL;
    }
    profile *result = (profile *)(void *)room->items;
    if (kept)
        return memcpy(result, kept, size);
    *result = (profile){font->serial, glyph, is_design, raster->top, raster->height, raster->advance};
    trace(raster, result);
    if (entry_room)
        memcpy(entry_room, result, size);
    return result;
}

/* The fewest dark pixels between two glyphs, corners included, with the right one's origin at dx, dy. */
static int find_gap(const profile *left, const profile *right, int dx, int dy)
{
    int gap = INT16_MAX;
    for (int y = 0; y < left->height; y++) {
        if (left->rows[y].first == left->rows[y].end)
            continue;
        int beside = y - left->top + right->top + dy;
        for (int row = GLOWI_MAX(beside - 1, 0); row <= beside + 1 && row < right->height; row++)
            if (right->rows[row].first < right->rows[row].end)
                gap = GLOWI_MIN(gap, dx + right->rows[row].first - left->rows[y].end);
    }
    return gap;
}

static int work_out_push(glowi_font *font, const pair *two)
{
    glowi_bytes *rooms = font->stack->profile_rooms;
    const profile *left = get_profile(font, two->left, false, &rooms[0]);
    const profile *right = left ? get_profile(font, two->right, false, &rooms[1]) : NULL;
    int gap = right ? find_gap(left, right, two->dx, two->dy) : 1;
    left = gap > 0 ? NULL : get_profile(font, two->left, true, &rooms[0]);
    right = left ? get_profile(font, two->right, true, &rooms[1]) : NULL;
    if (!right)
        return 0;
    int size = font->key.size;
    int kerning = (int)((int64_t)two->kerning * DESIGN_SIZE / GLOWI_UNITS_PER_PIXEL / size);
    int design_gap = find_gap(left, right, left->advance + kerning, two->dy * DESIGN_SIZE / size);
    return design_gap > DESIGN_TOLERANCE ? 1 - gap : 0;
}

static int remember_push(glowi_font *font, const pair *two)
{
    glow_fonts *stack = font->stack;
    uint64_t hash = glowi_hash(glowi_hash((uint64_t)font->serial << 32, two->left), two->right), probe = hash;
    const entry *kept;
    while ((kept = glowi_arena_next(&stack->separations, &probe)))
        if (memcmp(&kept->key, two, sizeof *two) == 0)
            return kept->push;
    entry fresh = {*two, stack->failure.status ? 0 : work_out_push(font, two)};
    void *room = NULL;
    if (!stack->failure.status && !glowi_arena_add(&stack->separations, hash, sizeof fresh, &room))
        (void)glowi_fail_memory(&stack->failure);
    if (room)
        memcpy(room, &fresh, sizeof fresh);
    return fresh.push;
}

static bool may_touch(const glowi_shaped *left, const glowi_shaped *right)
{
    return left->left < left->right && right->left < right->right &&
           left->advance + right->left <= left->right;
}

/* `distance` is between their origins, in HarfBuzz's units. */
static int find_push(glowi_font *font, const glowi_shaped *left, const glowi_shaped *right, int64_t distance)
{
    int64_t kerning =
        distance - (int64_t)glowi_glyph_measure(font, left->id)->advance * GLOWI_UNITS_PER_PIXEL;
    return remember_push(font, &(pair){font->serial, left->id, right->id,
                                       left->advance - left->dx + right->dx, right->dy - left->dy,
                                       (int32_t)GLOWI_MIN(GLOWI_MAX(kerning, -MOST_KERNING), MOST_KERNING)});
}

int glowi_find_push(glowi_font *font, const glowi_shaped *left, const glowi_shaped *right)
{
    int64_t distance = (int64_t)(left->advance - left->dx + right->dx) * GLOWI_UNITS_PER_PIXEL;
    return may_touch(left, right) ? find_push(font, left, right, distance) : 0;
}

/* Cursive letters are placed by their anchors, and must meet whatever their advances say. */
static bool are_joined(uint32_t first, uint32_t second)
{
    int before = uc_joining_type(first), after = uc_joining_type(second);
    return (before == UC_JOINING_TYPE_D || before == UC_JOINING_TYPE_C || before == UC_JOINING_TYPE_L) &&
           (after == UC_JOINING_TYPE_D || after == UC_JOINING_TYPE_C || after == UC_JOINING_TYPE_R);
}

/* A run as it is seen, from the left. */
typedef struct view {
    const glowi_run *run;
    const uint32_t *text;
    const hb_glyph_position_t *positions;
    glowi_shaped *glyphs;
    size_t count;
} view;

static glowi_shaped *glyph_at(const view *seen, size_t i)
{
    return &seen->glyphs[seen->run->is_rtl ? seen->count - 1 - i : i];
}

static size_t cluster_end(const view *seen, size_t start)
{
    size_t end = start + 1;
    while (end < seen->count && glyph_at(seen, end)->cluster == glyph_at(seen, start)->cluster)
        end++;
    return end;
}

static bool keeps_its_place(const view *seen, size_t left, size_t right)
{
    uint32_t a = seen->text[glyph_at(seen, left)->cluster], b = seen->text[glyph_at(seen, right)->cluster];
    if (seen->run->has_tabular_digits && (uc_decimal_value(a) >= 0 || uc_decimal_value(b) >= 0))
        return true;
    return seen->run->is_rtl ? are_joined(b, a) : are_joined(a, b);
}

/* The glyphs between the two are marks, which do not move the pen. */
static int push_between(const view *seen, size_t left, size_t right)
{
    const glowi_shaped *a = glyph_at(seen, left), *b = glyph_at(seen, right);
    if (!may_touch(a, b) || keeps_its_place(seen, left, right))
        return 0;
    const hb_glyph_position_t *from = &seen->positions[left], *to = &seen->positions[right];
    return find_push(seen->run->font, a, b, (int64_t)from->x_advance - from->x_offset + to->x_offset);
}

void glowi_separate_letters(const glowi_run *run, const uint32_t *text, const hb_glyph_position_t *positions,
                            glowi_shaped *glyphs, size_t count)
{
    const view seen = {run, text, positions, glyphs, count};
    size_t left = SIZE_MAX; /* The last glyph that moves the pen, in the cluster before. */
    for (size_t start = 0, end; start < count; start = end) {
        end = cluster_end(&seen, start);
        size_t first = start, last = end - 1;
        while (first < last && !glyph_at(&seen, first)->advance)
            first++;
        while (first < last && !glyph_at(&seen, last)->advance)
            last--;
        int push = left == SIZE_MAX ? 0 : push_between(&seen, left, first);
        if (push) {
            /* After the cluster's marks, so that they keep their places. */
            glowi_shaped *before = glyph_at(&seen, start - 1);
            before->advance = glowi_shaped_measure(before->advance + push);
            (run->is_rtl ? before : glyph_at(&seen, start))->is_safe_start = false;
        }
        left = last;
    }
}
