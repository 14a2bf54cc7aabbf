/* From UTF-8 to letters, and the order in which the steps run. */
#include "runtime.h"

#include <string.h>

#define REPLACEMENT_CHARACTER UINT32_C(0xFFFD)
#define BYTE_ORDER_MARK UINT32_C(0xFEFF)

/* The offset of its number is the alignment that the work memory needs, which on an AVR is 1. */
struct aligned {
    char byte;
    uint32_t number;
};

bool glowi_micro_begin(micro_job *job, glow_micro_layout *layout)
{
    const glow_micro_pack *pack = layout->pack;
    memset(job, 0, sizeof *job);
    memset(&layout->metrics, 0, sizeof layout->metrics);
    job->pack = pack;
    job->layout = layout;
    if (!pack || !layout->work || (uintptr_t)layout->work % offsetof(struct aligned, number) ||
        layout->style >= pack->style_count || layout->language >= pack->language_count ||
        (uint16_t)layout->width > GLOW_MICRO_MAX_EXTENT || (uint16_t)layout->height > GLOW_MICRO_MAX_EXTENT)
        return false;
    job->language = layout->language;
    job->letters = job->letters_end = (micro_letter *)layout->work;
    job->limit = (uint8_t *)layout->work + (layout->work_size & ~(size_t)3);
    job->room = layout->width ? layout->width : INT32_MAX;
    glowi_micro_read_row(job, TABLE_STYLES, layout->style, job->style);
    return true;
}

micro_letter *glowi_micro_add_letter(micro_job *job, uint32_t character, unsigned level)
{
    uint32_t columns[CHARACTER_COLUMNS];
    micro_letter *letter = job->letters_end;
    if ((size_t)(job->limit - (uint8_t *)letter) < sizeof *letter) {
        glowi_micro_fail(job, GLOW_MICRO_NO_ROOM);
        return NULL;
    }
    job->letters_end++;
    glowi_micro_read_row(job, TABLE_CHARACTERS, character, columns);
    letter->value = character;
    letter->flags = (uint16_t)(columns[CHARACTER_FLAGS] & (LETTER_IS_PART - 1));
    letter->bidi = (uint8_t)(character == CHARACTER_PARAGRAPH_END ? BIDI_B : columns[CHARACTER_BIDI]);
    letter->script = (uint8_t)columns[CHARACTER_SCRIPT];
    letter->break_class = (uint8_t)columns[CHARACTER_CLASS];
    letter->bracket = (uint8_t)columns[CHARACTER_BRACKET];
    letter->level = (uint8_t)level;
    return letter;
}

/* A malformed sequence gives U+FFFD, and ends before the first byte that cannot be a part of it. */
static uint32_t decode(const uint8_t **text, const uint8_t *end)
{
    unsigned lead = *(*text)++;
    if (lead < 0x80)
        return lead;
    if (lead < 0xC2 || lead > 0xF4)
        return REPLACEMENT_CHARACTER;
    unsigned rest = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    /* These bounds keep out overlong forms, surrogates, and what lies past U+10FFFF. */
    unsigned least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    unsigned most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    uint32_t code_point = lead & 0x3FU >> rest;
    for (; rest; rest--, least = 0x80, most = 0xBF) {
        if (*text == end || **text < least || **text > most)
            return REPLACEMENT_CHARACTER;
        code_point = code_point << 6 | (*(*text)++ & 0x3FU);
    }
    return code_point;
}

/* The pack knows nothing of such a character, but its block tells its direction and how it breaks. */
static uint32_t stand_in_for(uint32_t code_point)
{
    if (code_point >= 0x0590 && code_point < 0x0900)
        return CHARACTER_MISSING_RTL;
    return code_point >= 0x3040 && code_point < 0xD800 ? CHARACTER_MISSING_WIDE : CHARACTER_MISSING;
}

static void add_code_point(micro_job *job, uint32_t code_point, unsigned level)
{
    uint32_t *range = job->range;
    if (code_point - range[RANGE_FIRST] > range[RANGE_MORE])
        glowi_micro_search(job, TABLE_RANGES, code_point, range);
    uint32_t step = code_point - range[RANGE_FIRST];
    bool is_missing = step > range[RANGE_MORE];
    uint32_t character =
        is_missing ? stand_in_for(code_point) : range[RANGE_CHARACTER] + (range[RANGE_REPEATS] ? 0 : step);
    for (unsigned mark = RANGE_MARK; character; character = mark < RANGE_COLUMNS ? range[mark++] : 0) {
        micro_letter *letter = glowi_micro_add_letter(job, character, level);
        if (!letter)
            return;
        letter->flags |= LETTER_NEEDS_LEVEL;
        if (is_missing) {
            letter->flags |= LETTER_IS_MISSING;
            letter->value = code_point;
            return;
        }
    }
}

/* Hangul may come as separate letters, as in macOS's file names. Takes those that end the syllable. */
static uint32_t compose_hangul(uint32_t code_point, const uint8_t **text, const uint8_t *end)
{
    enum { FIRST_LEAD = 0x1100, FIRST_VOWEL = 0x1161, NO_TAIL = 0x11A7, LEADS = 19, VOWELS = 21, TAILS = 28 };
    const uint8_t *at = *text;
    if (code_point - FIRST_LEAD >= LEADS || at == end)
        return code_point;
    uint32_t vowel = decode(&at, end) - FIRST_VOWEL;
    if (vowel >= VOWELS)
        return code_point;
    *text = at;
    code_point = UINT32_C(0xAC00) + ((code_point - FIRST_LEAD) * VOWELS + vowel) * TAILS;
    uint32_t tail = at < end ? decode(&at, end) - NO_TAIL : 0;
    if (!tail || tail >= TAILS)
        return code_point;
    *text = at;
    return code_point + tail;
}

/* A terminal's colours and the like: after ESC and [, parameters and one final byte. */
static const uint8_t *skip_control_sequence(const uint8_t *at, const uint8_t *end)
{
    do
        at++;
    while (at < end && *at >= 0x20 && *at < 0x40);
    return at + (at < end && *at >= 0x40 && *at < 0x7F);
}

void glowi_micro_add_text(micro_job *job, const char *text, size_t length, unsigned level)
{
    const uint8_t *at = (const uint8_t *)text;
    const uint8_t *end = at + (length == GLOW_MICRO_NUL_TERMINATED ? strlen(text) : length);
    while (at < end && !job->status) {
        uint32_t code_point = decode(&at, end);
        if (code_point - ' ' < 0x7F - ' ' || code_point == '\t' ||
            (code_point >= 0xA0 && (code_point | 1) != 0x2029)) {
            if (code_point != BYTE_ORDER_MARK || at != (const uint8_t *)text + 3)
                add_code_point(job, compose_hangul(code_point, &at, end), level);
        } else if (code_point - '\n' <= '\r' - '\n' || code_point == 0x85 || code_point >= 0xA0) {
            at += code_point == '\r' && at < end && *at == '\n';
            glowi_micro_add_letter(job, CHARACTER_PARAGRAPH_END, level & 1);
        } else if (code_point == 0x1B && at < end && *at == '[') {
            at = skip_control_sequence(at, end);
        }
    }
}

glow_micro_status glowi_micro_finish(micro_job *job)
{
    if (job->letters_end > job->letters && job->letters_end[-1].bidi != BIDI_B)
        glowi_micro_add_letter(job, CHARACTER_PARAGRAPH_END, 0);
    size_t size = (size_t)((uint8_t *)job->letters_end - (uint8_t *)job->letters);
    /* A line ending alone is no text. */
    if (!job->status && size > sizeof(micro_letter)) {
        uint8_t *end = job->limit;
        job->cells = (micro_cell *)job->layout->work;
        job->letters = (micro_letter *)memmove(end - size, job->letters, size);
        job->letters_end = (micro_letter *)(void *)end;
        glowi_micro_analyse(job);
        glowi_micro_shape(job);
        job->limit = end;
        if (!job->status) {
            glowi_micro_part_letters(job);
            glowi_micro_arrange(job);
        }
    }
    if (job->status)
        memset(&job->layout->metrics, 0, sizeof job->layout->metrics);
    return job->status;
}

glow_micro_status glow_micro_set_text(glow_micro_layout *layout, const char *text, size_t length)
{
    micro_job job;
    if (!glowi_micro_begin(&job, layout) || (!text && length))
        return GLOW_MICRO_ARGUMENT;
    if (length)
        glowi_micro_add_text(&job, text, length, 0);
    return glowi_micro_finish(&job);
}
