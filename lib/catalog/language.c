/* Finds a catalog's language, as a BCP 47 tag, from a locale's name or a file's path. */
#include "lib/catalog/catalog.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* In a path, "ui" and "app" look like languages too. So only these count there: ISO 639-1, and the longer
 * codes that software is often translated into. */
static const char known_languages[] =
    " aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de"
    " dv dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia"
    " id ie ig ii ik io is it iu iw ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln"
    " lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi"
    " pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti"
    " tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu ace ast bho brx ceb chr"
    " ckb cmn crh csb doi dsb fil fur gsw haw hsb kab kmr kok mai mni nds nso pap sah sat scn szl tok"
    " tzm vec yue zgh ";

/* Subtags are ASCII, so the locale must not decide their case. */
static bool is_letter(char character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static size_t count_while(bool (*test)(char), const char *text, const char *end)
{
    size_t count = 0;
    while (text + count < end && test(text[count]))
        count++;
    return count;
}

/* Appends a subtag with its first `capitals` letters in upper case, and the rest in lower. */
static void add_subtag(char *tag, const char *text, size_t length, size_t capitals)
{
    size_t used = strlen(tag);
    if (used + length + 2 > GLOWI_LANGUAGE_BYTES)
        return;
    if (used)
        tag[used++] = '-';
    for (size_t i = 0; i < length; i++)
        tag[used++] = (char)(!is_letter(text[i]) ? text[i] : i < capitals ? text[i] & ~0x20 : text[i] | 0x20);
    tag[used] = '\0';
}

static bool is_word(const char *text, size_t length, const char *word)
{
    return length == strlen(word) && strncasecmp(text, word, length) == 0;
}

/* The script that a locale's @modifier or a subtag names, or NULL. */
static const char *find_script(const char *text, size_t length)
{
    static const char *const scripts[][2] = {
        {"Latn", "latin"},  {"Cyrl", "cyrillic"},    {"Deva", "devanagari"}, {"Shaw", "shaw"},
        {"Arab", "arabic"}, {"Hant", "traditional"}, {"Hans", "simplified"}, {"Hebr", "hebrew"},
    };
    for (size_t i = 0; i < GLOWI_COUNT(scripts); i++)
        if (is_word(text, length, scripts[i][0]) || is_word(text, length, scripts[i][1]))
            return scripts[i][0];
    return NULL;
}

/* With `is_guess`, every part must be one that is known. */
static bool read_tag(char *result, const char *name, size_t length, bool is_guess)
{
    char tag[GLOWI_LANGUAGE_BYTES] = "", word[8];
    const char *at = memchr(name, '@', length), *end = at ? at : name + length;
    size_t modifier_length = at ? count_while(is_letter, at + 1, name + length) : 0;
    const char *script = at ? find_script(at + 1, modifier_length) : NULL;

    size_t letters = count_while(is_letter, name, end);
    if (letters < 2 || letters > 3)
        return false;
    add_subtag(tag, name, letters, 0);
    snprintf(word, sizeof word, " %.3s ", tag);
    if (is_guess && !strstr(known_languages, word))
        return false;
    if (script)
        add_subtag(tag, script, 4, 1);

    /* What follows a dot is a charset. */
    for (const char *part = name + letters; part < end && (is_guess || *part != '.'); part += letters) {
        if (*part != '_' && *part != '-')
            return false;
        part++;
        size_t digits = count_while(is_digit, part, end);
        letters = digits ? digits : count_while(is_letter, part, end);
        bool is_region = letters == (digits ? 3 : 2);
        if (letters < 1 || letters > 8 || (is_guess && !is_region && (letters != 4 || !find_script(part, 4))))
            return false;
        add_subtag(tag, part, letters, is_region ? 2 : letters == 4);
    }
    /* A variant, as in ca@valencia, has five letters or more. A shorter one must be marked as private. */
    if (modifier_length && !script) {
        if (modifier_length < 5)
            add_subtag(tag, "x", 1, 0);
        add_subtag(tag, at + 1, GLOWI_MIN(modifier_length, 8), 0);
    }
    memcpy(result, tag, sizeof tag);
    return true;
}

bool glowi_language_from_locale(char tag[GLOWI_LANGUAGE_BYTES], const char *name, size_t length)
{
    return read_tag(tag, name, length, false);
}

/* The start of the path's part that ends at `end`. */
static const char *find_part(const char *path, const char *end)
{
    while (end > path && end[-1] != '/' && end[-1] != '\\')
        end--;
    return end;
}

/* As in de.po, app_pt_BR.arb, ui.zh-Hant.json or de.ui.json. */
static bool read_file_name(char *tag, const char *name)
{
    const char *end = strrchr(name, '.');
    end = end ? end : name + strlen(name);
    for (const char *part = name; part < end; part += strcspn(part, "._-") + 1)
        if (read_tag(tag, part, (size_t)(end - part), true))
            return true;
    return read_tag(tag, name, strcspn(name, "."), true);
}

bool glowi_language_from_path(char tag[GLOWI_LANGUAGE_BYTES], const char *path)
{
    const char *name = find_part(path, path + strlen(path));
    if (name == path)
        return read_file_name(tag, name);
    const char *folder = find_part(path, name - 1);
    size_t length = (size_t)(name - 1 - folder);
    if (folder > path && is_word(folder, length, "LC_MESSAGES")) {
        const char *locale = find_part(path, folder - 1);
        if (read_tag(tag, locale, (size_t)(folder - 1 - locale), false))
            return true;
    }
    return read_file_name(tag, name) || read_tag(tag, folder, length, true);
}
