/* The sheet: each message in its box, under a label. They run in rows, as words do in a paragraph. */
#include "lib/catalog/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    USUAL_WIDTH = 960,
    GAP = 6,
    FRAME = 2,
    LABEL_HEIGHT = 14,
    LABEL_SIZE = 10,
    LEAST_CELL_WIDTH = 132, /* Room for a label over a narrow box. */
    LARGEST_BOX = 2048,     /* The sheet shows no more of any box. */
    GROUND_LEVEL = 2,
    FRAME_LEVEL = 5,
    LABEL_LEVEL = 10,
};

typedef struct cell {
    glowi_box box;
    int x, y;
    bool is_shown;
} cell;

typedef struct sheet {
    glow_check *check;
    cell *cells; /* One for each entry. */
    int width, height;
    glow_surface *surface;
    glow_fonts *label_fonts;
    glow_layout *label;
} sheet;

static bool is_faulty(const glowi_entry *entry)
{
    return entry->overflows || entry->lacks_glyphs;
}

static int width_of(const cell *place)
{
    return GLOWI_MAX(place->box.width + 2 * FRAME, LEAST_CELL_WIDTH);
}

static int height_of(const cell *place)
{
    return LABEL_HEIGHT + place->box.height + 2 * FRAME;
}

/* A side that is unlimited takes the text's own size. */
static glow_status size_box(glow_check *check, glowi_entry entry, glowi_box *box, glow_error *error)
{
    glowi_fit fit = {0};
    glow_status status = glowi_begin_trial(check, entry, error);
    status = status ? status : glowi_find_box_of_lines(check, box, error);
    status = status ? status : check->engine->measure(check, (glowi_box){box->width, 0}, false, &fit, error);
    check->engine->end(check);
    /* Lines with tall letters may need more than the same number of plain ones. */
    if (!box->height || (!entry.overflows && !check->shrinks && fit.height > box->height))
        box->height = check->trial.box.height ? GLOWI_MIN(fit.height, check->trial.box.height) : fit.height;
    box->width = GLOWI_MAX(GLOWI_MIN(box->width ? box->width : fit.width, LARGEST_BOX), 1);
    box->height = GLOWI_MAX(GLOWI_MIN(box->height, LARGEST_BOX), 1);
    return status;
}

/* Gives the shown cells their places in rows of at most this width, and the sheet its size. */
static bool arrange(sheet *page, int most_width)
{
    int x = GAP, y = GAP;
    page->width = page->height = GAP;
    for (size_t i = 0; i < page->check->entries.count && page->height <= GLOW_MAX_SURFACE_SIDE; i++) {
        cell *place = &page->cells[i];
        if (!place->is_shown)
            continue;
        if (x > GAP && x + width_of(place) + GAP > most_width) {
            x = GAP;
            y = page->height;
        }
        place->x = x;
        place->y = y;
        x += width_of(place) + GAP;
        page->width = GLOWI_MAX(page->width, x);
        page->height = GLOWI_MAX(page->height, y + height_of(place) + GAP);
    }
    return page->height <= GLOW_MAX_SURFACE_SIDE;
}

/* Shows this many cells, of which the faulty are chosen first. */
static void choose(sheet *page, size_t count)
{
    size_t faulty = GLOWI_MIN(count, page->check->totals.faulty), sound = count - faulty;
    for (size_t i = 0; i < page->check->entries.count; i++) {
        size_t *left = is_faulty(&page->check->entries.items[i]) ? &faulty : &sound;
        page->cells[i].is_shown = *left > 0;
        *left -= *left > 0;
    }
}

/* Returns how many cells are shown. */
static size_t plan(sheet *page)
{
    size_t too_many = page->check->entries.count, enough = 0;
    choose(page, too_many);
    for (int width = USUAL_WIDTH; width < 2 * GLOW_MAX_SURFACE_SIDE; width *= 2)
        if (arrange(page, GLOWI_MIN(width, GLOW_MAX_SURFACE_SIDE)))
            return too_many;
    while (too_many - enough > 1) {
        size_t middle = enough + (too_many - enough) / 2;
        choose(page, middle);
        *(arrange(page, GLOW_MAX_SURFACE_SIDE) ? &enough : &too_many) = middle;
    }
    choose(page, enough);
    arrange(page, GLOW_MAX_SURFACE_SIDE);
    return enough;
}

/* Draws the engine's text on a surface like the panel's, and copies that to the sheet. */
static glow_status draw_box(sheet *page, glowi_box box, int left, int top, glow_error *error)
{
    glow_check *check = page->check;
    glow_surface *panel = glow_surface_create(box.width, box.height, check->format, error);
    if (!panel)
        return error->status;
    glowi_fit fit;
    glow_status status = check->engine->measure(check, box, true, &fit, error);
    status = status ? status : check->engine->draw(check, panel, error);
    glow_surface_fill(page->surface, left, top, box.width, box.height, 0);
    for (int y = 0; y < box.height; y++)
        for (int x = 0, level; x < box.width; x++)
            if ((level = glow_surface_get_level(panel, x, y)))
                glow_surface_fill(page->surface, left + x, top + y, 1, 1, level);
    glow_surface_destroy(panel);
    return status;
}

/* The file's name tells most catalogs apart, but not those in LANGUAGE/LC_MESSAGES or the like. */
static void write_label(char *text, size_t size, const glowi_entry *entry)
{
    const glow_catalog_info *info = glow_catalog_get_info(entry->catalog);
    const char *name = info->path + strlen(info->path);
    while (name > info->path && name[-1] != '/' && name[-1] != '\\')
        name--;
    snprintf(text, size, "%.100s:%d%s%s", *info->language ? info->language : name,
             entry->message->forms[entry->form].line, entry->overflows ? " overflow" : "",
             entry->lacks_glyphs ? " missing" : "");
}

/* A faulty cell's label is dark on a lit bar. */
static glow_status draw_label(sheet *page, const glowi_entry *entry, const cell *place, glow_error *error)
{
    char text[160];
    write_label(text, sizeof text, entry);
    glowi_box box = {width_of(place) - FRAME, LABEL_HEIGHT};
    if (is_faulty(entry))
        glow_surface_fill(page->surface, place->x, place->y, width_of(place), LABEL_HEIGHT, 0);
    const glow_metrics *metrics = NULL;
    if (glow_layout_set(page->label, GLOW_WIDTH, box.width, error) ||
        glow_layout_set(page->label, GLOW_LEVEL, is_faulty(entry) ? GLOW_LEVEL_MAX : LABEL_LEVEL, error) ||
        glow_layout_set_text(page->label, text, GLOW_NUL_TERMINATED, error) ||
        !(metrics = glow_layout_measure(page->label, error)))
        return error->status;

    glow_status status;
    /* A machine with no fonts can still check a pack, which then draws the labels too. */
    if (metrics->missing_count) {
        status = page->check->engine->set_text(page->check, text, error);
        status = status ? status : draw_box(page, box, place->x + FRAME, place->y, error);
    } else {
        status = glow_layout_draw(page->label, page->surface, place->x + FRAME, place->y, error);
    }
    if (is_faulty(entry))
        glow_surface_invert(page->surface, place->x, place->y, width_of(place), LABEL_HEIGHT);
    return status;
}

static glow_status draw_cell(sheet *page, const glowi_entry *entry, const cell *place, glow_error *error)
{
    int top = place->y + LABEL_HEIGHT, inset = is_faulty(entry) ? 0 : FRAME - 1;
    int width = place->box.width, height = place->box.height;
    glow_surface_fill(page->surface, place->x + inset, top + inset, width + 2 * (FRAME - inset),
                      height + 2 * (FRAME - inset), is_faulty(entry) ? GLOW_LEVEL_MAX : FRAME_LEVEL);
    /* A dark line keeps the letters from running into a bright frame. */
    if (is_faulty(entry))
        glow_surface_fill(page->surface, place->x + FRAME - 1, top + FRAME - 1, width + 2, height + 2,
                          GROUND_LEVEL);
    glow_status status = glowi_begin_trial(page->check, *entry, error);
    status = status ? status : draw_box(page, place->box, place->x + FRAME, top + FRAME, error);
    status = status ? status : draw_label(page, entry, place, error);
    page->check->engine->end(page->check);
    return status;
}

static glow_status draw_sheet(sheet *page, size_t *shown, glow_error *error)
{
    const glowi_entry *entries = page->check->entries.items;
    size_t count = page->check->entries.count;
    page->cells = calloc(count + 1, sizeof *page->cells);
    if (!page->cells)
        return glowi_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        if (size_box(page->check, entries[i], &page->cells[i].box, error))
            return error->status;
    *shown = plan(page);

    if (!(page->surface = glow_surface_create(page->width, page->height, GLOW_FORMAT_GRAY, error)) ||
        !(page->label_fonts = glow_fonts_create(NULL, error)) ||
        !(page->label = glow_layout_create(page->label_fonts, NULL, error)) ||
        glow_layout_set(page->label, GLOW_SIZE, LABEL_SIZE, error) ||
        glow_layout_set(page->label, GLOW_HEIGHT, LABEL_HEIGHT, error) ||
        glow_layout_set(page->label, GLOW_WRAP, 0, error))
        return error->status;
    glow_surface_fill(page->surface, 0, 0, page->width, page->height, GROUND_LEVEL);
    for (size_t i = 0; i < count; i++)
        if (page->cells[i].is_shown && draw_cell(page, &entries[i], &page->cells[i], error))
            return error->status;
    return GLOW_OK;
}

glow_surface *glow_check_draw_sheet(glow_check *check, size_t *shown, glow_error *error)
{
    sheet page = {.check = check};
    glow_error cause;
    size_t count = 0;
    glow_status status = draw_sheet(&page, &count, &cause);
    glow_layout_destroy(page.label);
    glow_fonts_destroy(page.label_fonts);
    free(page.cells);
    if (status) {
        glow_surface_destroy(page.surface);
        glowi_error_set(error, status, "%s", cause.message);
        return NULL;
    }
    if (shown)
        *shown = count;
    return page.surface;
}
