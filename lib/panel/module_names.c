/* What the names in vendors' C code say about the numbers beside them. */
#include "lib/base/array.h"
#include "lib/panel/module_init.h"

bool glowi_words_end_with(glowi_words word, const char *end)
{
    size_t length = strlen(end);
    return (size_t)(word.end - word.start) >= length &&
           glowi_words_equal((glowi_words){word.end - length, word.end}, end);
}

static bool contains(glowi_words word, const char *part)
{
    for (; word.end > word.start; word.end--)
        if (glowi_words_end_with(word, part))
            return true;
    return false;
}

static bool is_wait(glowi_words function)
{
    return contains(function, "delay") || contains(function, "dly") || contains(function, "sleep") ||
           contains(function, "wait");
}

unsigned glowi_name_delay_unit(glowi_words function)
{
    enum { MICROSECOND = 1, MILLISECOND = 1000, SECOND = 1000000 };
    static const struct {
        const char *name;
        unsigned unit;
    } functions[] =
        {
            {"delay", MILLISECOND},  {"HAL_Delay", MILLISECOND}, {"U8X8_DLY", MILLISECOND},
            {"mdelay", MILLISECOND}, {"msleep", MILLISECOND},    {"udelay", MICROSECOND},
            {"usleep", MICROSECOND}, {"time.sleep", SECOND},
        },
      endings[] = {
          {"ms", MILLISECOND},
          {"milliseconds", MILLISECOND},
          {"us", MICROSECOND},
          {"microseconds", MICROSECOND},
      };
    for (size_t i = 0; i < GLOWI_COUNT(functions); i++)
        if (glowi_words_equal(function, functions[i].name))
            return functions[i].unit;
    for (size_t i = 0; i < GLOWI_COUNT(endings) && is_wait(function); i++) {
        if (!glowi_words_end_with(function, endings[i].name))
            continue;
        /* Delay10ms(5) counts in tens. */
        char before = *(function.end - strlen(endings[i].name) - 1);
        return before >= '0' && before <= '9' ? 0 : endings[i].unit;
    }
    return 0;
}

bool glowi_name_hides_bytes(glowi_words function)
{
    return is_wait(function) || contains(function, "set") || contains(function, "clear") ||
           contains(function, "fill");
}

glowi_byte_mark glowi_name_mark_of_function(glowi_words function)
{
    bool says_data = contains(function, "data") || glowi_words_end_with(function, "dat");
    bool says_command = contains(function, "cmd") || contains(function, "command") ||
                        contains(function, "instruction") || glowi_words_end_with(function, "com") ||
                        glowi_words_end_with(function, "reg");
    return says_data == says_command ? GLOWI_UNMARKED : says_data ? GLOWI_MARKED_DATA : GLOWI_MARKED_COMMAND;
}

glowi_byte_mark glowi_name_mark_of_flag(glowi_words flag, glowi_words *prefix)
{
    static const struct {
        const char *ending;
        glowi_byte_mark mark;
    } flags[] = {
        {"cmd", GLOWI_MARKED_COMMAND}, {"command", GLOWI_MARKED_COMMAND}, {"data", GLOWI_MARKED_DATA}};
    for (size_t i = 0; i < GLOWI_COUNT(flags); i++) {
        if (glowi_words_end_with(flag, flags[i].ending)) {
            *prefix = (glowi_words){flag.start, flag.end - strlen(flags[i].ending)};
            return flags[i].mark;
        }
    }
    return GLOWI_UNMARKED;
}

static bool is_general_word(glowi_words word)
{
    static const char *const words[] = {"",      "oled", "lcd",  "disp", "display", "ssd",
                                        "spi",   "iic",  "dc",   "mode", "type",    "is",
                                        "write", "wr",   "send", "k",    "ctrl",    "control"};
    for (size_t i = 0; i < GLOWI_COUNT(words); i++)
        if (glowi_words_equal(word, words[i]))
            return true;
    /* A name with a digit is a chip's, or I2C. */
    for (; word.start < word.end; word.start++)
        if (*word.start >= '0' && *word.start <= '9')
            return true;
    return false;
}

bool glowi_name_is_general(glowi_words prefix)
{
    while (prefix.start < prefix.end) {
        glowi_words word = {prefix.start, prefix.start};
        while (word.end < prefix.end && *word.end != '_' && *word.end != '.')
            word.end++;
        if (!is_general_word(word))
            return false;
        prefix.start = word.end + (word.end < prefix.end);
    }
    return true;
}
