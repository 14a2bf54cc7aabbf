/* Scrolls each cell that is too wide, on its own cycle: rest at its start, move, rest at its end, jump back.
 * One that loops moves on until its next copy stands where it started, and so has neither a second rest nor a
 * jump. One that goes through starts beyond the far edge, where it rests, and moves until all of it
 * has left. */
#include "lib/base/hash.h"
#include "lib/text/layout.h"

#include <unictype.h>
#include <unistr.h>

typedef struct cycle {
    uint64_t speed, pause;
    uint64_t farthest; /* In pixels. */
    uint64_t length;   /* In milliseconds. */
} cycle;

void glow_layout_set_time(glow_layout *layout, uint64_t milliseconds)
{
    layout->time = milliseconds;
}

uint64_t glow_layout_set_clock(glow_layout *layout, uint64_t now)
{
    /* A failure comes up again when the layout is drawn. */
    const glow_metrics *metrics = glow_layout_measure(layout, NULL);
    uint64_t id = metrics ? metrics->marquee_id : layout->started_marquee_id;
    if (id != layout->started_marquee_id || now < layout->marquee_start)
        layout->marquee_start = now;
    layout->started_marquee_id = id;
    layout->time = now - layout->marquee_start;
    return layout->marquee_start;
}

/* The cells after these belong to a row that the box had no room for. */
static size_t count_cells(const glow_layout *layout)
{
    return layout->rows.count ? layout->rows.items[layout->rows.count - 1].cell_end : 0;
}

/* When, in its cycle, the text has moved this many pixels. */
static uint64_t time_of_step(const cycle *motion, uint64_t pixels)
{
    return motion->pause + (pixels * 1000 + motion->speed - 1) / motion->speed;
}

static uint64_t step_at(const cycle *motion, uint64_t time)
{
    uint64_t phase = time % motion->length;
    return phase < motion->pause
               ? 0
               : GLOWI_MIN((phase - motion->pause) * motion->speed / 1000, motion->farthest);
}

static cycle cycle_of(const glow_layout *layout, const glowi_cell *cell)
{
    int gap = glowi_option(layout, GLOW_MARQUEE_GAP);
    bool goes_through = glowi_scrolls_through(layout);
    int farthest = goes_through ? cell->room + cell->width - 1
                   : gap        ? cell->width + gap - 1
                                : cell->width - cell->room;
    cycle motion = {.speed = (uint64_t)glowi_option(layout, GLOW_MARQUEE_SPEED),
                    .pause = (uint64_t)glowi_option(layout, GLOW_MARQUEE_PAUSE),
                    .farthest = (uint64_t)farthest};
    /* The last position is held for one step too, or with no pause it would never show. */
    motion.length = time_of_step(&motion, motion.farthest + 1) + (gap || goes_through ? 0 : motion.pause);
    return motion;
}

int glowi_cell_shift(const glow_layout *layout, const glowi_cell *cell)
{
    if (!glowi_cell_scrolls(layout, cell))
        return 0;
    cycle motion = cycle_of(layout, cell);
    int moved = (int)step_at(&motion, layout->time);
    /* At rest it stands well clear of the edge, since a letter's ink may start before the letter. */
    if (glowi_scrolls_through(layout))
        moved -= cell->room + (moved ? 0 : GLOW_MAX_FONT_SIZE);
    return cell->paragraph->is_rtl ? moved : -moved;
}

int glowi_cell_repeat(const glow_layout *layout, const glowi_cell *cell)
{
    int gap = glowi_option(layout, GLOW_MARQUEE_GAP);
    if (!gap || glowi_scrolls_through(layout) || !glowi_cell_scrolls(layout, cell))
        return 0;
    return cell->paragraph->is_rtl ? -(cell->width + gap) : cell->width + gap;
}

uint64_t glow_layout_get_next_change(const glow_layout *layout)
{
    uint64_t wait = UINT64_MAX;
    for (size_t i = 0; layout->is_current && i < count_cells(layout); i++) {
        if (!glowi_cell_scrolls(layout, &layout->cells.items[i]))
            continue;
        cycle motion = cycle_of(layout, &layout->cells.items[i]);
        uint64_t step = step_at(&motion, layout->time);
        uint64_t next = step < motion.farthest ? time_of_step(&motion, step + 1) : motion.length;
        wait = GLOWI_MIN(wait, next - layout->time % motion.length);
    }
    return wait > UINT64_MAX - layout->time ? UINT64_MAX : layout->time + wait;
}

/* Digits are left out, so that a clock or a count does not start its marquee again.
 * The low bit is set because a marquee_id of 0 means that nothing scrolls. */
static uint64_t hash_character(uint64_t hash, uint32_t codepoint)
{
    return uc_decimal_value(codepoint) < 0 ? glowi_hash(hash, codepoint) | 1 : hash;
}

uint64_t glowi_marquee_words(uint64_t hash, const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        ucs4_t codepoint;
        at += (size_t)u8_mbtouc(&codepoint, (const uint8_t *)text + at, length - at);
        hash = hash_character(hash, codepoint);
    }
    return hash;
}

uint64_t glowi_identify_marquee(const glow_layout *layout)
{
    uint64_t id = 0;
    for (size_t i = 0; i < count_cells(layout); i++) {
        const glowi_cell *cell = &layout->cells.items[i];
        if (!glowi_cell_scrolls(layout, cell))
            continue;
        id = hash_character(id, '\n');
        for (size_t at = cell->start; at < cell->end; at++)
            id = hash_character(id, layout->codepoints.items[at]);
    }
    return id;
}
