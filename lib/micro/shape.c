/* From letters to cells. Each step takes the longest run of letters that the pack has glyphs for, and then
 * spaces those glyphs from the ones before by the table of pairs. */
#include "runtime.h"

#include <string.h>

enum { MOST_CELLS = 30000 };

/* Where the glyphs for some letters are: one piece, or with a count over 1 a list of them. */
typedef struct glyphs {
    uint32_t count, first;
} glyphs;

/* What one cluster leaves for the next. */
typedef struct carry {
    uint32_t pair_row, pair_column;
    uint32_t break_state; /* 0 at a paragraph's start. */
    unsigned flags;       /* For the next cell that starts a cluster. */
} carry;

/* A cleared cell; NULL if there is no room. */
static micro_cell *add_cell(micro_job *job, const micro_letter *letter)
{
    micro_cell *cell = &job->cells[job->cell_count];
    if (job->limit - (uint8_t *)cell < (ptrdiff_t)sizeof *cell || job->cell_count == MOST_CELLS) {
        glowi_micro_fail(job, GLOW_MICRO_NO_ROOM);
        return NULL;
    }
    job->cell_count++;
    cell->bitmap = 0;
    cell->left = cell->top = cell->advance = 0;
    cell->width = cell->height = cell->font = 0;
    cell->flags = STARTS_CLUSTER | IS_BLANK;
    cell->level = letter->level;
    cell->script = letter->script;
    return cell;
}

static micro_cell *add_piece(micro_job *job, const micro_letter *letter, uint32_t number, carry *state)
{
    uint32_t piece[PIECE_COLUMNS];
    micro_cell *cell = add_cell(job, letter);
    if (!cell)
        return NULL;
    glowi_micro_read_row(job, TABLE_PIECES, number, piece);
    const struct glow_micro_table *bytes = &job->pack->internal.tables[TABLE_BYTES];
    cell->bitmap = bytes->start + piece[PIECE_BITMAP];
    cell->width = (uint8_t)piece[PIECE_WIDTH];
    cell->height = (uint8_t)piece[PIECE_HEIGHT];
    cell->font = (uint8_t)piece[PIECE_FONT];
    cell->left = (int16_t)glowi_micro_signed(piece[PIECE_LEFT]);
    cell->top = (int16_t)glowi_micro_signed(piece[PIECE_TOP]);
    cell->advance = (int16_t)glowi_micro_signed(piece[PIECE_ADVANCE]);
    cell->flags = (uint16_t)(piece[PIECE_FLAGS] & (MAY_BREAK - 1));
    if (piece[PIECE_BITMAP] * 8 + (uint32_t)cell->width * cell->height * job->pack->depth > bytes->count * 8)
        glowi_micro_fail(job, GLOW_MICRO_DAMAGED);
    state->pair_row = piece[PIECE_PAIR_ROW];
    state->pair_column = piece[PIECE_PAIR_COLUMN];
    return cell;
}

/* `letter` is the first of those that the variants are for, and `end` is after their last. */
static glyphs choose_variant(micro_job *job, uint32_t row, const micro_letter *letter,
                             const micro_letter *end)
{
    uint32_t variant[VARIANT_COLUMNS];
    while (end->flags & IS_TRANSPARENT && end->bidi != BIDI_B)
        end++;
    unsigned context = (letter->flags & LETTER_IS_JOINED ? CONTEXT_JOINED_BEFORE : 0U) |
                       (end->flags & LETTER_IS_JOINED ? CONTEXT_JOINED_AFTER : 0U) |
                       (letter->level & 1 ? CONTEXT_RTL : 0U);
    do
        glowi_micro_read_row(job, TABLE_VARIANTS, row++, variant);
    while ((context & variant[VARIANT_MASK]) != variant[VARIANT_CONTEXT] ||
           (variant[VARIANT_SCRIPT] && variant[VARIANT_SCRIPT] != letter->script + 1U) ||
           (variant[VARIANT_LANGUAGE] && variant[VARIANT_LANGUAGE] != job->language + 1U));
    return (glyphs){variant[VARIANT_COUNT], variant[VARIANT_FIRST]};
}

/* Walks the tree of clusters, and returns the letter after the best match, or `letter` if there is none. A
 * match that ends with a cluster beats one that ends inside it. Unless it must, none ends just before a
 * virama or a moving vowel, since those are drawn right only together with their consonant. */
static const micro_letter *find_glyphs(micro_job *job, const micro_letter *letter, glyphs *found)
{
    const micro_letter *best = letter, *next = letter;
    uint32_t node[NODE_COLUMNS];
    node[NODE_CHILDREN] = job->style[STYLE_ROOT];
    do {
        uint32_t character = next->flags & LETTER_IS_MISSING ? CHARACTER_MISSING : next->value;
        uint32_t row = node[NODE_CHILDREN] + character;
        if (row >= job->pack->internal.tables[TABLE_NODES].count)
            break;
        glowi_micro_read_row(job, TABLE_NODES, row, node);
        if (node[NODE_CHARACTER] != character)
            break;
        next++;
        if ((node[NODE_COUNT] || node[NODE_FIRST]) &&
            (best == letter || !(next->flags & LETTER_IS_INSIDE) ||
             (best->flags & LETTER_IS_INSIDE && !(next->flags & STACKS) &&
              (next->flags & ROLE) != ROLE_MOVING_VOWEL))) {
            best = next;
            *found = (glyphs){node[NODE_COUNT], node[NODE_FIRST]};
        }
    } while (node[NODE_CHILDREN] && next->bidi != BIDI_B && !(next->flags & LETTER_IS_PART) &&
             next->level == letter->level && next->script == letter->script);
    if (best > letter && !found->count)
        *found = choose_variant(job, found->first, letter, best);
    return best;
}

static bool add_outside_glyph(micro_job *job, const micro_letter *letter)
{
    glow_micro_glyph_source *source = job->layout->glyph_source;
    glow_micro_glyph glyph;
    if (!source || !source(job->layout->glyph_context, letter->value, &glyph))
        return false;
    micro_cell *cell = add_cell(job, letter);
    if (cell) {
        cell->bitmap = letter->value;
        cell->left = (int16_t)glyph.left;
        cell->top = (int16_t)glyph.top;
        cell->advance = glyph.advance;
        cell->width = glyph.width;
        cell->height = glyph.height;
        cell->flags = STARTS_CLUSTER | CELL_IS_OUTSIDE;
    }
    return true;
}

/* Adds the cells for the letters from `letter` on, and returns the first that it did not take. */
static const micro_letter *add_glyphs(micro_job *job, const micro_letter *letter, carry *state)
{
    glyphs found = {0, 0};
    const micro_letter *end = find_glyphs(job, letter, &found);
    uint32_t first_column = 0;
    for (uint32_t i = 0; i < found.count && !job->status; i++) {
        add_piece(job, letter,
                  found.count == 1 ? found.first : glowi_micro_read_number(job, TABLE_LISTS, found.first + i),
                  state);
        first_column = i ? first_column : state->pair_column;
    }
    state->pair_column = first_column;
    return end + (end == letter);
}

int32_t glowi_micro_shape_tail(micro_job *job, micro_row *row, const micro_cell *like, uint32_t character)
{
    micro_letter letters[2];
    carry state;
    memset(letters, 0, sizeof letters);
    letters[0].value = character;
    letters[0].script = like->script;
    letters[0].level = character == CHARACTER_HYPHEN ? like->level : row->is_rtl;
    letters[1].bidi = BIDI_B;
    state.pair_column = 0;
    size_t cell = job->cell_count;
    row->tail_start = (uint16_t)cell;
    add_glyphs(job, letters, &state);
    row->tail_end = (uint16_t)job->cell_count;
    int32_t width = 0;
    for (; cell < job->cell_count; cell++)
        width += job->cells[cell].advance;
    return width;
}

/* UAX #14 as a state machine, which sees one letter ahead. An invisible letter has no cell, so it passes its
 * chance to break on. */
static void note_break(micro_job *job, const micro_letter *letter, carry *state)
{
    uint32_t row[BREAK_COLUMNS];
    if (!job->layout->width || letter->bidi == BIDI_B)
        return;
    glowi_micro_read_row(
        job, TABLE_BREAKS,
        state->break_state * job->style[STYLE_CLASS_COUNT] + letter->break_class / FOLLOWER_KINDS, row);
    do
        letter++;
    while (letter->flags & COMBINES && letter->bidi != BIDI_B);
    if (row[BREAK_FOLLOWERS] >> letter->break_class % FOLLOWER_KINDS & 1)
        state->flags |= MAY_BREAK;
    state->break_state = row[BREAK_NEXT_STATE];
}

/* Thai, Lao, Khmer and Burmese are written without spaces, and a word that must be cut is cut between
 * syllables. */
static bool is_in_syllable(unsigned role_before, const micro_letter *letter)
{
    unsigned role = letter->flags & ROLE;
    return role_before == ROLE_LEADING_VOWEL || role >= ROLE_VOWEL ||
           (role == ROLE_CONSONANT && letter->bidi != BIDI_B && (letter[1].flags & ROLE) < ROLE_VOWEL);
}

static void apply_pair(micro_job *job, micro_cell *last, uint32_t row, uint32_t column)
{
    uint32_t pair[PAIR_COLUMNS];
    if (!row || !column || row + column >= job->pack->internal.tables[TABLE_PAIRS].count)
        return;
    glowi_micro_read_row(job, TABLE_PAIRS, row + column, pair);
    if (pair[PAIR_COLUMN] != column)
        return;
    last->advance = (int16_t)(last->advance + glowi_micro_signed(pair[PAIR_ADVANCE]));
    last->left = (int16_t)(last->left + glowi_micro_signed(pair[PAIR_LAST_SHIFT]));
    if (last > job->cells)
        last[-1].left = (int16_t)(last[-1].left + glowi_micro_signed(pair[PAIR_SECOND_LAST_SHIFT]));
}

/* Spaces the cluster that starts at `cell` from the one before it. */
static void space_clusters(micro_job *job, micro_cell *cell, uint32_t row, uint32_t column)
{
    micro_cell *last = cell - 1;
    if (last->level != cell->level)
        return;
    if (last->script != cell->script || last->font != cell->font || (last->flags | cell->flags) & KEEPS_APART)
        cell->flags |= CELL_MAY_TOUCH;
    else
        apply_pair(job, last, row, column);
}

/* Adds the cells of one step, and returns the first letter that it did not take. */
static const micro_letter *add_cells(micro_job *job, const micro_letter *letter, carry *state)
{
    state->pair_row = state->pair_column = 0;
    if (letter->bidi == BIDI_B) {
        micro_cell *cell = add_cell(job, letter);
        if (cell)
            cell->flags |= CELL_ENDS_PARAGRAPH;
    } else if (letter->flags & LETTER_IS_PART) {
        uint32_t part[PART_COLUMNS];
        glowi_micro_read_row(job, TABLE_PARTS, letter->value, part);
        micro_cell *cell = add_piece(job, letter, part[PART_VALUE], state);
        if (cell) {
            cell->flags |= (uint16_t)(part[PART_FLAGS] & (MAY_BREAK | IN_SYLLABLE | AFTER_SOFT_HYPHEN));
            cell->advance = (int16_t)(cell->advance + glowi_micro_signed(part[PART_KERNING]));
        }
    } else if (letter->flags & IS_INVISIBLE) {
        /* One that is at a level of its own keeps its neighbours apart when the row is reordered. */
        unsigned before = job->cell_count ? job->cells[job->cell_count - 1].level : letter[1].level;
        if (letter->level != before && letter->level != letter[1].level)
            add_cell(job, letter);
    } else if (!(letter->flags & LETTER_IS_MISSING && add_outside_glyph(job, letter))) {
        return add_glyphs(job, letter, state);
    }
    return letter + 1;
}

void glowi_micro_shape(micro_job *job)
{
    carry state = {0, 0, 0, 0};
    unsigned before = 0; /* The flags of the last letter. */
    bool is_guessed = false;
    for (const micro_letter *letter = job->letters, *end; letter < job->letters_end && !job->status;) {
        /* Cells may take the place of the letters that are done with. */
        job->limit = (uint8_t *)job->letters + ((const uint8_t *)letter - (uint8_t *)job->letters);
        micro_cell *cell = &job->cells[job->cell_count];
        uint32_t pair_row = state.pair_row;
        note_break(job, letter, &state);
        end = add_cells(job, letter, &state);
        if (cell == &job->cells[job->cell_count]) {
            state.pair_row = pair_row;
        } else {
            /* Between two parts of a message, all was settled when the pack was made. */
            if (!(before & letter->flags & LETTER_IS_PART) && cell > job->cells) {
                bool is_inside = letter->flags & LETTER_IS_INSIDE && !(letter->flags & LETTER_IS_PART);
                unsigned flags = (cell->flags & ~(unsigned)MAY_BREAK) | state.flags |
                                 (is_in_syllable(before & ROLE, letter) ? IN_SYLLABLE : 0U);
                cell->flags = (uint16_t)(is_inside ? flags & ~(unsigned)STARTS_CLUSTER : flags);
                if (is_inside && !is_guessed)
                    job->layout->metrics.guessed_count++;
                is_guessed = is_inside;
                space_clusters(job, cell, pair_row, state.pair_column);
            }
            state.flags = 0;
        }
        while (++letter < end) {
            note_break(job, letter, &state);
            state.flags = 0;
        }
        before = end[-1].flags;
        if ((before & ROLE) == ROLE_SOFT_HYPHEN)
            state.flags |= AFTER_SOFT_HYPHEN;
        if (end[-1].bidi == BIDI_B)
            memset(&state, 0, sizeof state);
    }
}
