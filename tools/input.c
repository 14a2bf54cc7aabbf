#include "tools/input.h"
#include "lib/base/bom.h"
#include "tools/system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { WIDEST_UNIT = 4, CHUNK = 65536 };
/* In milliseconds. The news of a write may come a moment after its bytes, so a line is only taken for
 * abandoned after a silence. */
enum { SILENCE = 20, PATH_CHECK_PERIOD = 500 };

/* Text within the limit takes no more than this in any encoding, with its byte-order mark. */
#define MAX_ENCODED_BYTES ((size_t)WIDEST_UNIT * (GLOW_MAX_TEXT_BYTES + 1))

const cli_option cli_input_options[] = {
    {"file", "PATH", .help = "Read the text from a file; - is standard input"},
    {"encoding", "NAME",
     .help = "The text's encoding, such as windows-1252, shift_jis, gbk or euc-kr. Default: UTF-8, or what a "
             "byte-order mark says"},
    {0},
};

struct cli_input {
    const char *path, *name;
    int descriptor;
    bool has_ended;

    /* Only after cli_input_outlast_writers. */
    bool is_fifo;
    int writers;          /* From cli_watch_writers, or -1. */
    bool has_writer_left; /* The last thing that a writer did was to close the FIFO. */
    bool is_held_open;    /* Only one writer has ended, and not the stream. */
    uint64_t identity, read_time, path_check_time;

    const char *given_encoding;
    const char *encoding; /* That, or what a byte-order mark says. NULL for UTF-8. */
    bool knows_encoding;  /* The start of the stream has been checked for a byte-order mark. */
    size_t unit_size;     /* Records end only between code units. */
    bool splits_at_nul;
    char line_feed[WIDEST_UNIT], carriage_return[WIDEST_UNIT];

    bool follows_carriage_return;
    bool is_skipping; /* The rest of a record that is too long. */
    size_t record_number;
    char place[512];

    size_t start, scanned, end; /* The record in progress, how far its ending was sought, and all read. */
    char bytes[MAX_ENCODED_BYTES + CHUNK + WIDEST_UNIT];
};

static cli_status refuse_bytes(const char *place, const glow_error *error)
{
    if (error->status == GLOW_ERROR_ARGUMENT)
        return cli_usage("--encoding: %s", error->message);
    return cli_fail("%s: %s%s", place, error->message,
                    error->status == GLOW_ERROR_FORMAT ? " (give the right one with --encoding NAME)" : "");
}

static cli_status decode(const char *bytes, size_t size, const char *encoding, const char *place,
                         cli_string *text)
{
    glow_error error;
    text->bytes = glow_text_decode(bytes, size, encoding, &text->length, &error);
    return text->bytes ? CLI_DONE : refuse_bytes(place, &error);
}

static bool decodes_to(const char *unit, size_t size, const char *encoding, const char *expected)
{
    size_t length;
    char *text = glow_text_decode(unit, size, encoding, &length, NULL);
    bool matches = text && length == 1 && *text == *expected;
    glow_text_free(text);
    return matches;
}

/* Learns how the encoding writes a line feed, by trying each way: ASCII, EBCDIC, UTF-16 and UTF-32. */
static void set_encoding(cli_input *input, const char *encoding)
{
    static const struct {
        size_t size;
        char line_feed[WIDEST_UNIT], carriage_return[WIDEST_UNIT];
    } forms[] = {
        {1, "\n", "\r"},     {1, "\x25", "\r"}, {2, "\n", "\r"},
        {2, "\0\n", "\0\r"}, {4, "\n", "\r"},   {4, "\0\0\0\n", "\0\0\0\r"},
    };
    size_t i = CLI_COUNT(forms) - 1;
    while (i > 0 && !decodes_to(forms[i].line_feed, forms[i].size, encoding, "\n"))
        i--;
    input->encoding = encoding;
    input->unit_size = forms[i].size;
    memcpy(input->line_feed, forms[i].line_feed, WIDEST_UNIT);
    memcpy(input->carriage_return, forms[i].carriage_return, WIDEST_UNIT);
}

/* In UTF-16 and UTF-32, '=' and '{' come with a zero byte. */
static bool is_line_of_single_bytes(const char *bytes)
{
    size_t length = strcspn(bytes, "\n");
    return bytes[length] == '\n' && strcspn(bytes, "={") < length;
}

/* Looks at the start of a record. Only a writer's first has a byte-order mark, so the stream remembers it;
 * the decoder drops the mark itself. Returns false if too little has come to tell. */
static bool find_encoding(cli_input *input)
{
    if (input->knows_encoding && !input->is_fifo)
        return true;
    const char *bytes = input->bytes + input->start;
    size_t size = input->end - input->start;
    if (size < WIDEST_UNIT && !input->has_ended &&
        ((unsigned char)*bytes >= 0xEF || memcmp(bytes, "\0\0\xFE", size) == 0))
        return false;
    const glowi_bom *mark = glowi_find_bom(bytes, size);
    if (mark->length)
        set_encoding(input, mark->unit == 1 ? NULL : mark->encoding);
    else if (input->unit_size > 1 && input->encoding != input->given_encoding &&
             is_line_of_single_bytes(bytes))
        set_encoding(input, input->given_encoding);
    return input->knows_encoding = true;
}

/* Whether the FIFO's last writer is gone, though others may hold it open, and has left a line unfinished. */
static bool is_line_abandoned(cli_input *input)
{
    cli_follow_writers(input->writers, &input->has_writer_left);
    return input->has_writer_left && input->start < input->end && cli_now() >= input->read_time + SILENCE;
}

/* Reads what has come by the deadline. False if the stream failed. */
static bool fill(cli_input *input, uint64_t deadline)
{
    bool is_watching = input->writers >= 0 && input->start < input->end;
    uint64_t check_time = is_watching ? cli_now() + SILENCE : CLI_NEVER;
    if (!cli_wait(input->descriptor, check_time < deadline ? check_time : deadline)) {
        input->has_ended = is_watching && is_line_abandoned(input);
        input->is_held_open = input->has_ended;
        return true;
    }
    if (input->start > 0) {
        memmove(input->bytes, input->bytes + input->start, input->end - input->start);
        input->scanned -= input->start;
        input->end -= input->start;
        input->start = 0;
    }
    long count = cli_read_input(input->descriptor, input->bytes + input->end, CHUNK);
    if (count < 0 && errno != EAGAIN) {
        cli_warn("cannot read %s: %s", input->name, strerror(errno));
        return false;
    }
    input->has_ended = count == 0;
    input->end += count > 0 ? (size_t)count : 0;
    input->bytes[input->end] = '\0';
    if (input->writers >= 0) {
        input->read_time = cli_now();
        cli_follow_writers(input->writers, &input->has_writer_left);
    }
    return true;
}

static bool is_too_long(const cli_input *input)
{
    return input->end - input->start >
           (input->encoding ? MAX_ENCODED_BYTES : GLOW_MAX_TEXT_BYTES + WIDEST_UNIT);
}

static cli_status refuse_length(const char *place)
{
    return cli_fail("%s: the text is over the limit of %d bytes (1 MiB)", place, GLOW_MAX_TEXT_BYTES);
}

cli_status cli_input_open(const cli_args *args, cli_input **opened)
{
    const char *encoding = cli_text(args, "encoding", NULL);
    cli_string probe;
    cli_status status = decode("", 0, encoding, "--encoding", &probe);
    glow_text_free(probe.bytes);
    if (status)
        return status;

    cli_input *input = calloc(1, sizeof *input);
    if (!input)
        return cli_fail("out of memory");
    const char *path = input->path = cli_text(args, "file", "-");
    input->name = strcmp(path, "-") == 0 ? "standard input" : path;
    input->descriptor = cli_open_input(path);
    if (input->descriptor < 0) {
        cli_warn("cannot open %s: %s", path, strerror(errno));
        free(input);
        return CLI_FAILED;
    }
    input->writers = -1;
    input->splits_at_nul = cli_has(args, "z");
    input->given_encoding = encoding;
    set_encoding(input, encoding);
    *opened = input;
    return CLI_DONE;
}

void cli_input_close(cli_input *input)
{
    if (input && input->descriptor >= 0)
        cli_close_input(input->descriptor);
    if (input && input->writers >= 0)
        cli_close_input(input->writers);
    free(input);
}

void cli_input_outlast_writers(cli_input *input)
{
    input->is_fifo = cli_is_named_fifo(input->descriptor, input->path);
    if (!input->is_fifo)
        return;
    input->identity = cli_fifo_identity(input->path);
    input->writers = cli_watch_writers(input->descriptor);
}

static bool is_fifo_by_path(const cli_input *input)
{
    return input->is_fifo && strcmp(input->path, "-") != 0;
}

/* Each writer starts afresh, with its own byte-order mark and its own first line. */
static void start_afresh(cli_input *input)
{
    input->has_ended = input->knows_encoding = input->follows_carriage_return = input->is_skipping = false;
    input->is_held_open = false;
    input->start = input->scanned = input->end = input->record_number = 0;
    if (input->encoding != input->given_encoding)
        set_encoding(input, input->given_encoding);
}

/* The new descriptor is opened before the old is closed, so that no writer ever finds the FIFO unread. While
 * there is no FIFO at the path, there is no descriptor. */
static void reopen_fifo(cli_input *input)
{
    int next = cli_open_input(input->path);
    if (next >= 0 && !cli_is_named_fifo(next, input->path)) {
        cli_close_input(next);
        next = -1;
    }
    if (input->descriptor >= 0)
        cli_close_input(input->descriptor);
    input->descriptor = next;
}

/* A FIFO that is deleted and made again is another file, which must be opened and watched anew. */
static void follow_path(cli_input *input)
{
    uint64_t now = cli_now();
    if (now - input->path_check_time < PATH_CHECK_PERIOD)
        return;
    input->path_check_time = now;
    uint64_t identity = cli_fifo_identity(input->path);
    if (!identity || (identity == input->identity && input->descriptor >= 0))
        return;
    input->identity = identity;
    reopen_fifo(input);
    start_afresh(input);
    if (input->writers >= 0)
        cli_close_input(input->writers);
    input->writers = input->descriptor >= 0 ? cli_watch_writers(input->descriptor) : -1;
}

/* At the end of what a writer wrote. */
static cli_event end_writer(cli_input *input)
{
    if (!input->is_held_open && !is_fifo_by_path(input))
        return CLI_END;
    if (!input->is_held_open)
        reopen_fifo(input);
    start_afresh(input);
    return CLI_WRITER_LEFT;
}

static cli_status read_all(cli_input *input, cli_string *text)
{
    while (!input->has_ended) {
        if (!fill(input, CLI_NEVER))
            return CLI_FAILED;
        find_encoding(input);
        if (is_too_long(input))
            return refuse_length(input->name);
    }
    return decode(input->bytes, input->end, input->encoding, input->name, text);
}

cli_status cli_read_text(const cli_args *args, cli_string *text)
{
    if (args->operand_count > 0)
        return decode(args->operands[0], strlen(args->operands[0]), cli_text(args, "encoding", NULL), "TEXT",
                      text);
    if (!cli_has(args, "file") && cli_is_terminal(stdin))
        return cli_usage("there is no text: give it as an argument, with --file PATH, or through a pipe");
    cli_input *input = NULL;
    cli_status status = cli_input_open(args, &input);
    if (!status)
        status = read_all(input, text);
    cli_input_close(input);
    return status;
}

const char *cli_input_place(cli_input *input)
{
    snprintf(input->place, sizeof input->place, "%.400s, %s %lu", input->name,
             input->splits_at_nul ? "record" : "line", (unsigned long)input->record_number);
    return input->place;
}

static bool next_unit_is(const cli_input *input, const char *unit)
{
    return memcmp(input->bytes + input->scanned, unit, input->unit_size) == 0;
}

/* A short cut for UTF-8: moves `scanned` to the next byte that may end a record, if there is one. */
static bool skip_to_utf8_ending(cli_input *input)
{
    input->scanned += strcspn(input->bytes + input->scanned, input->splits_at_nul ? "" : "\r\n");
    return input->scanned < input->end;
}

/* Moves `scanned` to the record's ending, if that has come. */
static bool find_ending(cli_input *input)
{
    static const char nul[WIDEST_UNIT];
    for (; input->scanned + input->unit_size <= input->end; input->scanned += input->unit_size) {
        if (input->scanned == input->start && !input->is_skipping && !find_encoding(input))
            return false;
        if (input->scanned + input->unit_size > input->end)
            return false;
        if (!input->encoding && !input->follows_carriage_return && !skip_to_utf8_ending(input))
            return false;
        if (input->splits_at_nul) {
            if (next_unit_is(input, nul))
                return true;
            continue;
        }
        bool completes_crlf = input->follows_carriage_return && next_unit_is(input, input->line_feed);
        input->follows_carriage_return = next_unit_is(input, input->carriage_return);
        if (completes_crlf)
            input->start += input->unit_size;
        else if (input->follows_carriage_return || next_unit_is(input, input->line_feed))
            return true;
    }
    return false;
}

/* Takes the record that runs up to `end`, and `ending` bytes after it. */
static cli_event take_record(cli_input *input, size_t end, size_t ending, cli_string *record)
{
    size_t start = input->start;
    input->start = input->scanned = end + ending;
    if (input->is_skipping) {
        input->is_skipping = false;
        return CLI_NOTHING;
    }
    input->record_number++;
    glow_error error;
    record->bytes =
        glow_text_decode(input->bytes + start, end - start, input->encoding, &record->length, &error);
    if (record->bytes)
        return CLI_RECORD;
    refuse_bytes(cli_input_place(input), &error);
    return CLI_BAD_RECORD;
}

cli_event cli_input_next(cli_input *input, uint64_t deadline, cli_string *record)
{
    for (bool has_waited = false;; has_waited = true) {
        if (find_ending(input))
            return take_record(input, input->scanned, input->unit_size, record);
        if (input->has_ended && input->start < input->end)
            return take_record(input, input->end, 0, record);
        if (input->has_ended)
            return end_writer(input);
        if (!input->is_skipping && is_too_long(input)) {
            input->is_skipping = true;
            input->record_number++;
            refuse_length(cli_input_place(input));
            return CLI_BAD_RECORD;
        }
        if (input->is_skipping)
            input->start = input->scanned;
        if (has_waited && is_fifo_by_path(input))
            follow_path(input);
        if (has_waited)
            return CLI_NOTHING;
        if (!fill(input, deadline))
            return CLI_BROKEN;
    }
}
