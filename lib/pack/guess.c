/* Adds the likeliest clusters that the words lack.
 *
 * No sample has every consonant group with every vowel. So the clusters that it does have train a small
 * model of which character comes next, and the clusters that the model finds most probable are packed too. */
#include "lib/pack/build.h"

#include <string.h>
#include <unictype.h>

enum {
    END = -1,
    LONGEST_GUESS = 9,
    USUAL_GUESSES = 4200, /* With these, Hindi at 16 px takes about 80 kB. */
    MOST_GUESSES = 16000,
};

/* What a prediction looks at, from the vaguest to the most exact. */
enum { BY_KIND, BY_ONE, BY_TWO, BY_WHOLE, VIEW_COUNT };

typedef struct guesser {
    glowi_build *build;
    hb_script_t script;
    glowi_list letters; /* All that may come next, and END. */
    glowi_set contexts, events;
    glowi_list totals, varieties, counts;
    glowi_set found;
    double least; /* The probability that a guess must have. */
    int32_t most; /* The search stops when it has found more than this. */
} guesser;

/* Leaves what a view sees of a cluster's start in `key`, and returns its length. */
static size_t view(guesser *model, int kind, glowi_slice start, int32_t key[GLOWI_LONGEST_UNIT + 1])
{
    key[0] = kind;
    if (kind == BY_KIND) {
        key[1] = start.count ? glowi_pack_flags_of(model->build, start.items[start.count - 1]) &
                                   (EXTENDS | STACKS | IS_INVISIBLE)
                             : -1;
        return 2;
    }
    size_t count = kind == BY_WHOLE ? start.count : GLOWI_MIN((size_t)kind, start.count);
    memcpy(key + 1, start.items + start.count - count, count * sizeof *key);
    return count + 1;
}

static void learn(guesser *model, glowi_slice cluster, int32_t weight)
{
    glowi_store *store = &model->build->store;
    for (size_t length = 0; length <= cluster.count; length++) {
        for (int kind = 0; kind < VIEW_COUNT; kind++) {
            int32_t key[GLOWI_LONGEST_UNIT + 1];
            size_t count = view(model, kind, (glowi_slice){cluster.items, length}, key);
            int32_t context = glowi_set_add(store, &model->contexts, (glowi_slice){key, count});
            int32_t next = length < cluster.count ? cluster.items[length] : END;
            int32_t event = glowi_set_add(store, &model->events, GLOWI_SLICE(context, next));
            int32_t *times = glowi_list_at(store, &model->counts, (size_t)event);
            *glowi_list_at(store, &model->varieties, (size_t)context) += !*times;
            *glowi_list_at(store, &model->totals, (size_t)context) += weight;
            *times += weight;
        }
    }
}

/* Witten-Bell smoothing: a context trusts the vaguer one by how many different things it has seen follow. */
static double predict(const guesser *model, const int32_t contexts[VIEW_COUNT], int32_t next)
{
    double chance = 1.0 / (double)model->letters.count;
    for (int kind = 0; kind < VIEW_COUNT && contexts[kind] >= 0; kind++) {
        int32_t event = glowi_set_find(&model->events, GLOWI_SLICE(contexts[kind], next));
        double doubt = model->varieties.items[contexts[kind]] * (kind == BY_KIND ? 1 : 3);
        chance = ((event < 0 ? 0 : model->counts.items[event]) + doubt * chance) /
                 (model->totals.items[contexts[kind]] + doubt);
    }
    return chance;
}

static void explore(guesser *model, int32_t *text, size_t length, double chance)
{
    glowi_build *build = model->build;
    const glowi_slice start = {text, length};
    int32_t contexts[VIEW_COUNT], key[GLOWI_LONGEST_UNIT + 1];
    for (int kind = 0; kind < VIEW_COUNT; kind++)
        contexts[kind] = glowi_set_find(&model->contexts, (glowi_slice){key, view(model, kind, start, key)});
    for (size_t i = 0; i < model->letters.count && glowi_set_count(&model->found) <= model->most; i++) {
        int32_t next = model->letters.items[i];
        double further = chance * predict(model, contexts, next);
        if (further < model->least)
            continue;
        if (next == END) {
            if (length > 1 && glowi_set_find(&build->clusters, start) < 0)
                glowi_set_add(&build->store, &model->found, start);
        } else if (length ? length < LONGEST_GUESS && next != text[length - 1] &&
                                glowi_pack_continues_cluster(build, start, next)
                          : !(glowi_pack_flags_of(build, next) & EXTENDS)) {
            text[length] = next;
            explore(model, text, length + 1, further);
        }
    }
}

/* Lowers the bar until just so many clusters pass it. */
static void add_best_guesses(guesser *model)
{
    int32_t text[LONGEST_GUESS];
    glowi_set best = {0};
    double step = 4;
    for (double bar = 1e-3; step > 1.02 && bar > 1e-8;) {
        model->least = bar / step;
        model->found = (glowi_set){0};
        explore(model, text, 0, 1);
        if (glowi_set_count(&model->found) > model->most) {
            step = 1 + (step - 1) / 3;
        } else {
            bar = model->least;
            best = model->found;
        }
    }
    for (int32_t i = 0; i < glowi_set_count(&best); i++)
        glowi_pack_add_cluster(model->build, glowi_set_get(&best, i));
}

static bool is_written_in(glowi_build *build, int32_t letter, hb_script_t script)
{
    /* Unicode gives Arabic's vowels no script, since Syriac uses them too. */
    bool is_arabic_vowel = letter >> 8 == 0x06 && glowi_pack_flags_of(build, letter) & EXTENDS;
    return letter == GLOWI_ZERO_WIDTH_JOINER || letter == GLOWI_ZERO_WIDTH_NON_JOINER ||
           script == (is_arabic_vowel ? HB_SCRIPT_ARABIC : glowi_pack_script_of(letter));
}

/* Whether a letter takes marks. Unicode gives the consonants the same places in each block of India. */
static bool takes_marks(glowi_build *build, int32_t letter)
{
    if (letter >= 0x0900 && letter < 0x0D80)
        return (letter & 0x7F) >= 0x15 && (letter & 0x7F) <= 0x39;
    return (glowi_pack_flags_of(build, letter) & ROLE) == ROLE_CONSONANT ||
           (glowi_pack_bidi_of(letter) != BIDI_L &&
            uc_is_general_category_withtable((ucs4_t)letter, UC_CATEGORY_MASK_Lo));
}

/* Adds a letter and its marks, which may be a character that is kept in parts. */
static void add_marked(glowi_build *build, glowi_slice text)
{
    int32_t parts[GLOWI_LONGEST_UNIT];
    size_t count = 0;
    for (size_t i = 0; i < text.count; i++)
        count += glowi_pack_decompose(text.items[i], parts + count);
    glowi_pack_add_cluster(build, (glowi_slice){parts, count});
}

/* Gives each letter each mark, whatever the sample has. An unknown cluster can then always be drawn as its
 * consonants with their viramas, and the last one with its vowel. Returns whether the script stacks them. */
static bool add_spare_parts(const guesser *model)
{
    enum { FATHA = 0x064E, KASRA = 0x0650, SHADDA = 0x0651, ANUSVARA = 0x02 };
    glowi_build *build = model->build;
    glowi_list letters = {0}, marks = {0};
    bool stacks = false;
    for (int32_t letter = 0; letter < (int32_t)build->wanted.count; letter++) {
        if (!build->wanted.items[letter] || !is_written_in(build, letter, model->script))
            continue;
        int32_t flags = glowi_pack_flags_of(build, letter);
        stacks |= flags & STACKS;
        if (flags & EXTENDS ? !(flags & IS_INVISIBLE) : takes_marks(build, letter))
            glowi_list_push(&build->store, flags & EXTENDS ? &marks : &letters, letter);
    }
    for (size_t i = 0; i < letters.count && letters.count * marks.count <= MOST_GUESSES; i++) {
        for (size_t k = 0; k < marks.count; k++) {
            const int32_t letter = letters.items[i], mark = marks.items[k];
            add_marked(build, GLOWI_SLICE(letter, mark));
            /* A nasal dot that sits above would be lost under a vowel sign, unless the font moves it. */
            const int32_t dot = (mark & ~0x7F) + ANUSVARA;
            if (mark >= 0x0900 && mark < 0x0B00 && (mark & 0x7F) >= 0x3F && (mark & 0x7F) <= 0x4C &&
                uc_is_general_category_withtable((ucs4_t)dot, UC_CATEGORY_MASK_Mn))
                add_marked(build, GLOWI_SLICE(letter, mark, dot));
            /* Arabic's doubled consonants carry a vowel too, and the two are typed in either order. */
            if (mark >= FATHA && mark <= KASRA) {
                add_marked(build, GLOWI_SLICE(letter, mark, SHADDA));
                add_marked(build, GLOWI_SLICE(letter, SHADDA, mark));
            }
        }
    }
    return stacks;
}

/* Dictionaries repeat a stem in many words, so a count says less than its size suggests. */
static int32_t weigh(int32_t count)
{
    int32_t root = 1;
    while ((root + 1) * (root + 1) <= count)
        root++;
    return root;
}

static void guess_for_script(glowi_build *build, hb_script_t script)
{
    guesser model = {.build = build, .script = script};
    int32_t learnt = 0;
    for (int32_t i = 0; i < (int32_t)build->cluster_counts.count; i++) {
        glowi_slice cluster = glowi_set_get(&build->clusters, i);
        if (build->cluster_counts.items[i] && glowi_pack_script_of(cluster.items[0]) == script) {
            learn(&model, cluster, weigh(build->cluster_counts.items[i]));
            learnt++;
        }
    }
    if (!learnt)
        return;
    for (int32_t letter = 0; letter < (int32_t)build->characters.count; letter++)
        if (build->characters.items[letter] && is_written_in(build, letter, script))
            glowi_list_push(&build->store, &model.letters, letter);
    glowi_list_push(&build->store, &model.letters, END);
    /* Where consonants stack, even a large sample lacks far more clusters than it has. */
    model.most = add_spare_parts(&model)
                     ? GLOWI_MIN(GLOWI_MAX(2 * learnt, GLOWI_MIN(20 * learnt, USUAL_GUESSES)), MOST_GUESSES)
                     : learnt;
    add_best_guesses(&model);
}

void glowi_pack_guess_clusters(glowi_build *build)
{
    /* These have a character for each accented letter that is in use. */
    static const hb_script_t plain[] = {HB_SCRIPT_COMMON,   HB_SCRIPT_LATIN, HB_SCRIPT_GREEK,
                                        HB_SCRIPT_CYRILLIC, HB_SCRIPT_HAN,   HB_SCRIPT_HIRAGANA,
                                        HB_SCRIPT_KATAKANA, HB_SCRIPT_HANGUL};
    for (int32_t i = 0; i < glowi_set_count(&build->scripts); i++) {
        hb_script_t script = (hb_script_t)glowi_set_get(&build->scripts, i).items[0];
        bool is_plain = false;
        for (size_t k = 0; k < GLOWI_COUNT(plain); k++)
            is_plain |= script == plain[k];
        if (!is_plain)
            guess_for_script(build, script);
    }
}
