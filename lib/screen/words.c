#include "lib/screen/words.h"

#include "lib/text/for_screens.h"

#include <stdlib.h>
#include <string.h>

static bool append(glowi_string *string, const char *text)
{
    return glowi_string_append(string, text, strlen(text));
}

void glowi_words_release(glowi_words *words)
{
    free(words->run.items);
    free(words->lines.items);
}

glow_status glowi_words_begin(glowi_words *words, glowi_element *element, glow_error *error)
{
    glowi_words_release(words);
    *words = (glowi_words){.element = element};
    element->formulas[GLOWI_CONTENT] =
        glowi_formula_create(element->document->store, element->repeat, element->line);
    return element->formulas[GLOWI_CONTENT] ? GLOW_OK : glowi_fail_memory(error);
}

/* Comes before anything that shows. The first line break after <text> is only the file's layout. */
static bool begin_content(glowi_words *words)
{
    if (!words->has_content && words->line_breaks)
        words->line_breaks--;
    for (; words->line_breaks; words->line_breaks--)
        if (!append(&words->run, "\n"))
            return false;
    words->has_content = true;
    words->is_indenting = words->has_comment = false;
    return true;
}

static void add_line_break(glowi_words *words)
{
    /* Spaces between <text> and its first line break. */
    if (!words->has_content)
        words->run.count = words->lines.count = 0;
    words->line_breaks += !words->has_comment;
    words->is_indenting = true;
    words->has_comment = false;
}

static bool add_character(glowi_words *words, char character, int line)
{
    bool starts_line = !words->lines.count || words->lines.items[words->lines.count - 1].line != line;
    return (!starts_line || GLOWI_PUSH(words->lines, (glowi_line_start){words->run.count, line})) &&
           glowi_string_append(&words->run, &character, 1);
}

glow_status glowi_words_add_characters(glowi_words *words, const char *text, size_t length, bool is_reference,
                                       int line, glow_error *error)
{
    for (size_t i = 0; i < length; i++) {
        bool is_blank = !is_reference && (text[i] == ' ' || text[i] == '\t');
        if (text[i] == '\n' && !is_reference) {
            add_line_break(words);
        } else if (!is_blank || !words->is_indenting) {
            if ((!is_blank && !begin_content(words)) || !add_character(words, text[i], line))
                return glowi_fail_memory(error);
        }
    }
    return GLOW_OK;
}

void glowi_words_add_comment(glowi_words *words)
{
    words->has_comment = words->is_indenting;
}

glow_status glowi_words_end(glowi_words *words, glow_error *error)
{
    glowi_formula *formula = words->element->formulas[GLOWI_CONTENT];
    glow_status status = glowi_formula_add_text(formula, glowi_string_text(&words->run), error);
    for (size_t i = 0; status && i < words->lines.count; i++)
        if (words->lines.items[i].offset <= glowi_formula_get_fault(formula))
            words->fault_line = words->lines.items[i].line;
    words->run.count = words->lines.count = 0;
    return status;
}

/* The markup parser judges each tag as it comes, so that a mistake gets the right line. */
static glow_status check_tag(const glowi_words *words, glowi_string *tag, const char *name, glow_error *error)
{
    size_t length = tag->count;
    if (!append(tag, "</") || !append(tag, name) || !append(tag, ">"))
        return glowi_fail_memory(error);
    glow_status status =
        glowi_layout_set_markup_fragment(words->element->document->probe, tag->items, tag->count, error);
    tag->items[tag->count = length] = '\0';
    return status;
}

glow_status glowi_words_add_tag(glowi_words *words, const char *name, const char **attributes,
                                glow_error *error)
{
    words->markup_depth += attributes ? 1 : -1;
    if (words->markup_depth > GLOW_MAX_MARKUP_DEPTH)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "markup is nested over the limit of %d",
                          GLOW_MAX_MARKUP_DEPTH);
    glowi_string *tag = &words->element->document->screen->scratch;
    tag->count = 0;
    bool has_room =
        (!attributes || begin_content(words)) && append(tag, attributes ? "<" : "</") && append(tag, name);
    for (const char **next = attributes; has_room && next && *next; next += 2)
        has_room = append(tag, " ") && append(tag, next[0]) && append(tag, "=\"") &&
                   glowi_append_escaped(tag, next[1]) && append(tag, "\"");
    if (!has_room || !append(tag, ">"))
        return glowi_fail_memory(error);
    glow_status status = glowi_words_end(words, error);
    if (!status && attributes)
        status = check_tag(words, tag, name, error);
    return status ? status
                  : glowi_formula_add_tag(words->element->formulas[GLOWI_CONTENT], tag->items, error);
}
