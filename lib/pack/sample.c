/* Cuts the ranges, the words and the catalogs into clusters, and notes the characters that they need. */
#include "lib/pack/build.h"

#include <unicase.h>
#include <unictype.h>
#include <unistr.h>

/* Above this many, a range's letters are not tried with each of its marks. */
enum { MOST_MARKED_LETTERS = 6000 };

static bool is_in_category(int32_t code_point, uint32_t mask)
{
    return uc_is_general_category_withtable((ucs4_t)code_point, mask);
}

/* The runtime deals with controls and line endings itself. */
static bool can_be_packed(int32_t code_point)
{
    return code_point == '\t' || !is_in_category(code_point, UC_CATEGORY_MASK_Cc | UC_CATEGORY_MASK_Cs |
                                                                 UC_CATEGORY_MASK_Zl | UC_CATEGORY_MASK_Zp);
}

static void want(glowi_build *build, int32_t code_point, glowi_want how)
{
    int32_t *wanted = glowi_list_at(&build->store, &build->wanted, (size_t)code_point);
    *wanted = GLOWI_MAX(*wanted, (int32_t)how);
}

/* Notes a code point and its parts, and returns how many parts it has. */
static size_t take_apart(glowi_build *build, int32_t code_point, glowi_want how, int32_t parts[3])
{
    size_t count = glowi_pack_decompose(code_point, parts);
    want(build, code_point, how);
    for (size_t i = 0; i < count; i++)
        want(build, parts[i], how);
    return count;
}

int32_t glowi_pack_add_cluster(glowi_build *build, glowi_slice cluster)
{
    int32_t number = glowi_set_add(&build->store, &build->clusters, cluster);
    *glowi_list_at(&build->store, &build->first_users, (size_t)number) = 0;
    return number;
}

static void add_code_point(glowi_build *build, int32_t code_point, glowi_want how)
{
    int32_t parts[3];
    if (!can_be_packed(code_point))
        return;
    size_t count = take_apart(build, code_point, how, parts);
    glowi_pack_add_cluster(build, (glowi_slice){parts, count});
}

/* The same rule as the runtime's. */
bool glowi_pack_continues_cluster(glowi_build *build, glowi_slice cluster, int32_t code_point)
{
    int32_t flags = glowi_pack_flags_of(build, code_point);
    if (flags & EXTENDS)
        return true;
    size_t last = cluster.count - 1;
    while (last && cluster.items[last] == GLOWI_ZERO_WIDTH_JOINER)
        last--;
    return flags & JOINS_BEFORE && glowi_pack_flags_of(build, cluster.items[last]) & STACKS;
}

/* A flag is two letters, and a family is several people with joiners between them. */
static bool continues_emoji(glowi_slice cluster, int32_t code_point)
{
    enum { FIRST_FLAG_LETTER = 0x1F1E6, LAST_FLAG_LETTER = 0x1F1FF };
    int32_t last = cluster.items[cluster.count - 1];
    if (code_point >= FIRST_FLAG_LETTER && code_point <= LAST_FLAG_LETTER)
        return cluster.count == 1 && last >= FIRST_FLAG_LETTER && last <= LAST_FLAG_LETTER;
    return last == GLOWI_ZERO_WIDTH_JOINER && is_in_category(code_point, UC_CATEGORY_MASK_S) &&
           is_in_category(cluster.items[0], UC_CATEGORY_MASK_S);
}

static void end_cluster(glowi_build *build, glowi_slice cluster, int32_t language)
{
    glowi_store *store = &build->store;
    int32_t known_count = glowi_set_count(&build->clusters), number;
    if (language < 0) {
        number = glowi_pack_add_cluster(build, cluster);
        ++*glowi_list_at(store, &build->cluster_counts, (size_t)number);
    } else {
        number = glowi_set_add(store, &build->clusters, cluster);
        glowi_set_add(store, &build->uses, GLOWI_SLICE(number, language));
        if (number == known_count)
            *glowi_list_at(store, &build->first_users, (size_t)number) = language + 1;
    }
    glowi_list_push(store, &build->words, number);
}

void glowi_pack_add_sample(glowi_build *build, const char *text, size_t length, int32_t language)
{
    int32_t held[GLOWI_LONGEST_UNIT];
    glowi_slice cluster = {held, 0};
    for (size_t at = 0; at <= length;) {
        ucs4_t code_point = '\n';
        at += at < length ? (size_t)u8_mbtouc(&code_point, (const uint8_t *)text + at, length - at) : 1;
        int32_t parts[3];
        size_t count = can_be_packed((int32_t)code_point) && code_point != ' '
                           ? take_apart(build, (int32_t)code_point, GLOWI_WANTED, parts)
                           : 0;
        if (cluster.count && (!count || cluster.count + count > GLOWI_COUNT(held) ||
                              !(glowi_pack_continues_cluster(build, cluster, parts[0]) ||
                                continues_emoji(cluster, parts[0])))) {
            end_cluster(build, cluster, language);
            cluster.count = 0;
            if (!count)
                glowi_list_push(&build->store, &build->words, -1);
        }
        for (size_t i = 0; i < count; i++)
            held[cluster.count++] = parts[i];
    }
}

static void add_range(glowi_build *build, int32_t first, int32_t last, glowi_want how)
{
    for (int32_t code_point = first; code_point <= last; code_point++)
        if (!is_in_category(code_point, UC_CATEGORY_MASK_Cn))
            add_code_point(build, code_point, how);
}

/* The blocks of Hebrew and Arabic are mostly for chanting and for other languages. With all their marks on
 * all their letters, a pack would be five times the size. */
static bool is_in_daily_use(int32_t code_point)
{
    static const int32_t persian[] = {0x067E, 0x0686, 0x0698, 0x06A9, 0x06AF, 0x06CC};
    for (size_t i = 0; i < GLOWI_COUNT(persian); i++)
        if (code_point == persian[i])
            return true;
    return code_point >= 0x0700 || (code_point >= 0x05B0 && code_point <= 0x05EA) ||
           (code_point >= 0x0621 && code_point <= 0x063A) || (code_point >= 0x0641 && code_point <= 0x0654);
}

/* With no sample to go by, each letter gets each mark of its block. */
static void add_marked_letters(glowi_build *build, int32_t first, int32_t last)
{
    glowi_list *pairs = &build->key;
    pairs->count = 0;
    for (int32_t mark = first; mark <= last && pairs->count / 2 <= MOST_MARKED_LETTERS; mark++) {
        hb_script_t script = mark >> 8 == 0x06 ? HB_SCRIPT_ARABIC : glowi_pack_script_of(mark);
        if (script == HB_SCRIPT_HANGUL || script == HB_SCRIPT_COMMON || !is_in_daily_use(mark) ||
            !(glowi_pack_flags_of(build, mark) & EXTENDS))
            continue;
        const int32_t rest = script == HB_SCRIPT_ARABIC ? 0xFF : 0x7F;
        for (int32_t letter = GLOWI_MAX(first, mark & ~rest); letter <= GLOWI_MIN(last, mark | rest);
             letter++)
            if (is_in_category(letter, UC_CATEGORY_MASK_Lo) && is_in_daily_use(letter) &&
                !(glowi_pack_flags_of(build, letter) & EXTENDS))
                glowi_list_append(&build->store, pairs, GLOWI_SLICE(letter, mark));
    }
    for (size_t i = 0; i < pairs->count && pairs->count / 2 <= MOST_MARKED_LETTERS; i += 2) {
        int32_t parts[6];
        size_t count = glowi_pack_decompose(pairs->items[i], parts);
        count += glowi_pack_decompose(pairs->items[i + 1], parts + count);
        glowi_pack_add_cluster(build, (glowi_slice){parts, count});
    }
}

/* A sample seldom has all that a language is written with: both cases of each letter, the rarer letters, its
 * own digits, and its punctuation. */
static void add_relatives(glowi_build *build)
{
    static const struct {
        int32_t first, last; /* If the sample has a letter among these, */
        int32_t from, to;    /* these are added. */
    } families[] = {
        {0x00C0, 0x017F, 0x00C0, 0x017F}, {0x00C0, 0x017F, 0x0218, 0x021B}, {0x00C0, 0x04FF, 0x00AB, 0x00AB},
        {0x00C0, 0x04FF, 0x00BB, 0x00BB}, {0x0386, 0x03CE, 0x0386, 0x03CE}, {0x0400, 0x045F, 0x0400, 0x045F},
        {0x05D0, 0x05EA, 0x05B0, 0x05F4}, {0x0621, 0x064A, 0x060C, 0x060C}, {0x0621, 0x064A, 0x061B, 0x063A},
        {0x0621, 0x064A, 0x0640, 0x0654}, {0x0621, 0x064A, 0x0660, 0x066C}, {0x06CC, 0x06CC, 0x06F0, 0x06F9},
        {0x0900, 0x09FF, 0x0964, 0x0965}, {0x0900, 0x097F, 0x0901, 0x0970}, {0x0980, 0x09FF, 0x0981, 0x09F3},
        {0x0A00, 0x0A7F, 0x0A01, 0x0A75}, {0x0A80, 0x0AFF, 0x0A81, 0x0AEF}, {0x0B00, 0x0B7F, 0x0B01, 0x0B71},
        {0x0B80, 0x0BFF, 0x0B82, 0x0BEF}, {0x0C00, 0x0C7F, 0x0C01, 0x0C6F}, {0x0C80, 0x0CFF, 0x0C82, 0x0CEF},
        {0x0D00, 0x0D7F, 0x0D02, 0x0D7F}, {0x0E00, 0x0E7F, 0x0E01, 0x0E5B}, {0x0E80, 0x0EFF, 0x0E81, 0x0EDD},
        {0x1000, 0x104F, 0x1000, 0x104F}, {0x1780, 0x17FF, 0x1780, 0x17E9}, {0x0041, 0x17FF, 0x2013, 0x2014},
        {0x0041, 0x17FF, 0x2018, 0x2019}, {0x0041, 0x17FF, 0x201C, 0x201E}, {0x0041, 0x17FF, 0x2026, 0x2026},
        {0x0041, 0x17FF, 0x00A0, 0x00A0},
    };
    bool is_needed[GLOWI_COUNT(families)] = {false};
    for (int32_t code_point = 0, end = (int32_t)build->wanted.count; code_point < end; code_point++) {
        if (build->wanted.items[code_point] != GLOWI_WANTED ||
            !is_in_category(code_point, UC_CATEGORY_MASK_L))
            continue;
        for (size_t i = 0; i < GLOWI_COUNT(families); i++)
            is_needed[i] |= code_point >= families[i].first && code_point <= families[i].last;
        if (uc_toupper((ucs4_t)code_point) != uc_tolower((ucs4_t)code_point)) {
            add_code_point(build, (int32_t)uc_toupper((ucs4_t)code_point), GLOWI_IF_AT_HAND);
            add_code_point(build, (int32_t)uc_tolower((ucs4_t)code_point), GLOWI_IF_AT_HAND);
        }
    }
    for (size_t i = 0; i < GLOWI_COUNT(families); i++)
        if (is_needed[i])
            add_range(build, families[i].from, families[i].to, GLOWI_IF_AT_HAND);
}

void glowi_pack_read_sample(glowi_build *build)
{
    const glow_pack *pack = build->pack;
    add_code_point(build, ' ', GLOWI_WANTED);
    add_code_point(build, '\t', GLOWI_WANTED);
    if (pack->words.count) {
        glowi_pack_add_sample(build, pack->words.items, pack->words.count, -1);
        add_relatives(build);
    }
    for (size_t i = 0; i < pack->ranges.count; i++) {
        int32_t first = (int32_t)pack->ranges.items[i].first, last = (int32_t)pack->ranges.items[i].last;
        add_range(build, first, last, GLOWI_WANTED);
        add_marked_letters(build, first, last);
    }
    glowi_pack_sample_messages(build);
    if (pack->words.count || build->has_arguments)
        add_range(build, '!', '~', GLOWI_WANTED);
}
