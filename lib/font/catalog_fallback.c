/* From characters to the installed fonts that have them. */
#include "lib/base/array.h"
#include "lib/font/catalog.h"

#if HAVE_FONTCONFIG
#include "lib/font/catalog_fontconfig.h"

#include <hb-ot.h>
#include <stdlib.h>
#include <string.h>

/* A line is 1.2 times as tall as its size, so at 8 px a bitmap font of 10 still fits it. */
enum { MOST_SIZE_DIFFERENCE = 2 };

static bool flag_of(const FcPattern *pattern, const char *property)
{
    FcBool value = FcFalse;
    return FcPatternGetBool(pattern, property, 0, &value) == FcResultMatch && value;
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
        const glowi_ranking *old = &catalog->rankings[i];
        if (old->fonts && old->wish.language == wish->language && old->wish.weight == wish->weight &&
            old->wish.italic == wish->italic)
            return old->fonts;
    }
    FcPattern *request = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, "sans-serif", NULL);
    if (!request)
        return NULL;
    if (wish->language)
        FcPatternAddString(request, FC_LANG, (const FcChar8 *)fontconfig_language(wish->language));
    glowi_complete_pattern(catalog, request, wish->weight, wish->italic);

    glowi_ranking *fresh = &catalog->rankings[catalog->next_ranking++ % GLOWI_COUNT(catalog->rankings)];
    if (fresh->fonts)
        FcFontSetDestroy(fresh->fonts);
    FcResult result;
    *fresh = (glowi_ranking){*wish, FcFontSort(catalog->config, request, FcFalse, NULL, &result)};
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
    const char *capabilities = glowi_pattern_string(font, FC_CAPABILITY, 0);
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
    glow_status status = glowi_catalog_load(catalog, error);
    const FcFontSet *fonts = status ? NULL : rank_fonts(catalog, wish);
    /* Two rounds: first the fonts that grant the wish, then the others. */
    while (fonts && *cursor < 2 * fonts->nfont) {
        bool is_first_round = *cursor < fonts->nfont;
        const FcPattern *font = fonts->fonts[(*cursor)++ % fonts->nfont];
        if (has_characters(font, codepoints, count) && grants_wish(font, wish) == is_first_round &&
            glowi_pattern_file(font, file))
            return GLOW_OK;
    }
    file->path[0] = '\0';
    return status;
}

static int integer_of(const FcPattern *pattern, const char *property)
{
    int value = 0;
    FcPatternGetInteger(pattern, property, 0, &value);
    return value;
}

static void add_bitmap_fonts(FcFontSet *all, const FcCache *folder)
{
    FcFontSet *fonts = FcCacheCopySet(folder);
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        FcPattern *font = fonts->fonts[i];
        if (flag_of(font, FC_OUTLINE) || flag_of(font, FC_COLOR) ||
            integer_of(font, FC_SLANT) != FC_SLANT_ROMAN || integer_of(font, FC_WEIGHT) > FC_WEIGHT_MEDIUM)
            continue;
        if (FcFontSetAdd(all, font))
            FcPatternReference(font);
    }
    if (fonts)
        FcFontSetDestroy(fonts);
}

/* The upright ones of regular weight. Debian's settings hide bitmap fonts, which suit no desktop, so they are
 * taken from the cache of each font folder. NULL if memory ran out. */
static const FcFontSet *list_bitmap_fonts(glowi_catalog *catalog)
{
    if (catalog->bitmap_fonts)
        return catalog->bitmap_fonts;
    catalog->bitmap_fonts = FcFontSetCreate();
    FcStrList *folders = catalog->bitmap_fonts ? FcConfigGetFontDirs(catalog->config) : NULL;
    if (!folders)
        return NULL;
    for (const FcChar8 *path; (path = FcStrListNext(folders));) {
        FcCache *folder = FcDirCacheRead(path, FcFalse, catalog->config);
        if (folder) {
            add_bitmap_fonts(catalog->bitmap_fonts, folder);
            FcDirCacheUnload(folder);
        }
    }
    FcStrListDone(folders);
    return catalog->bitmap_fonts;
}

/* Lower is better: the nearest size, then the smaller, then the one for the language. -1 if it will
 * not do. */
static int rank_bitmap_font(const FcPattern *font, const char *language, int size)
{
    int excess = integer_of(font, FC_PIXEL_SIZE) - size;
    if (abs(excess) > MOST_SIZE_DIFFERENCE)
        return -1;
    FcLangSet *languages = NULL;
    bool is_for_language =
        language && FcPatternGetLangSet(font, FC_LANG, 0, &languages) == FcResultMatch &&
        FcLangSetHasLang(languages, (const FcChar8 *)fontconfig_language(language)) == FcLangEqual;
    return 4 * abs(excess) + 2 * (excess > 0) + !is_for_language;
}

glow_status glowi_catalog_find_bitmap_font(glowi_catalog *catalog, const char *language, int size,
                                           const uint32_t *codepoints, size_t count, glowi_font_file *file,
                                           glow_error *error)
{
    glow_status status = glowi_catalog_load(catalog, error);
    const FcFontSet *fonts = status ? NULL : list_bitmap_fonts(catalog);
    file->path[0] = '\0';
    for (int i = 0, best = INT32_MAX; fonts && i < fonts->nfont; i++) {
        const FcPattern *font = fonts->fonts[i];
        int rank = has_characters(font, codepoints, count) ? rank_bitmap_font(font, language, size) : -1;
        if (rank >= 0 && rank < best && glowi_pattern_file(font, file))
            best = rank;
    }
    return status;
}

#else

glow_status glowi_catalog_next_fallback(glowi_catalog *catalog, const glowi_font_wish *wish,
                                        const uint32_t *codepoints, size_t count, int *cursor,
                                        glowi_font_file *file, glow_error *error)
{
    (void)catalog, (void)wish, (void)codepoints, (void)count, (void)cursor, (void)error;
    file->path[0] = '\0';
    return GLOW_OK;
}

glow_status glowi_catalog_find_bitmap_font(glowi_catalog *catalog, const char *language, int size,
                                           const uint32_t *codepoints, size_t count, glowi_font_file *file,
                                           glow_error *error)
{
    (void)catalog, (void)language, (void)size, (void)codepoints, (void)count, (void)error;
    file->path[0] = '\0';
    return GLOW_OK;
}

#endif
