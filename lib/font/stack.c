#include "lib/font/stack.h"

#include "lib/base/error.h"
#include "lib/font/chain.h"
#include "lib/font/features.h"
#include "lib/font/font_list.h"
#include "lib/font/freetype_font.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_CACHE_LIMIT = 1 << 20, DEFAULT_SIZE = 16 };

/* A font takes about 1 kB. No screen uses this many, but one that animates its size or weight comes to. */
enum { MOST_FONTS_AND_CHAINS = 2048 };

/* Besides those that the user named. Text in every script that there is needs about 150. */
enum { MOST_OTHER_FACES = 256 };

#define TAG_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

/* From the environment, since a program need not have called setlocale. */
static hb_language_t locale_language(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < GLOWI_COUNT(variables); i++) {
        const char *value = getenv(variables[i]);
        if (!value || !*value)
            continue;
        size_t letters = strspn(value, "abcdefghijklmnopqrstuvwxyz");
        return letters == 2 || letters == 3 ? hb_language_from_string(value, (int)strcspn(value, ".@"))
                                            : NULL;
    }
    return NULL;
}

glow_fonts *glow_fonts_create(glow_rom *rom, glow_error *error)
{
    glow_fonts *stack = calloc(1, sizeof *stack);
    if (stack) {
        stack->rom = rom;
        stack->locale = locale_language();
        stack->catalog = glowi_catalog_create();
        stack->buffer = hb_buffer_create();
        glow_fonts_set_cache_limit(stack, DEFAULT_CACHE_LIMIT);
        if (stack->catalog && hb_buffer_allocation_successful(stack->buffer))
            return stack;
    }
    glow_fonts_destroy(stack);
    (void)glowi_fail_memory(error);
    return NULL;
}

void glow_fonts_destroy(glow_fonts *stack)
{
    if (!stack)
        return;
    if (stack->release_shared)
        stack->release_shared(stack->shared);
    hb_buffer_destroy(stack->buffer);
    glowi_chain_destroy_all(stack);
    glowi_font_destroy_all(stack);
    glowi_face_destroy_all(stack);
    glowi_features_destroy_all(stack);
    while (stack->choices) {
        glowi_choice *choice = stack->choices;
        stack->choices = choice->next;
        free(choice);
    }
    glowi_catalog_destroy(stack->catalog);
    glow_fonts_set_cache_limit(stack, 0);
    glowi_arena_reset(&stack->profiles, 0);
    free(stack->added.items);
    free(stack->languages.items);
    free(stack->raster.levels.items);
    free(stack->native_raster.levels.items);
    free(stack->profile_rooms[0].items);
    free(stack->profile_rooms[1].items);
    free(stack->uncached_measures.items);
    free(stack->uncached_glyph.items);
    free(stack->trial_glyphs.items);
    free(stack->letter_positions.items);
    free(stack->letters_that_kern.items);
    free(stack->visible_text.items);
    free(stack->wanted_slots.items);
    free(stack);
}

glow_status glowi_stack_check_room(const glow_fonts *stack, glow_error *error)
{
    if (stack->name_count < GLOW_MAX_NAMES)
        return GLOW_OK;
    return glowi_fail(error, GLOW_ERROR_LIMIT,
                      "the different fonts, languages and lists of features are over the limit of %d",
                      GLOW_MAX_NAMES);
}

/* As HarfBuzz reads a tag: in either case, with '_' for '-', and up to any other character. */
static bool is_same_language(hb_language_t language, const char *tag)
{
    const char *known = language ? hb_language_to_string(language) : "";
    for (; *tag && strchr(TAG_CHARACTERS, *tag); tag++, known++)
        if (*known != (*tag == '_' ? '-' : *tag >= 'A' && *tag <= 'Z' ? *tag - 'A' + 'a' : *tag))
            return false;
    return !*known;
}

glow_status glowi_stack_get_language(glow_fonts *stack, const char *tag, hb_language_t *language,
                                     glow_error *error)
{
    for (size_t i = 0; i < stack->languages.count; i++) {
        *language = stack->languages.items[i];
        if (is_same_language(*language, tag))
            return GLOW_OK;
    }
    /* HarfBuzz keeps each tag that it is shown for good, so one that is refused must not reach it. */
    glow_status status = glowi_stack_check_room(stack, error);
    if (status)
        return status;
    *language = hb_language_from_string(tag, -1);
    if (!GLOWI_PUSH(stack->languages, *language)) /* NOLINT(bugprone-sizeof-expression): of pointers */
        return glowi_fail_memory(error);
    stack->name_count++;
    return GLOW_OK;
}

static glow_status check_rom(const glow_fonts *stack, glowi_choice *choice, glow_error *error)
{
    if (!stack->rom)
        return glowi_fail(error, GLOW_ERROR_NO_ROM,
                          "the font '%s' needs the font IC, or an image of it, and there is neither",
                          choice->name);
    const char *colon = strchr(choice->name, ':');
    return glowi_rom_find_face(stack->rom, colon ? colon + 1 : NULL, &choice->rom_face, error);
}

/* `family` is the choice's own copy of the name, to cut at the variations. */
static glow_status check_freetype(glow_fonts *stack, glowi_choice *choice, char *family, glow_error *error)
{
    char *at = strrchr(family, '@');
    if (at && strchr(at, '=') && !strchr(at, '/')) {
        *at = '\0';
        choice->variations = at + 1;
    }
    choice->family = family;
    glow_status status =
        glowi_catalog_find(stack->catalog, family, GLOWI_WEIGHT_REGULAR, false, &choice->regular, error);
    glowi_face *face;
    if (!status)
        status = glowi_face_get(stack, &choice->regular, &face, error);
    float values[GLOWI_MAX_AXES];
    if (!status)
        status = glowi_face_find_axis_values(face, choice->variations, GLOWI_WEIGHT_REGULAR, values, error);
    if (!status)
        face->is_named = true;
    return status;
}

glow_status glowi_stack_choose(glow_fonts *stack, const char *name, const glowi_choice **result,
                               glow_error *error)
{
    for (*result = stack->choices; *result; *result = (*result)->next)
        if (strcmp((*result)->name, name) == 0)
            return GLOW_OK;

    /* A full stack must still find its defaults. */
    bool is_default = strcmp(name, "rom") == 0 || strcmp(name, "sans-serif") == 0;
    glow_status status = is_default ? GLOW_OK : glowi_stack_check_room(stack, error);
    if (status)
        return status;
    size_t size = strlen(name) + 1;
    glowi_choice *choice = calloc(1, sizeof *choice + 2 * size);
    if (!choice)
        return glowi_fail_memory(error);
    choice->next = stack->choices;
    choice->rom_face = -1;
    memcpy(choice->name, name, size);
    bool is_rom = strcmp(name, "rom") == 0 || strncmp(name, "rom:", 4) == 0;
    status = is_rom ? check_rom(stack, choice, error)
                    : check_freetype(stack, choice, memcpy(choice->name + size, name, size), error);
    if (status) {
        free(choice);
        return status;
    }
    *result = stack->choices = choice;
    stack->name_count++;
    return GLOW_OK;
}

glow_status glowi_stack_choose_from_list(glow_fonts *stack, const char *list, const glowi_choice **choice,
                                         glow_error *error)
{
    /* In Fontconfig's own "A,B:bold", the style is for each family. */
    const char *colon = strchr(list, ':');
    bool is_list = strpbrk(list, "'\"") || strchr(colon ? colon : list, ',');
    char name[GLOWI_FONT_NAME_SIZE];
    const char *rest = list;
    if (!is_list || !glowi_next_font_name(&rest, name))
        return glowi_stack_choose(stack, list, choice, error);
    for (bool is_first = true;; is_first = false) {
        glow_status status = glowi_stack_choose(stack, name, choice, error);
        if (status != GLOW_ERROR_NOT_FOUND && status != GLOW_ERROR_NO_ROM && status != GLOW_ERROR_UNSUPPORTED)
            return status;
        if (glowi_next_font_name(&rest, name))
            continue;
        if (!is_first && error)
            glowi_error_set(error, status, "none of the fonts %.200s can be used; %s", list, error->message);
        return status;
    }
}

static void forget_chains(glow_fonts *stack)
{
    glowi_chain_destroy_all(stack);
    stack->generation++;
    stack->revision++;
}

void glow_fonts_set_fallback(glow_fonts *stack, bool uses_system_fonts)
{
    if (stack->shuns_system_fonts == uses_system_fonts)
        forget_chains(stack);
    stack->shuns_system_fonts = !uses_system_fonts;
}

glow_status glow_fonts_add(glow_fonts *stack, const char *font, glow_error *error)
{
    if (!font)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "no font was named: use rom, rom:FACE, a family or a file");
    const glowi_choice *choice;
    glow_status status = glowi_stack_choose_from_list(stack, font, &choice, error);
    if (status)
        return status;
    if (!GLOWI_PUSH(stack->added, choice)) /* NOLINT(bugprone-sizeof-expression): of pointers */
        return glowi_fail_memory(error);
    forget_chains(stack);
    return GLOW_OK;
}

int glowi_stack_native_size(glow_fonts *stack, const glowi_choice *first)
{
    if (!first && stack->added.count)
        first = stack->added.items[0];
    /* Both defaults, the IC's proportional face and an outline font, have the default size. */
    if (!first)
        return DEFAULT_SIZE;
    if (first->rom_face >= 0)
        return glowi_rom_face_size(stack->rom, first->rom_face);
    glowi_face *face;
    if (stack->failure.status || glowi_face_get(stack, &first->regular, &face, &stack->failure))
        return DEFAULT_SIZE;
    return glowi_freetype_native_size(face, DEFAULT_SIZE);
}

void glowi_stack_trim(glow_fonts *stack)
{
    if (stack->last_serial <= MOST_FONTS_AND_CHAINS &&
        stack->face_count <= stack->name_count + MOST_OTHER_FACES)
        return;
    glowi_chain_destroy_all(stack);
    glowi_font_destroy_all(stack);
    glowi_face_destroy_unnamed(stack);
    /* The caches know fonts by their serials, which start again. */
    glowi_arena_empty(&stack->measures);
    glowi_arena_empty(&stack->glyphs);
    glowi_glyph_forget_recent(stack);
    glowi_arena_empty(&stack->words);
    glowi_arena_empty(&stack->letters);
    glowi_arena_empty(&stack->separations);
    glowi_arena_empty(&stack->profiles);
    stack->last_serial = 0;
    stack->generation++;
}

void glow_fonts_set_cache_limit(glow_fonts *stack, size_t bytes)
{
    /* Words take the most room each, and a screen meets more of them than of anything else. */
    size_t part = bytes / 32;
    glowi_arena_reset(&stack->words, 15 * part);
    glowi_arena_reset(&stack->glyphs, 10 * part);
    glowi_glyph_forget_recent(stack);
    glowi_arena_reset(&stack->letters, 4 * part);
    glowi_arena_reset(&stack->measures, 2 * part);
    glowi_arena_reset(&stack->separations, part);
}

const glow_fonts_stats *glow_fonts_get_stats(const glow_fonts *stack)
{
    return &stack->stats;
}

glow_status glowi_stack_take_failure(glow_fonts *stack, glow_error *error)
{
    glow_status status = stack->failure.status;
    if (status && error)
        *error = stack->failure;
    stack->failure.status = GLOW_OK;
    return status;
}
