#include "lib/text/thai.h"

#if HAVE_THAI
#include <stdbool.h>
#include <thai/thbrk.h>
#include <unilbrk.h>

/* libthai asks that dictionaries be made and freed one at a time. Using one needs no lock. */
#if HAVE_THREADS
#include <pthread.h>
static pthread_mutex_t dictionary_lock = PTHREAD_MUTEX_INITIALIZER;
#define LOCK() pthread_mutex_lock(&dictionary_lock)
#define UNLOCK() pthread_mutex_unlock(&dictionary_lock)
#else
#define LOCK() (void)0
#define UNLOCK() (void)0
#endif

void glowi_thai_destroy(glowi_thai_dictionary *dictionary)
{
    if (!dictionary)
        return;
    LOCK();
    th_brk_delete((ThBrk *)dictionary);
    UNLOCK();
}

static bool is_thai(uint32_t codepoint)
{
    return codepoint >= 0x0E01 && codepoint <= 0x0E5B;
}

/* Marks the words in a stretch of Thai, and returns how far it got. Stretches are bounded, to keep time
 * linear. */
static size_t break_thai_words(ThBrk *dictionary, const uint32_t *text, size_t count, char *breaks)
{
    enum { LONGEST = 512 };
    thchar_t tis620[LONGEST + 1];
    size_t length = 0;
    for (; length < count && length < LONGEST && is_thai(text[length]); length++)
        tis620[length] = (thchar_t)(text[length] - 0x0E00 + 0xA0);
    tis620[length] = 0;

    int positions[LONGEST];
    int found = th_brk_find_breaks(dictionary, tis620, positions, LONGEST);
    /* The last breaks of a stretch that was cut short may be wrong, so go back over them. */
    bool is_cut = length == LONGEST && found > 8 && positions[found - 4] > LONGEST / 2;
    found -= is_cut ? 3 : 0;
    for (int i = 0; i < found; i++)
        breaks[positions[i]] = UC_BREAK_POSSIBLE;
    return is_cut ? (size_t)positions[found - 1] : length;
}

void glowi_thai_find_breaks(glowi_thai_dictionary **dictionary, const uint32_t *text, size_t count,
                            char *breaks)
{
    for (size_t i = 0; i < count;) {
        if (!is_thai(text[i])) {
            i++;
            continue;
        }
        if (!*dictionary) {
            LOCK();
            *dictionary = (glowi_thai_dictionary *)th_brk_new(NULL);
            UNLOCK();
        }
        if (!*dictionary)
            return;
        i += break_thai_words((ThBrk *)*dictionary, text + i, count - i, breaks + i);
    }
}

#else

void glowi_thai_destroy(glowi_thai_dictionary *dictionary)
{
    (void)dictionary;
}

void glowi_thai_find_breaks(glowi_thai_dictionary **dictionary, const uint32_t *text, size_t count,
                            char *breaks)
{
    (void)dictionary, (void)text, (void)count, (void)breaks;
}

#endif
