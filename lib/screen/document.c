/* From a screen file's XML to its tree of elements. */
#include "lib/base/bom.h"
#include "lib/base/nearest.h"
#include "lib/screen/words.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

typedef struct parser {
    XML_Parser expat;
    const char *bytes;
    size_t size;
    glowi_document *document;
    glowi_element *open;
    glowi_words words;
    size_t element_count, most_nodes;
    glow_error cause;
    int fault_line;
} parser;

static int present_line(const parser *in)
{
    return (int)XML_GetCurrentLineNumber(in->expat);
}

/* Stops at the first failure. Expat may still call a handler after that. */
static void check(parser *in, glow_status status)
{
    if (!status)
        return;
    in->cause.status = status;
    in->fault_line = in->words.fault_line ? in->words.fault_line : present_line(in);
    XML_StopParser(in->expat, XML_FALSE);
}

static bool is_in_words(const parser *in)
{
    return in->open && in->open->kind->holds & GLOWI_HOLDS_WORDS;
}

static const glowi_kind *find_kind(const char *name)
{
    const glowi_kind *const *kind = glowi_kinds;
    while (*kind && strcmp(name, (*kind)->name) != 0)
        kind++;
    return *kind;
}

static glow_status refuse_element(const char *name, glow_error *error)
{
    glowi_nearest nearest = {.typed = name, .length = strlen(name)};
    glow_error names = {.message = ""};
    for (const glowi_kind *const *kind = glowi_kinds + 1; *kind; kind++) {
        glowi_consider(&nearest, (*kind)->name);
        const char *joint = !*names.message ? "" : kind[1] ? ", " : " or ";
        glowi_error_set(&names, GLOW_OK, "%s%s%s", names.message, joint, (*kind)->name);
    }
    if (nearest.name)
        return glowi_fail(error, GLOW_ERROR_FORMAT, "there is no element <%.60s>; did you mean <%s>?", name,
                          nearest.name);
    return glowi_fail(error, GLOW_ERROR_FORMAT,
                      "there is no element <%.60s>; use %s, and keep markup inside <text>", name,
                      names.message);
}

static glow_status check_place(const parser *in, const char *name, const glowi_kind *kind, glow_error *error)
{
    const glowi_element *parent = in->open;
    bool is_root = kind == glowi_kinds[0];
    if (!parent)
        return is_root ? GLOW_OK
                       : glowi_fail(error, GLOW_ERROR_FORMAT,
                                    "the file must start with <screen version=\"1\">, not <%.60s>", name);
    if (!kind)
        return refuse_element(name, error);
    unsigned holds = parent->kind->holds;
    if (is_root || !(holds & (kind->is_page ? GLOWI_HOLDS_PAGES : GLOWI_HOLDS_ELEMENTS)))
        return glowi_fail(error, GLOW_ERROR_FORMAT, "<%s> cannot be inside <%s>%s", name, parent->kind->name,
                          is_root                        ? ""
                          : holds == GLOWI_HOLDS_PAGES   ? ": put it in a <page>"
                          : holds & GLOWI_HOLDS_ELEMENTS ? ": put it in <pages>"
                                                         : "");
    const glowi_element *sibling = parent->first_child;
    if (sibling && parent->has_pages != kind->is_page)
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "<%s> cannot be beside <%s>: put everything inside pages, or the pages in <pages>",
                          name, (glowi_is_list(sibling) ? sibling->first_child : sibling)->kind->name);
    if (parent->depth + 1 == GLOW_MAX_SCREEN_DEPTH)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "elements are nested over the limit of %d",
                          GLOW_MAX_SCREEN_DEPTH);
    if (in->element_count == GLOW_MAX_SCREEN_ELEMENTS)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the file is over the limit of %d elements",
                          GLOW_MAX_SCREEN_ELEMENTS);
    return GLOW_OK;
}

/* NULL if memory ran out. */
static glowi_element *add_element(parser *in, const glowi_kind *kind, glowi_element *parent)
{
    glowi_element *element = calloc(1, sizeof *element);
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): an array of pointers */
    if (!element || !GLOWI_PUSH(in->document->elements, element)) {
        free(element);
        return NULL;
    }
    *element = (glowi_element){kind, in->document, present_line(in), .parent = parent, .most_nodes = 1};
    if (!parent)
        return element;
    element->depth = parent->depth + !glowi_is_list(parent);
    element->repeat = parent->repeat;
    element->most_nodes = parent->most_nodes;
    glowi_element **link = &parent->first_child;
    while (*link)
        link = &(*link)->next;
    return *link = element;
}

static glow_status start_repeating(parser *in, glowi_element *element, const char **pairs)
{
    for (glowi_element *outer = in->open; outer; outer = outer->parent) {
        outer->has_list |= outer == in->open;
        outer->holds_list = true;
    }
    element->repeat = glowi_repeat_create(
        in->document->store, element->repeat, glowi_find_attribute(pairs, "each"),
        glowi_find_attribute(pairs, "as"), glowi_find_attribute(pairs, "index"), &in->cause);
    return element->repeat ? GLOW_OK : in->cause.status;
}

/* Lists within lists multiply, so the worst case is worked out now, before any value can bring it about. */
static glow_status count_nodes(parser *in, glowi_element *element, const glowi_element *list)
{
    if (list)
        element->most_nodes *= glowi_list_get_capacity(list);
    in->element_count++;
    in->most_nodes += element->most_nodes;
    if (in->most_nodes <= GLOW_MAX_SCREEN_COPIES)
        return GLOW_OK;
    return glowi_fail(
        &in->cause, GLOW_ERROR_LIMIT,
        "with its lists full, the screen would be over the limit of %d elements: give each list "
        "a limit, as in limit=\"8\"",
        GLOW_MAX_SCREEN_COPIES);
}

static glow_status open_element(parser *in, const char *name, const char **pairs)
{
    const glowi_kind *kind = find_kind(name);
    glow_status status = check_place(in, name, kind, &in->cause);
    if (status)
        return status;
    bool repeats = in->open && glowi_find_attribute(pairs, "each");
    glowi_element *list = repeats ? add_element(in, &glowi_list_kind, in->open) : NULL;
    glowi_element *element = repeats && !list ? NULL : add_element(in, kind, list ? list : in->open);
    if (!element)
        return glowi_fail_memory(&in->cause);
    if (in->open)
        in->open->has_pages = kind->is_page;
    if (list)
        status = start_repeating(in, element, pairs);
    in->open = element;
    if (!status)
        status = glowi_load_attributes(element, list, pairs, &in->cause);
    if (!status)
        status = count_nodes(in, element, list);
    return !status && is_in_words(in) ? glowi_words_begin(&in->words, element, &in->cause) : status;
}

static void XMLCALL on_start(void *context, const char *name, const char **pairs)
{
    parser *in = context;
    if (in->fault_line)
        return;
    if (is_in_words(in) && !find_kind(name))
        check(in, glowi_words_add_tag(&in->words, name, pairs, &in->cause));
    else
        check(in, open_element(in, name, pairs));
}

static void XMLCALL on_end(void *context, const char *name)
{
    parser *in = context;
    if (in->fault_line)
        return;
    if (in->words.markup_depth) {
        check(in, glowi_words_add_tag(&in->words, name, NULL, &in->cause));
        return;
    }
    if (is_in_words(in))
        check(in, glowi_words_end(&in->words, &in->cause));
    in->open = in->open->parent;
    if (in->open && glowi_is_list(in->open))
        in->open = in->open->parent;
}

/* Expat gives "&#10;" and a typed line break alike, as one character, so they are told apart by their length
 * in the file. The shortest reference takes four bytes. So does a CRLF in UTF-16, but "&#10;" never does. */
static bool is_reference(const parser *in, const char *text, int length)
{
    const int shortest_reference = 4, utf16_crlf = 4;
    int bytes = XML_GetCurrentByteCount(in->expat);
    return length == 1 && bytes >= shortest_reference && !(*text == '\n' && bytes == utf16_crlf);
}

static void XMLCALL on_characters(void *context, const char *text, int length)
{
    parser *in = context;
    if (in->fault_line)
        return;
    if (is_in_words(in)) {
        check(in, glowi_words_add_characters(&in->words, text, (size_t)length, is_reference(in, text, length),
                                             present_line(in), &in->cause));
        return;
    }
    while (length && (*text == ' ' || *text == '\t' || *text == '\n'))
        text++, length--;
    if (length)
        check(in, glowi_fail(&in->cause, GLOW_ERROR_FORMAT, "'%.*s' must be inside <text>",
                             GLOWI_MIN(length, 40), text));
}

static void XMLCALL on_comment(void *context, const char *text)
{
    (void)text;
    parser *in = context;
    if (is_in_words(in))
        glowi_words_add_comment(&in->words);
}

/* With no DOCTYPE there are no entities, so none can read a file or grow without end. */
static void XMLCALL on_doctype(void *context, const char *name, const char *system, const char *public,
                               int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    parser *in = context;
    check(in, glowi_fail(&in->cause, GLOW_ERROR_FORMAT, "a screen file cannot have a DOCTYPE or entities"));
}

/* Expat stops on a '<' in an attribute, and just after one in a text. */
static bool stopped_at_less_than(const parser *in)
{
    const glowi_bom *mark = glowi_find_bom(in->bytes, in->size);
    size_t at = (size_t)XML_GetCurrentByteIndex(in->expat) + (mark->is_big_endian ? mark->unit - 1 : 0);
    return at < in->size && (in->bytes[at] == '<' || (at >= mark->unit && in->bytes[at - mark->unit] == '<'));
}

static const char *hint_for(const parser *in, enum XML_Error code)
{
    if (code == XML_ERROR_INVALID_TOKEN && stopped_at_less_than(in))
        return "; write a '<' that starts no tag as &lt;, as in when=\"temp &lt; 5\", and write & as &amp;";
    if (code == XML_ERROR_INVALID_TOKEN)
        return "; write & as &amp; and < as &lt;, quote attributes, and save as UTF-8";
    if (code == XML_ERROR_UNDEFINED_ENTITY)
        return "; write the character, or its number as in &#160;";
    return code == XML_ERROR_NO_ELEMENTS ? "; start with <screen version=\"1\">" : "";
}

static glow_status explain_bad_xml(parser *in)
{
    enum XML_Error code = XML_GetErrorCode(in->expat);
    in->fault_line = present_line(in);
    if (code == XML_ERROR_NO_MEMORY)
        return glowi_fail_memory(&in->cause);
    if (in->open && !in->words.markup_depth &&
        (code == XML_ERROR_TAG_MISMATCH || code == XML_ERROR_NO_ELEMENTS))
        return glowi_fail(&in->cause, GLOW_ERROR_FORMAT, "expected </%s>, to close the one on line %d",
                          in->open->kind->name, in->open->line);
    return glowi_fail(&in->cause, GLOW_ERROR_FORMAT, "bad XML at column %d: %s%s",
                      (int)XML_GetCurrentColumnNumber(in->expat) + 1, XML_ErrorString(code),
                      hint_for(in, code));
}

/* An editor that saves a file as UTF-16 leaves its encoding="UTF-8" as it was, so a mark overrules that. */
static const char *marked_encoding(const glowi_bom *mark)
{
    return mark->unit > 1 ? "UTF-16" : mark->encoding;
}

static glow_status read_elements(glowi_document *document, const char *bytes, size_t size, glow_error *error)
{
    const char *name = glowi_screen_name(document->screen);
    const glowi_bom *mark = glowi_find_bom(bytes, size);
    if (size > GLOW_MAX_SCREEN_BYTES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "'%s' is over the limit of %d bytes", name,
                          GLOW_MAX_SCREEN_BYTES);
    if (mark->unit > 2)
        return glowi_fail(error, GLOW_ERROR_FORMAT, "%s:1: the file is in %s: save it as UTF-8", name,
                          mark->encoding);
    parser in = {XML_ParserCreate(marked_encoding(mark)), bytes, size, .document = document};
    if (!in.expat)
        return glowi_fail_memory(error);
    XML_SetUserData(in.expat, &in);
    XML_SetElementHandler(in.expat, on_start, on_end);
    XML_SetCharacterDataHandler(in.expat, on_characters);
    XML_SetCommentHandler(in.expat, on_comment);
    XML_SetStartDoctypeDeclHandler(in.expat, on_doctype);
    if (XML_Parse(in.expat, bytes, (int)size, XML_TRUE) != XML_STATUS_OK && !in.fault_line)
        explain_bad_xml(&in);
    XML_ParserFree(in.expat);
    glowi_words_release(&in.words);
    if (!in.fault_line)
        return GLOW_OK;
    glow_status status = in.cause.status == GLOW_ERROR_ARGUMENT ? GLOW_ERROR_FORMAT : in.cause.status;
    return glowi_fail(error, status, "%s:%d: %s", name, in.fault_line, in.cause.message);
}

glowi_document *glowi_document_parse(glow_screen *screen, const char *bytes, size_t size, glow_error *error)
{
    glowi_document *document = calloc(1, sizeof *document);
    if (document)
        *document = (glowi_document){screen, glowi_store_create(),
                                     .probe = glow_layout_create(screen->fonts, NULL, NULL)};
    glow_status status = document && document->store && document->probe
                             ? read_elements(document, bytes, size, error)
                             : (glow_status)glowi_fail_memory(error);
    if (!status && !(document->root = glowi_node_create(document->elements.items[0], NULL, NULL)))
        status = glowi_fail_memory(error);
    if (!status)
        return document;
    glowi_document_destroy(document);
    return NULL;
}

void glowi_document_destroy(glowi_document *document)
{
    if (!document)
        return;
    glowi_node_destroy(document->root);
    for (size_t i = 0; i < document->elements.count; i++) {
        glowi_element *element = document->elements.items[i];
        for (size_t j = 0; j < element->given.count; j++)
            free(element->given.items[j].text);
        free(element->given.items);
        free(element->id);
        free(element);
    }
    for (size_t i = 0; i < document->warnings.count; i++)
        free(document->warnings.items[i]);
    free(document->warnings.items);
    free(document->elements.items);
    glow_layout_destroy(document->probe);
    glowi_store_destroy(document->store);
    free(document);
}
