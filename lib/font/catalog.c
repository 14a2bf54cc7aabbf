/* From a font's name to its file. */
#include "lib/font/catalog.h"

#include "lib/base/array.h"
#include "lib/base/error.h"
#include "lib/base/file.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#if HAVE_FONTCONFIG
#include "lib/font/catalog_fontconfig.h"

void glowi_catalog_destroy(glowi_catalog *catalog)
{
    if (!catalog)
        return;
    for (size_t i = 0; i < GLOWI_COUNT(catalog->rankings); i++)
        if (catalog->rankings[i].fonts)
            FcFontSetDestroy(catalog->rankings[i].fonts);
    for (size_t i = 0; i < GLOWI_COUNT(catalog->answers); i++)
        free(catalog->answers[i]);
    if (catalog->bitmap_fonts)
        FcFontSetDestroy(catalog->bitmap_fonts);
    if (catalog->config)
        FcConfigDestroy(catalog->config);
    free(catalog);
}

/* As FcInitLoadConfigAndFonts, which also parses every settings file that is not in use, to describe it. That
 * is a third of its time. NULL unless the settings are in order. */
static FcConfig *load_settings_in_use(void)
{
    FcConfig *config = FcConfigCreate();
    if (!config)
        return NULL;
    FcStrList *caches = FcConfigParseAndLoad(config, NULL, FcTrue) ? FcConfigGetCacheDirs(config) : NULL;
    bool has_cache = caches && FcStrListNext(caches);
    if (caches)
        FcStrListDone(caches);
    if (has_cache && FcConfigBuildFonts(config))
        return config;
    FcConfigDestroy(config);
    return NULL;
}

glow_status glowi_catalog_load(glowi_catalog *catalog, glow_error *error)
{
    if (!catalog->config)
        catalog->config = load_settings_in_use();
    /* This one has defaults for what the settings lack. */
    if (!catalog->config)
        catalog->config = FcInitLoadConfigAndFonts();
    if (!catalog->config)
        return glowi_fail(error, GLOW_ERROR_IO, "Fontconfig cannot load its configuration: name a font file");
    return GLOW_OK;
}

void glowi_complete_pattern(const glowi_catalog *catalog, FcPattern *pattern, int weight, bool italic)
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

bool glowi_pattern_file(const FcPattern *font, glowi_font_file *file)
{
    const char *path = glowi_pattern_string(font, FC_FILE, 0);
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
        for (int j = 0; (family = glowi_pattern_string(font, FC_FAMILY, j)); j++)
            if (is_same_name((const char *)asked.u.s, family))
                return true;
    }
    return false;
}

static bool match(const glowi_catalog *catalog, FcPattern *request, int weight, bool italic,
                  glowi_font_file *file)
{
    const char *family = glowi_pattern_string(request, FC_FAMILY, 0);
    bool takes_any = family && is_generic(family);
    glowi_complete_pattern(catalog, request, weight, italic);
    FcResult result;
    FcPattern *font = FcFontMatch(catalog->config, request, &result);
    bool found = font && (takes_any || is_true_match(request, font)) && glowi_pattern_file(font, file);
    if (font)
        FcPatternDestroy(font);
    return found;
}

/* Adds to `list` the families that start with the first `length` letters of `name`, while there is room. */
static void list_families(const FcFontSet *fonts, const char *name, size_t length, char *list,
                          size_t capacity)
{
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        const char *family = glowi_pattern_string(fonts->fonts[i], FC_FAMILY, 0);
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
    const char *full_name = glowi_pattern_string(font, FC_FULLNAME, 0), *family, *style;
    if (full_name && is_same_name(full_name, name))
        return true;
    for (int i = 0; (family = glowi_pattern_string(font, FC_FAMILY, i)); i++) {
        const char *rest = skip_name(name, family);
        for (int j = 0; rest && (style = glowi_pattern_string(font, FC_STYLE, j)); j++)
            /* Later families go with later styles: "Noto Sans Light" is "Regular", and "Noto Sans" is not. */
            if ((i == j || !glowi_pattern_string(font, FC_FAMILY, 1) ||
                 !glowi_pattern_string(font, FC_STYLE, 1)) &&
                is_same_name(rest, style))
                return true;
    }
    return false;
}

/* Another weight or slant of a font's family. */
static bool find_relative(const glowi_catalog *catalog, const FcPattern *font, int weight, bool italic,
                          glowi_font_file *file)
{
    if (!glowi_pattern_string(font, FC_FAMILY, 0))
        return false;
    FcObjectSet *kept = FcObjectSetBuild(FC_WIDTH, FC_WEIGHT, FC_SLANT, NULL);
    FcPattern *request = kept ? FcPatternFilter((FcPattern *)font, kept) : NULL;
    if (kept)
        FcObjectSetDestroy(kept);
    bool is_found =
        request &&
        FcPatternAddString(request, FC_FAMILY, (const FcChar8 *)glowi_pattern_string(font, FC_FAMILY, 0)) &&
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
                   glowi_pattern_file(fonts->fonts[i], file);
    return false;
}

static glow_status search_families(glowi_catalog *catalog, const char *name, int weight, bool italic,
                                   glowi_font_file *file, glow_error *error)
{
    glow_status status = glowi_catalog_load(catalog, error);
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
static void remember(glowi_catalog *catalog, glowi_answer found)
{
    size_t name_size = strlen(found.name) + 1, result_size = strlen(found.result) + 1;
    glowi_answer **kept = &catalog->answers[catalog->search_count++ % GLOWI_COUNT(catalog->answers)];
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
        const glowi_answer *old = catalog->answers[i];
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
        remember(catalog, (glowi_answer){weight, italic, status, file->index, name,
                                         status ? cause.message : file->path});
    if (status && error)
        *error = cause;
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
