#include "lib/font/catalog.h"

#include "lib/base/array.h"
#include "lib/base/error.h"
#include "lib/base/file.h"

#include <ctype.h>
#include <glowtext/fonts.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#if HAVE_FONTCONFIG
#include <fontconfig/fontconfig.h>
#include <hb-ot.h>

typedef struct ranking {
    glowi_font_wish wish;
    FcFontSet *fonts;
} ranking;

/* What a search by name gave. A search takes a millisecond, and the installed fonts are read only once. */
typedef struct answer {
    int weight;
    bool italic;
    glow_status status;
    int index;
    const char *name;
    const char *result; /* The file's path, or else the error's message. */
} answer;

struct glowi_catalog {
    FcConfig *config;
    answer *answers[GLOW_MAX_NAMES]; /* The latest. */
    size_t search_count, failed_search_count;
    ranking rankings[8]; /* The latest few: sorting takes milliseconds. */
    size_t next_ranking;
};

void glowi_catalog_destroy(glowi_catalog *catalog)
{
    if (!catalog)
        return;
    for (size_t i = 0; i < GLOWI_COUNT(catalog->rankings); i++)
        if (catalog->rankings[i].fonts)
            FcFontSetDestroy(catalog->rankings[i].fonts);
    for (size_t i = 0; i < GLOWI_COUNT(catalog->answers); i++)
        free(catalog->answers[i]);
    if (catalog->config)
        FcConfigDestroy(catalog->config);
    free(catalog);
}

static glow_status load(glowi_catalog *catalog, glow_error *error)
{
    if (!catalog->config)
        catalog->config = FcInitLoadConfigAndFonts();
    if (!catalog->config)
        return glowi_fail(error, GLOW_ERROR_IO, "Fontconfig cannot load its configuration: name a font file");
    return GLOW_OK;
}

static void complete_pattern(const glowi_catalog *catalog, FcPattern *pattern, int weight, bool italic)
{
    if (weight != GLOWI_WEIGHT_REGULAR) {
        FcPatternDel(pattern, FC_WEIGHT);
        FcPatternAddInteger(pattern, FC_WEIGHT, FcWeightFromOpenType(weight));
    }
    if (italic) {
        FcPatternDel(pattern, FC_SLANT);
        FcPatternAddInteger(pattern, FC_SLANT, FC_SLANT_ITALIC);
    }
    FcConfigSubstitute(catalog->config, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
}

static const char *string_of(const FcPattern *pattern, const char *property, int position)
{
    FcChar8 *value = NULL;
    return FcPatternGetString(pattern, property, position, &value) == FcResultMatch ? (const char *)value
                                                                                    : NULL;
}

static bool flag_of(const FcPattern *pattern, const char *property)
{
    FcBool value = FcFalse;
    return FcPatternGetBool(pattern, property, 0, &value) == FcResultMatch && value;
}

static bool get_file(const FcPattern *font, glowi_font_file *file)
{
    const char *path = string_of(font, FC_FILE, 0);
    if (!path || strlen(path) >= sizeof file->path)
        return false;
    memcpy(file->path, path, strlen(path) + 1);
    file->index = 0;
    FcPatternGetInteger(font, FC_INDEX, 0, &file->index);
    return true;
}

/* What follows `name` in `text`, or NULL. As Fontconfig compares families: without case or spaces. */
static const char *skip_name(const char *text, const char *name)
{
    for (;; text++, name++) {
        text += strspn(text, " ");
        name += strspn(name, " ");
        if (!*name)
            return text;
        if (tolower((unsigned char)*text) != tolower((unsigned char)*name))
            return NULL;
    }
}

static bool is_same_name(const char *a, const char *b)
{
    const char *rest = skip_name(a, b);
    return rest && !*rest;
}

static bool is_generic(const char *family)
{
    static const char *const generics[] = {"sans-serif", "sans",    "serif", "monospace", "mono",
                                           "cursive",    "fantasy", "emoji", "math",      "system-ui"};
    for (size_t i = 0; i < GLOWI_COUNT(generics); i++)
        if (is_same_name(family, generics[i]))
            return true;
    return false;
}

/* Fontconfig always offers something. It is what was asked for only if a strong alias leads to it. */
static bool is_true_match(const FcPattern *request, const FcPattern *font)
{
    FcValue asked;
    FcValueBinding binding;
    for (int i = 0; FcPatternGetWithBinding(request, FC_FAMILY, i, &asked, &binding) == FcResultMatch; i++) {
        if (binding == FcValueBindingWeak || asked.type != FcTypeString)
            continue;
        const char *family;
        for (int j = 0; (family = string_of(font, FC_FAMILY, j)); j++)
            if (is_same_name((const char *)asked.u.s, family))
                return true;
    }
    return false;
}

static bool match(const glowi_catalog *catalog, FcPattern *request, int weight, bool italic,
                  glowi_font_file *file)
{
    const char *family = string_of(request, FC_FAMILY, 0);
    bool takes_any = family && is_generic(family);
    complete_pattern(catalog, request, weight, italic);
    FcResult result;
    FcPattern *font = FcFontMatch(catalog->config, request, &result);
    bool found = font && (takes_any || is_true_match(request, font)) && get_file(font, file);
    if (font)
        FcPatternDestroy(font);
    return found;
}

/* Adds to `list` the families that start with the first `length` letters of `name`, while there is room. */
static void list_families(const FcFontSet *fonts, const char *name, size_t length, char *list,
                          size_t capacity)
{
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        const char *family = string_of(fonts->fonts[i], FC_FAMILY, 0);
        char item[80];
        if (!family || strncasecmp(family, name, length) != 0)
            continue;
        size_t size = (size_t)snprintf(item, sizeof item, " '%s',", family), used = strlen(list);
        if (size < sizeof item && used + size < capacity && !strstr(list, item))
            memcpy(list + used, item, size + 1);
    }
}

static glow_status fail_unknown_family(const glowi_catalog *catalog, const char *name, glow_error *error)
{
    const FcFontSet *fonts = FcConfigGetFonts(catalog->config, FcSetSystem);
    char list[160] = "";
    for (size_t length = GLOWI_MIN(strlen(name), 32) + 1; length-- > 0 && !*list;)
        list_families(fonts, name, length, list, sizeof list);
    return glowi_fail(error, GLOW_ERROR_NOT_FOUND,
                      "no font '%s' is installed: use rom, rom:FACE, a font file,%s or another family that "
                      "'fc-list : family' lists",
                      name, list);
}

/* Its full name, or its family and style, as glow_glyph gives them. */
static bool is_called(const FcPattern *font, const char *name)
{
    const char *full_name = string_of(font, FC_FULLNAME, 0), *family, *style;
    if (full_name && is_same_name(full_name, name))
        return true;
    for (int i = 0; (family = string_of(font, FC_FAMILY, i)); i++) {
        const char *rest = skip_name(name, family);
        for (int j = 0; rest && (style = string_of(font, FC_STYLE, j)); j++)
            /* Later families go with later styles: "Noto Sans Light" is "Regular", and "Noto Sans" is not. */
            if ((i == j || !string_of(font, FC_FAMILY, 1) || !string_of(font, FC_STYLE, 1)) &&
                is_same_name(rest, style))
                return true;
    }
    return false;
}

/* Another weight or slant of a font's family. */
static bool find_relative(const glowi_catalog *catalog, const FcPattern *font, int weight, bool italic,
                          glowi_font_file *file)
{
    if (!string_of(font, FC_FAMILY, 0))
        return false;
    FcObjectSet *kept = FcObjectSetBuild(FC_WIDTH, FC_WEIGHT, FC_SLANT, NULL);
    FcPattern *request = kept ? FcPatternFilter((FcPattern *)font, kept) : NULL;
    if (kept)
        FcObjectSetDestroy(kept);
    bool is_found = request &&
                    FcPatternAddString(request, FC_FAMILY, (const FcChar8 *)string_of(font, FC_FAMILY, 0)) &&
                    match(catalog, request, weight, italic, file);
    if (request)
        FcPatternDestroy(request);
    return is_found;
}

static bool find_full_name(const glowi_catalog *catalog, const char *name, int weight, bool italic,
                           glowi_font_file *file)
{
    const FcFontSet *fonts = FcConfigGetFonts(catalog->config, FcSetSystem);
    bool is_restyled = weight != GLOWI_WEIGHT_REGULAR || italic;
    for (int i = 0; fonts && i < fonts->nfont; i++)
        if (is_called(fonts->fonts[i], name))
            return (is_restyled && find_relative(catalog, fonts->fonts[i], weight, italic, file)) ||
                   get_file(fonts->fonts[i], file);
    return false;
}

static glow_status search_families(glowi_catalog *catalog, const char *name, int weight, bool italic,
                                   glowi_font_file *file, glow_error *error)
{
    glow_status status = load(catalog, error);
    if (status)
        return status;
    /* In Fontconfig's syntax a hyphen starts a size; here it is part of the family, as in sans-serif. */
    char escaped[2 * sizeof file->path];
    size_t used = 0, family_length = strcspn(name, ":");
    for (size_t i = 0; name[i]; i++) {
        if (name[i] == '-' && i < family_length && (i == 0 || name[i - 1] != '\\'))
            escaped[used++] = '\\';
        escaped[used++] = name[i];
    }
    escaped[used] = '\0';

    FcPattern *request = FcNameParse((const FcChar8 *)escaped);
    if (!request)
        return fail_unknown_family(catalog, name, error);
    bool found = match(catalog, request, weight, italic, file);
    FcPatternDestroy(request);
    return found || find_full_name(catalog, name, weight, italic, file)
               ? GLOW_OK
               : fail_unknown_family(catalog, name, error);
}

/* Keeps a copy, with its strings after it. If memory runs out, the search is only made again. */
static void remember(glowi_catalog *catalog, answer found)
{
    size_t name_size = strlen(found.name) + 1, result_size = strlen(found.result) + 1;
    answer **kept = &catalog->answers[catalog->search_count++ % GLOWI_COUNT(catalog->answers)];
    free(*kept);
    *kept = malloc(sizeof found + name_size + result_size);
    if (!*kept)
        return;
    char *strings = (char *)(*kept + 1);
    found.name = memcpy(strings, found.name, name_size);
    found.result = memcpy(strings + name_size, found.result, result_size);
    **kept = found;
}

static glow_status find_family(glowi_catalog *catalog, const char *name, int weight, bool italic,
                               glowi_font_file *file, glow_error *error)
{
    for (size_t i = 0; i < GLOWI_MIN(catalog->search_count, GLOWI_COUNT(catalog->answers)); i++) {
        const answer *old = catalog->answers[i];
        if (!old || old->weight != weight || old->italic != italic || strcmp(old->name, name) != 0)
            continue;
        if (old->status)
            return glowi_fail(error, old->status, "%s", old->result);
        memcpy(file->path, old->result, strlen(old->result) + 1);
        file->index = old->index;
        return GLOW_OK;
    }
    glow_error cause;
    glow_status status = search_families(catalog, name, weight, italic, file, &cause);
    catalog->failed_search_count += status != GLOW_OK;
    if (!status || status == GLOW_ERROR_NOT_FOUND)
        remember(catalog,
                 (answer){weight, italic, status, file->index, name, status ? cause.message : file->path});
    if (status && error)
        *error = cause;
    return status;
}

/* Fontconfig knows Chinese only by territory, and BCP 47 may give its script, or both. Tags are in lower
 * case. */
static const char *fontconfig_language(const char *tag)
{
    bool is_cantonese = strcspn(tag, "-") == 3 && strncmp(tag, "yue", 3) == 0;
    if (!is_cantonese && strncmp(tag, "zh-", 3) != 0)
        return tag;
    if (strstr(tag, "-hans"))
        return "zh-cn";
    if (is_cantonese || strstr(tag, "-hk") || strstr(tag, "-mo"))
        return "zh-hk";
    return strstr(tag, "-hant") ? "zh-tw" : tag;
}

/* NULL if no font is installed. */
static const FcFontSet *rank_fonts(glowi_catalog *catalog, const glowi_font_wish *wish)
{
    for (size_t i = 0; i < GLOWI_COUNT(catalog->rankings); i++) {
        const ranking *old = &catalog->rankings[i];
        if (old->fonts && old->wish.language == wish->language && old->wish.weight == wish->weight &&
            old->wish.italic == wish->italic)
            return old->fonts;
    }
    FcPattern *request = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, "sans-serif", NULL);
    if (!request)
        return NULL;
    if (wish->language)
        FcPatternAddString(request, FC_LANG, (const FcChar8 *)fontconfig_language(wish->language));
    complete_pattern(catalog, request, wish->weight, wish->italic);

    ranking *fresh = &catalog->rankings[catalog->next_ranking++ % GLOWI_COUNT(catalog->rankings)];
    if (fresh->fonts)
        FcFontSetDestroy(fresh->fonts);
    FcResult result;
    *fresh = (ranking){*wish, FcFontSort(catalog->config, request, FcFalse, NULL, &result)};
    FcPatternDestroy(request);
    return fresh->fonts;
}

static bool has_characters(const FcPattern *font, const uint32_t *codepoints, size_t count)
{
    FcCharSet *characters = NULL;
    if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!FcCharSetHasChar(characters, codepoints[i]))
            return false;
    return true;
}

static bool has_layout_for(const FcPattern *font, hb_script_t script)
{
    const char *capabilities = string_of(font, FC_CAPABILITY, 0);
    hb_tag_t tags[HB_OT_MAX_TAGS_PER_SCRIPT];
    unsigned count = GLOWI_COUNT(tags);
    hb_ot_tags_from_script_and_language(script, HB_LANGUAGE_INVALID, &count, tags, NULL, NULL);
    for (unsigned i = 0; capabilities && i < count; i++) {
        char capability[] = "otlayout:....";
        hb_tag_to_string(tags[i], strchr(capability, '.'));
        capability[strcspn(capability, " ")] = '\0';
        if (strstr(capabilities, capability))
            return true;
    }
    return false;
}

static bool grants_wish(const FcPattern *font, const glowi_font_wish *wish)
{
    if (wish->color)
        return flag_of(font, FC_COLOR);
    return flag_of(font, FC_OUTLINE) && !flag_of(font, FC_COLOR) &&
           (!wish->script || has_layout_for(font, (hb_script_t)wish->script));
}

glow_status glowi_catalog_next_fallback(glowi_catalog *catalog, const glowi_font_wish *wish,
                                        const uint32_t *codepoints, size_t count, int *cursor,
                                        glowi_font_file *file, glow_error *error)
{
    glow_status status = load(catalog, error);
    const FcFontSet *fonts = status ? NULL : rank_fonts(catalog, wish);
    /* Two rounds: first the fonts that grant the wish, then the others. */
    while (fonts && *cursor < 2 * fonts->nfont) {
        bool is_first_round = *cursor < fonts->nfont;
        const FcPattern *font = fonts->fonts[(*cursor)++ % fonts->nfont];
        if (has_characters(font, codepoints, count) && grants_wish(font, wish) == is_first_round &&
            get_file(font, file))
            return GLOW_OK;
    }
    file->path[0] = '\0';
    return status;
}

#else

struct glowi_catalog {
    size_t failed_search_count;
};

void glowi_catalog_destroy(glowi_catalog *catalog)
{
    free(catalog);
}

static glow_status find_family(glowi_catalog *catalog, const char *name, int weight, bool italic,
                               glowi_font_file *file, glow_error *error)
{
    (void)catalog, (void)weight, (void)italic, (void)file;
    return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                      "cannot look up the font '%s': this build has no Fontconfig, so name a font file",
                      name);
}

glow_status glowi_catalog_next_fallback(glowi_catalog *catalog, const glowi_font_wish *wish,
                                        const uint32_t *codepoints, size_t count, int *cursor,
                                        glowi_font_file *file, glow_error *error)
{
    (void)catalog, (void)wish, (void)codepoints, (void)count, (void)cursor, (void)error;
    file->path[0] = '\0';
    return GLOW_OK;
}

#endif

glowi_catalog *glowi_catalog_create(void)
{
    return calloc(1, sizeof(glowi_catalog));
}

size_t glowi_catalog_count_failed_searches(const glowi_catalog *catalog)
{
    return catalog->failed_search_count;
}

static bool is_existing_file(const char *path)
{
    return glowi_file_get_kind(path) == GLOWI_FILE_REGULAR;
}

static bool looks_like_file(const char *name)
{
    static const char *const endings[] = {".ttf", ".otf", ".ttc", ".otc",  ".bdf",
                                          ".pcf", ".otb", ".gz",  ".woff", ".woff2"};
    const char *dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < GLOWI_COUNT(endings); i++)
        if (strcasecmp(dot, endings[i]) == 0)
            return true;
    return strchr(name, '/') || is_existing_file(name);
}

glow_status glowi_catalog_find(glowi_catalog *catalog, const char *name, int weight, bool italic,
                               glowi_font_file *file, glow_error *error)
{
    size_t length = strlen(name);
    if (length >= sizeof file->path)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "a font's name is over the limit of %zu bytes",
                          sizeof file->path - 1);
    memcpy(file->path, name, length + 1);
    file->index = 0;

    char *hash = strrchr(file->path, '#');
    size_t digits = hash ? strspn(hash + 1, "0123456789") : 0;
    if (digits >= 1 && digits <= 4 && !hash[1 + digits] && !is_existing_file(name)) {
        file->index = (int)strtol(hash + 1, NULL, 10);
        *hash = '\0';
    }
    return looks_like_file(file->path) ? GLOW_OK : find_family(catalog, name, weight, italic, file, error);
}
