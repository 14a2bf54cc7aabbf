/* Finds messages, chooses their plural forms, and fills in their arguments. */
#include "runtime.h"

#include <string.h>

uint32_t glowi_micro_hash_name(unsigned kind, const char *name, size_t length)
{
    uint32_t sum = kind;
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = (uint8_t)name[i];
        if (kind == GLOW_MICRO_LANGUAGE)
            byte = byte == '_' ? '-' : byte | 0x20;
        sum = glowi_micro_checksum(sum, &byte, 1);
    }
    return sum;
}

int32_t glow_micro_find(const glow_micro_pack *pack, glow_micro_name kind, const char *name)
{
    micro_job job = {.pack = pack};
    for (size_t length = strlen(name);;) {
        uint32_t hash = glowi_micro_hash_name(kind, name, length), columns[NAME_COLUMNS];
        if (!pack->style_count)
            return -1;
        glowi_micro_search(&job, TABLE_NAMES, hash, columns);
        if (!job.status && (columns[NAME_HIGH] << 16 | columns[NAME_LOW]) == hash)
            return (int32_t)columns[NAME_NUMBER];
        /* A language is tried again without its last part, which may also be a locale's ".UTF-8". */
        do {
            if (kind != GLOW_MICRO_LANGUAGE || !length--)
                return -1;
        } while (name[length] != '-' && name[length] != '_' && name[length] != '.' && name[length] != '@');
    }
}

static uint32_t work_out(unsigned step, uint32_t a, uint32_t b)
{
    if (step >= RULE_DIVIDE) {
        uint32_t quotient = glowi_micro_divide(&a, b);
        return step == RULE_DIVIDE ? quotient : a;
    }
    switch (step) {
    case RULE_DIGIT:
        return a * 128 + b;
    case RULE_OR:
        return a || b;
    case RULE_AND:
        return a && b;
    case RULE_EQUAL:
        return a == b;
    case RULE_UNEQUAL:
        return a != b;
    case RULE_LESS:
        return a < b;
    case RULE_GREATER:
        return a > b;
    case RULE_AT_MOST:
        return a <= b;
    case RULE_AT_LEAST:
        return a >= b;
    case RULE_ADD:
        return a + b;
    case RULE_SUBTRACT:
        return a - b;
    default:
        return a * b;
    }
}

/* `rule` is where its length is, in TABLE_BYTES. */
static uint32_t choose_form(micro_job *job, uint32_t rule, uint32_t count)
{
    uint32_t stack[RULE_MOST_DEPTH];
    unsigned depth = 0;
    stack[0] = 0;
    for (uint32_t end = rule + glowi_micro_read_number(job, TABLE_BYTES, rule); rule++ < end;) {
        unsigned step = (unsigned)glowi_micro_read_number(job, TABLE_BYTES, rule);
        unsigned taken = step <= RULE_COUNT ? 0 : step == RULE_CHOOSE ? 3 : 2;
        if (depth - taken >= RULE_MOST_DEPTH) {
            glowi_micro_fail(job, GLOW_MICRO_DAMAGED);
            break;
        }
        uint32_t *top = &stack[depth - taken];
        depth = depth - taken + 1;
        if (!taken)
            *top = step == RULE_COUNT ? count : step;
        else
            *top = step == RULE_CHOOSE ? top[*top ? 1 : 2] : work_out(step, top[0], top[1]);
    }
    return stack[0];
}

/* The row of TABLE_FORMS to draw. A message that has no form in a language was not translated. */
static uint32_t find_form(micro_job *job, uint32_t message, uint32_t count)
{
    const glow_micro_pack *pack = job->pack;
    uint32_t columns[MESSAGE_COLUMNS], form_count;
    for (;; job->language = 0) {
        uint32_t row =
            ((uint32_t)job->layout->style * pack->language_count + job->language) * pack->message_count +
            message;
        glowi_micro_read_row(job, TABLE_MESSAGES, row + 1, columns);
        form_count = columns[MESSAGE_FIRST_FORM];
        glowi_micro_read_row(job, TABLE_MESSAGES, row, columns);
        form_count -= columns[MESSAGE_FIRST_FORM];
        if (form_count || !job->language)
            break;
    }
    uint32_t form = choose_form(job, columns[MESSAGE_RULE], count);
    return columns[MESSAGE_FIRST_FORM] + (form < form_count ? form : 0);
}

static void add_number(micro_job *job, uint32_t number, unsigned level)
{
    char digits[10];
    size_t first = sizeof digits;
    do {
        uint32_t rest = glowi_micro_divide(&number, 10);
        digits[--first] = (char)('0' + number);
        number = rest;
    } while (number);
    glowi_micro_add_text(job, digits + first, sizeof digits - first, level);
}

glow_micro_status glow_micro_set_message(glow_micro_layout *layout, uint16_t message, uint32_t count,
                                         const char *const *arguments, size_t argument_count)
{
    micro_job job;
    if (!glowi_micro_begin(&job, layout) || message >= layout->pack->message_count)
        return GLOW_MICRO_ARGUMENT;
    job.is_message = true;
    uint32_t form = find_form(&job, message, count);
    uint32_t at = glowi_micro_read_number(&job, TABLE_FORMS, form);
    for (uint32_t end = glowi_micro_read_number(&job, TABLE_FORMS, form + 1); at < end && !job.status; at++) {
        uint32_t number = glowi_micro_read_number(&job, TABLE_TEXTS, at), part[PART_COLUMNS];
        glowi_micro_read_row(&job, TABLE_PARTS, number, part);
        /* An argument's part is also the invisible character that opens its isolate. */
        micro_letter *letter = glowi_micro_add_letter(&job, part[PART_CHARACTER], (unsigned)part[PART_LEVEL]);
        if (letter && part[PART_KIND] == PART_IS_PIECE) {
            letter->value = number;
            letter->flags |= LETTER_IS_PART;
            letter->script = (uint8_t)part[PART_SCRIPT];
        } else if (part[PART_KIND] == PART_IS_ARGUMENT) {
            const char *text =
                arguments && part[PART_VALUE] < argument_count ? arguments[part[PART_VALUE]] : NULL;
            if (text)
                glowi_micro_add_text(&job, text, GLOW_MICRO_NUL_TERMINATED, (unsigned)part[PART_EMBEDDING]);
            else
                add_number(&job, count, (unsigned)part[PART_EMBEDDING]);
        }
    }
    return glowi_micro_finish(&job);
}
