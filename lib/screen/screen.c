/* The screen object: loading, the order of a draw's steps, and what users may ask about it. */
#include "lib/screen/screen.h"

#include "lib/base/file.h"
#include "lib/text/for_screens.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* A program need not take the warnings, so they must not pile up. */
enum { MOST_WAITING_WARNINGS = GLOW_MAX_SCREEN_ELEMENTS };

glowi_store *glowi_screen_store(glow_screen *screen)
{
    return screen->document->store;
}

void glowi_screen_note_values(glow_screen *screen)
{
    if (screen->document->needs_each_record)
        glowi_node_note(screen->document->root);
}

const char *glowi_screen_name(const glow_screen *screen)
{
    return screen->path ? screen->path : "screen";
}

static bool is_separator(char character)
{
#ifdef _WIN32
    return character == '/' || character == '\\' || character == ':';
#else
    return character == '/';
#endif
}

const char *glowi_screen_resolve(glow_screen *screen, const char *path)
{
    bool has_drive = is_separator(':') && path[0] && path[1] == ':';
    size_t folder = screen->path && !is_separator(path[0]) && !has_drive ? strlen(screen->path) : 0;
    while (folder > 0 && !is_separator(screen->path[folder - 1]))
        folder--;
    screen->scratch.count = 0;
    bool has_room = glowi_string_append(&screen->scratch, glowi_screen_name(screen), folder) &&
                    glowi_string_append(&screen->scratch, path, strlen(path));
    return has_room ? screen->scratch.items : NULL;
}

void glowi_warn(const glowi_element *element, const char *format, ...)
{
    glowi_document *document = element->document;
    glow_error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    glowi_error_set(&warning, GLOW_OK, "%s:%d: %s", glowi_screen_name(document->screen), element->line,
                    warning.message);
    /* The items of a list often have the same fault. */
    for (size_t i = 0; i < document->warnings.count; i++)
        if (strcmp(document->warnings.items[i], warning.message) == 0)
            return;
    if (document->warnings.count == MOST_WAITING_WARNINGS)
        return;
    char *copy = glowi_copy_string(warning.message, strlen(warning.message));
    if (copy && !GLOWI_PUSH(document->warnings, copy))
        free(copy);
}

void glowi_screen_fail(glow_screen *screen, const glow_error *error)
{
    if (!screen->failure.status)
        screen->failure = *error;
}

void glowi_screen_fail_memory(glow_screen *screen)
{
    if (!screen->failure.status)
        (void)glowi_fail_memory(&screen->failure);
}

/* The next draw then trusts nothing that was measured or painted. */
static void drop_canvas(glow_screen *screen)
{
    glow_surface_destroy(screen->canvas);
    screen->canvas = NULL;
    for (size_t i = 0; i < GLOWI_MOST_LAYERS; i++) {
        glow_surface_destroy(screen->layers[i]);
        screen->layers[i] = NULL;
    }
}

static glow_status replace_document(glow_screen *screen, const char *bytes, size_t size, glow_error *error)
{
    glow_error ignored;
    error = error ? error : &ignored;
    glowi_document *document = glowi_document_parse(screen, bytes, size, error);
    if (!document)
        return error->status;
    if (screen->document && !glowi_store_inherit(document->store, screen->document->store)) {
        glowi_document_destroy(document);
        return glowi_fail_memory(error);
    }
    glowi_document_destroy(screen->document);
    screen->document = document;
    screen->contrast = -1;
    screen->is_asleep = false;
    drop_canvas(screen);
    tzset();
    return GLOW_OK;
}

static glow_screen *create(glow_fonts *fonts, const char *source, glow_error *error)
{
    if (!fonts || !source) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT, "a screen needs %s",
                        fonts ? "a file, not NULL" : "a font stack: make one with glow_fonts_create");
        return NULL;
    }
    glow_screen *screen = calloc(1, sizeof *screen);
    if (screen)
        screen->fonts = fonts;
    else
        (void)glowi_fail_memory(error);
    return screen;
}

glow_screen *glow_screen_parse(glow_fonts *fonts, const char *bytes, size_t size, glow_error *error)
{
    glow_screen *screen = create(fonts, bytes, error);
    if (!screen ||
        !replace_document(screen, bytes, size == GLOW_NUL_TERMINATED ? strlen(bytes) : size, error))
        return screen;
    glow_screen_destroy(screen);
    return NULL;
}

static glow_status read_document(glow_screen *screen, glow_error *error)
{
    uint8_t *bytes;
    size_t size;
    /* A pipe may be read at the start, but to wait for one again would freeze a screen that is running. */
    glow_status status = (screen->document ? glowi_file_read_regular : glowi_file_read)(
        screen->path, GLOW_MAX_SCREEN_BYTES, &bytes, &size, error);
    if (status)
        return status;
    status = replace_document(screen, (const char *)bytes, size, error);
    free(bytes);
    return status;
}

glow_screen *glow_screen_load(glow_fonts *fonts, const char *path, glow_error *error)
{
    glow_screen *screen = create(fonts, path, error);
    if (!screen)
        return NULL;
    screen->path = glowi_copy_string(path, strlen(path));
    if (!screen->path)
        (void)glowi_fail_memory(error);
    else if (read_document(screen, error) == GLOW_OK)
        return screen;
    glow_screen_destroy(screen);
    return NULL;
}

glow_status glow_screen_reload(glow_screen *screen, glow_error *error)
{
    if (!screen->path)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "this screen has no file to read again: make it with glow_screen_load");
    return read_document(screen, error);
}

void glow_screen_destroy(glow_screen *screen)
{
    if (!screen)
        return;
    glowi_document_destroy(screen->document);
    drop_canvas(screen);
    free(screen->damage.items);
    free(screen->scratch.items);
    free(screen->path);
    free(screen);
}

glow_status glow_screen_set(glow_screen *screen, const char *name, const char *value, glow_error *error)
{
    glow_status status = glowi_store_set(screen->document->store, name, value, error);
    glowi_screen_note_values(screen);
    return status;
}

void glow_screen_set_time(glow_screen *screen, uint64_t milliseconds)
{
    /* Half the range is 292 million years, and leaves room to add to it. */
    screen->time = GLOWI_MIN(milliseconds, (uint64_t)INT64_MAX);
}

void glow_screen_set_clock(glow_screen *screen, int64_t milliseconds)
{
    screen->clock = GLOWI_MAX(milliseconds, 0);
    screen->has_own_clock = true;
}

static glow_status match_canvas(glow_screen *screen, int width, int height, glow_format format,
                                glow_error *error)
{
    const glow_surface *old = screen->canvas;
    uint64_t font_revision = glowi_fonts_get_revision(screen->fonts);
    if (old && old->width == width && old->height == height && old->format == format &&
        font_revision == screen->font_revision)
        return GLOW_OK;
    glow_error ignored;
    error = error ? error : &ignored;
    glow_surface *canvas = glow_surface_create(width, height, format, error);
    if (!canvas)
        return error->status;
    drop_canvas(screen);
    screen->canvas = canvas;
    screen->font_revision = font_revision;
    screen->needs_arranging = screen->needs_full_paint = true;
    glowi_node_forget(screen->document->root);
    return GLOW_OK;
}

glow_status glow_screen_draw_in(glow_screen *screen, glow_surface *surface, int x, int y, int width,
                                int height, glow_error *error)
{
    screen->failure.status = GLOW_OK;
    glow_status status = match_canvas(screen, width, height, surface->format, error);
    if (status)
        return status;
    glowi_screen_update(screen);
    if (!screen->failure.status && screen->needs_arranging)
        glowi_screen_arrange(screen);
    if (!screen->failure.status)
        glowi_screen_paint(screen);
    if (screen->failure.status) {
        drop_canvas(screen);
        if (error)
            *error = screen->failure;
        return screen->failure.status;
    }
    /* So that a box's position fits an int. */
    screen->origin[GLOWI_X] = GLOWI_MIN(x, INT_MAX - width);
    screen->origin[GLOWI_Y] = GLOWI_MIN(y, INT_MAX - height);
    glow_surface_draw_surface(surface, x, y, screen->canvas);
    return GLOW_OK;
}

glow_status glow_screen_draw(glow_screen *screen, glow_surface *surface, glow_error *error)
{
    return glow_screen_draw_in(screen, surface, 0, 0, surface->width, surface->height, error);
}

uint64_t glow_screen_get_next_change(const glow_screen *screen)
{
    bool is_stale = !screen->canvas || screen->time < screen->updated_time ||
                    glowi_store_has_news(screen->document->store) ||
                    screen->font_revision != glowi_fonts_get_revision(screen->fonts);
    return is_stale ? screen->time : screen->next_change;
}

int glow_screen_get_contrast(const glow_screen *screen)
{
    return screen->contrast;
}

bool glow_screen_is_asleep(const glow_screen *screen)
{
    return screen->is_asleep;
}

static const char *shown_text(glowi_node *node)
{
    const glowi_element *element = node->element;
    if (element->kind->get_text)
        return element->kind->get_text(node);
    bool has_content = element->formulas[GLOWI_CONTENT] && !element->kind->holds;
    return has_content ? glowi_result_text(node, GLOWI_CONTENT) : NULL;
}

const glow_box *glow_screen_get_box(glow_screen *screen, size_t index)
{
    glowi_node *node = screen->canvas ? glowi_node_find_shown(screen->document->root, &index) : NULL;
    if (!node)
        return NULL;
    screen->box = (glow_box){.element = node->element->kind->name,
                             .id = node->element->id,
                             .text = shown_text(node),
                             .line = node->element->line,
                             .depth = node->element->depth,
                             .x = screen->origin[GLOWI_X] + node->box.start[GLOWI_X],
                             .y = screen->origin[GLOWI_Y] + node->box.start[GLOWI_Y],
                             .width = node->box.size[GLOWI_X],
                             .height = node->box.size[GLOWI_Y],
                             .overflows = node->overflows,
                             .item = node->scope ? (long)node->scope->index : -1};
    return &screen->box;
}

const char *glow_screen_take_warning(glow_screen *screen)
{
    glowi_document *document = screen->document;
    if (document->warnings.count) {
        char **warnings = document->warnings.items;
        snprintf(screen->warning.message, sizeof screen->warning.message, "%s", warnings[0]);
        free(warnings[0]);
        memmove(warnings, warnings + 1, --document->warnings.count * sizeof *warnings);
        return screen->warning.message;
    }
    int line;
    const char *cause = glowi_store_take_warning(document->store, &line);
    if (!cause)
        return NULL;
    glowi_error_set(&screen->warning, GLOW_OK, "%s:%d: %s", glowi_screen_name(screen), line, cause);
    return screen->warning.message;
}
