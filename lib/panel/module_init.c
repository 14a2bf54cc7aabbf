/* The words of a module file's init block: bytes as a datasheet or a vendor's C code writes them. The layout
 * of the lines means nothing. */
#include "lib/panel/module_init.h"

#include "lib/base/array.h"

/* A call such as write_command(0xAE). Its bytes are held until its end, since a flag may follow them. */
typedef struct call {
    glowi_words function; /* NULL outside a call. */
    uint8_t bytes[GLOWI_MAX_INIT_SIZE];
    size_t byte_count;
    int flag_count;
    glowi_byte_mark mark;
} call;

typedef struct init_reader {
    glowi_module_reader *text;
    glowi_init_builder builder;
    call call;
    glowi_words flag_prefix; /* Of the last flag that could not be a macro, such as the MY_ of MY_CMD. */
    int comment_line;        /* Where an open C comment began, or 0. */
    int c_line;              /* The line of the last byte if that had 0x, or else 0. */
    bool is_raw;             /* This line is one command, whatever the table says. */
    bool has_line_byte;      /* This line has given a byte. */
} init_reader;

static glow_status add_byte(init_reader *in, int byte, glowi_byte_mark mark)
{
    bool is_first = !in->has_line_byte;
    in->has_line_byte = true;
    return in->is_raw ? glowi_init_add_raw(&in->builder, byte, is_first)
                      : glowi_init_add_byte(&in->builder, byte, mark);
}

static bool take_text(glowi_words *line, const char *text)
{
    size_t length = strlen(text);
    bool is_there = (size_t)(line->end - line->start) >= length && memcmp(line->start, text, length) == 0;
    line->start += is_there ? length : 0;
    return is_there;
}

/* Skips spaces, comments and C's punctuation. False at the end of the line. */
static bool find_token(init_reader *in)
{
    glowi_words *line = &in->text->line;
    for (glowi_reader_skip_spaces(in->text); line->start < line->end; glowi_reader_skip_spaces(in->text)) {
        if (in->comment_line && take_text(line, "*/"))
            in->comment_line = 0;
        else if (in->comment_line || (*line->start && strchr(",;{}", *line->start)))
            line->start++;
        else if (take_text(line, "/*"))
            in->comment_line = in->text->line_number;
        else if (take_text(line, "//") || take_text(line, "#"))
            line->start = line->end;
        else
            return true;
    }
    return false;
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static bool is_name_character(char character)
{
    return is_digit(character) || (character >= 'a' && character <= 'z') ||
           (character >= 'A' && character <= 'Z') || character == '_' || character == '.';
}

/* A number or a name, or else the rest of the line. */
static glowi_words take_token(glowi_words *line)
{
    glowi_words token = {line->start, line->start};
    while (token.end < line->end && is_name_character(*token.end))
        token.end++;
    if (token.end == token.start)
        token.end = line->end;
    line->start = token.end;
    return token;
}

/* Whether a token is written as 0xAE. */
static bool read_c_byte(glowi_words token, int *byte)
{
    bool has_prefix =
        token.end - token.start > 2 && glowi_words_equal((glowi_words){token.start, token.start + 2}, "0x");
    return has_prefix && glowi_words_take_number(&token, UINT8_MAX, byte) && token.start == token.end;
}

/* Whether it is written as AE or AEh. */
static bool read_bare_byte(glowi_words token, int *byte)
{
    if (token.end - token.start != (glowi_words_end_with(token, "h") ? 3 : 2))
        return false;
    int high = glowi_hex_digit(token.start[0]), low = glowi_hex_digit(token.start[1]);
    *byte = 16 * high + low;
    return high >= 0 && low >= 0;
}

/* The next character on the line that is no space, or 0. */
static char peek(const init_reader *in)
{
    glowi_reader_skip_spaces(in->text);
    if (in->text->line.start == in->text->line.end)
        return '\0';
    return *in->text->line.start;
}

static bool is_followed_by_c_byte(const init_reader *in)
{
    glowi_words rest = in->text->line;
    if (!take_text(&rest, ","))
        return false;
    while (take_text(&rest, " "))
        continue;
    return take_text(&rest, "0x") || take_text(&rest, "0X");
}

/* Among C's bytes, 63 is decimal. Taking it for hex would set the panel up wrongly, with no sign of why. */
static bool could_be_decimal(const init_reader *in, glowi_words token)
{
    while (token.start < token.end && is_digit(*token.start))
        token.start++;
    if (token.start < token.end)
        return false;
    char next = peek(in);
    bool continues_c =
        in->c_line == in->text->line_number || in->builder.arguments_due || (next && strchr(",;}/", next));
    return in->call.function.start || (in->c_line && continues_c) || is_followed_by_c_byte(in);
}

static glow_status refuse_call(const init_reader *in, glowi_words function)
{
    return GLOWI_READER_FAIL(
        in->text,
        "cannot tell what %.*s() sends: write its opcode and arguments, or delay(MILLISECONDS) "
        "if it waits, or remove it if it only resets or clears",
        GLOWI_QUOTE(function));
}

/* Reads the rest of a call such as delay(100) or time.sleep(0.1). `unit` is in microseconds. */
static glow_status read_delay(init_reader *in, glowi_words function, unsigned unit)
{
    enum { MOST_UNITS = 1000000000 };
    glowi_words *line = &in->text->line;
    int whole = 0;
    bool is_number = peek(in) && glowi_words_take_number(line, MOST_UNITS, &whole);
    uint64_t microseconds = (uint64_t)whole * unit;
    if (take_text(line, "."))
        for (unsigned place = unit / 10; line->start < line->end && is_digit(*line->start); place /= 10)
            microseconds += (uint64_t)place * (unsigned)(*line->start++ - '0');
    if (!is_number || peek(in) != ')')
        return GLOWI_READER_FAIL(in->text, "%.*s() needs a plain number, as in delay(100)",
                                 GLOWI_QUOTE(function));
    line->start++;
    return glowi_init_add_delay(&in->builder, microseconds);
}

static glow_status start_call(init_reader *in, glowi_words function)
{
    unsigned unit = in->is_raw ? 0 : glowi_name_delay_unit(function);
    if (unit)
        return read_delay(in, function, unit);
    if (glowi_name_hides_bytes(function))
        return refuse_call(in, function);
    in->call.function = function;
    in->call.byte_count = 0;
    in->call.flag_count = 0;
    in->call.mark = glowi_name_mark_of_function(function);
    return GLOW_OK;
}

static bool is_same(glowi_words a, glowi_words b)
{
    return a.start && a.end - a.start == b.end - b.start &&
           memcmp(a.start, b.start, (size_t)(a.end - a.start)) == 0;
}

/* OLED_CMD in write(OLED_CMD, 0xAE) is a flag, but PUMP_CMD in write(PUMP_CMD, 0x14) is a macro for an
 * opcode. No opcode follows its arguments, so a name that ends in CMD after the bytes is always a flag. */
static glow_status read_flag(init_reader *in, glowi_byte_mark mark, glowi_words prefix)
{
    bool follows_bytes = mark == GLOWI_MARKED_COMMAND && in->call.byte_count;
    if (in->call.flag_count++ ||
        !(follows_bytes || glowi_name_is_general(prefix) || is_same(in->flag_prefix, prefix)))
        return refuse_call(in, in->call.function);
    in->flag_prefix = prefix;
    in->call.mark = mark;
    return GLOW_OK;
}

static glow_status end_call(init_reader *in)
{
    call *ended = &in->call;
    if (!ended->byte_count)
        return refuse_call(in, ended->function);
    bool has_later_opcode = false;
    for (size_t i = 0; i < ended->byte_count; i++) {
        /* In command(0xA0, 0x14, 0x11), only the first byte is surely an opcode. */
        glowi_byte_mark mark = i && ended->mark == GLOWI_MARKED_COMMAND ? GLOWI_UNMARKED : ended->mark;
        has_later_opcode |= i && !in->builder.arguments_due;
        if (add_byte(in, ended->bytes[i], mark))
            return GLOW_ERROR_FORMAT;
    }
    /* In i2c_write(0x00, 0x81), the next call's 00 would become the argument of 81. */
    if (has_later_opcode && in->builder.arguments_due)
        return GLOWI_READER_FAIL(in->text,
                                 "%.*s() ends inside a later command than it began: remove any address, "
                                 "control byte or flag from it",
                                 GLOWI_QUOTE(ended->function));
    ended->function = (glowi_words){0};
    return GLOW_OK;
}

static glow_status hold_byte(init_reader *in, int byte)
{
    if (in->call.byte_count == sizeof in->call.bytes)
        return GLOWI_READER_FAIL(in->text, "the set-up is over %zu bytes: leave out any pixels",
                                 sizeof in->call.bytes);
    in->call.bytes[in->call.byte_count++] = (uint8_t)byte;
    return GLOW_OK;
}

static glow_status read_token(init_reader *in, glowi_words token)
{
    bool is_in_call = in->call.function.start;
    int byte = 0;
    if (read_c_byte(token, &byte)) {
        in->c_line = in->text->line_number;
        return is_in_call ? hold_byte(in, byte) : add_byte(in, byte, GLOWI_UNMARKED);
    }
    if (could_be_decimal(in, token))
        return GLOWI_READER_FAIL(
            in->text,
            "%.*s may be decimal here: write it in hex with 0x, or remove it if it is a flag or a count",
            GLOWI_QUOTE(token));
    if (!is_in_call && read_bare_byte(token, &byte)) {
        in->c_line = 0;
        return add_byte(in, byte, GLOWI_UNMARKED);
    }
    glowi_words prefix = {0};
    glowi_byte_mark mark = glowi_name_mark_of_flag(token, &prefix);
    if (is_in_call && mark)
        return read_flag(in, mark, prefix);
    if (!is_in_call && !is_digit(*token.start) && peek(in) == '(') {
        in->text->line.start++;
        return start_call(in, token);
    }
    return GLOWI_READER_FAIL(in->text,
                             "\"%.*s\" is not a byte: write AE or 0xAE, and close the block with \"end\"",
                             GLOWI_QUOTE(token));
}

/* Takes the line's first word if it is that keyword. */
static bool take_keyword(init_reader *in, const char *keyword)
{
    glowi_words line = in->text->line;
    if (!in->comment_line && glowi_words_equal(glowi_reader_take_word(in->text), keyword))
        return true;
    in->text->line = line;
    return false;
}

/* Whether what follows "# if" or "# else" reads as a sentence: two words, as in "# if in doubt". */
static bool is_sentence(const init_reader *in)
{
    if (!is_name_character(peek(in)) || glowi_words_equal(take_token(&in->text->line), "defined"))
        return false;
    return is_name_character(peek(in)) || peek(in) == ',';
}

/* Taken for comments, C's conditionals would let the bytes of every branch through. */
static bool is_conditional(const init_reader *in)
{
    static const char *const directives[] = {"if", "else", "ifdef", "ifndef", "elif", "endif"};
    enum { ENGLISH_WORDS = 2 };
    if (in->comment_line || peek(in) != '#')
        return false;
    glowi_words line = in->text->line;
    in->text->line.start++;
    glowi_reader_skip_spaces(in->text);
    glowi_words word = take_token(&in->text->line);
    bool is_spaced = word.start > line.start + 1;
    bool is_directive = false;
    for (size_t i = 0; i < GLOWI_COUNT(directives); i++)
        if (glowi_words_equal(word, directives[i]))
            is_directive = !is_spaced || i >= ENGLISH_WORDS || (*word.start >= 'a' && !is_sentence(in));
    in->text->line = line;
    return is_directive;
}

static glow_status read_line(init_reader *in)
{
    if (is_conditional(in))
        return GLOWI_READER_FAIL(in->text, "cannot choose between the branches of an #if: keep the one for "
                                           "your panel, and remove the rest");
    in->has_line_byte = false;
    in->is_raw = take_keyword(in, "raw");
    glow_status status = in->is_raw ? glowi_init_end_command(&in->builder) : GLOW_OK;
    while (!status && find_token(in))
        status = in->call.function.start && take_text(&in->text->line, ")")
                     ? end_call(in)
                     : read_token(in, take_token(&in->text->line));
    return status;
}

glow_status glowi_reader_take_init(glowi_module_reader *reader)
{
    init_reader in = {.text = reader,
                      .builder = {.text = reader, .chip = glowi_module_controller(&reader->file->module)}};
    int first_line = reader->line_number;
    while (!take_keyword(&in, "end")) {
        if (read_line(&in))
            return GLOW_ERROR_FORMAT;
        if (glowi_reader_next_line(reader))
            continue;
        reader->line_number = in.comment_line ? in.comment_line : first_line;
        return GLOWI_READER_FAIL(reader, "%s",
                                 in.comment_line ? "this comment has no */" : "init has no \"end\"");
    }
    if (in.call.function.start && end_call(&in))
        return GLOW_ERROR_FORMAT;
    if (!reader->file->module.init_size)
        return GLOWI_READER_FAIL(reader, "init is empty: take its commands from the module's datasheet");
    return glowi_init_end_command(&in.builder);
}
