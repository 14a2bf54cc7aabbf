/* Text changes in lines and words, with a few tails above and below. So the plan groups rows that changed
 * alike into bands, then cuts each band at unchanged columns, keeping a cut only if it saves more than
 * another window costs. */
#include "lib/panel/plan.h"

#include "lib/base/array.h"
#include "lib/panel/pack.h"

#include <assert.h>
#include <stdbool.h>

typedef struct planner {
    const uint64_t *changed;
    int window_cost;
    glowi_window *windows;
    size_t count;
    bool is_full;
} planner;

/* Rows that are planned together, and the columns in which any of them changed. */
typedef struct band {
    int top, bottom;
    uint64_t columns;
    int column_count;
} band;

static int bytes_of(glowi_window window)
{
    return (window.right - window.left) * (window.bottom - window.top) * GLOWI_CELL_BYTES;
}

static glowi_window join(glowi_window a, glowi_window b)
{
    return (glowi_window){GLOWI_MIN(a.left, b.left), GLOWI_MIN(a.top, b.top), GLOWI_MAX(a.right, b.right),
                          GLOWI_MAX(a.bottom, b.bottom)};
}

static bool is_worth_joining(const planner *plan, glowi_window a, glowi_window b)
{
    return bytes_of(join(a, b)) <= bytes_of(a) + bytes_of(b) + plan->window_cost;
}

/* The smallest window around the changes in some rows and columns. There must be one in each outer column. */
static glowi_window fit(const planner *plan, int top, int bottom, uint64_t columns)
{
    while (!(plan->changed[top] & columns))
        top++;
    while (!(plan->changed[bottom - 1] & columns))
        bottom--;
    return (glowi_window){__builtin_ctzll(columns), top, 64 - __builtin_clzll(columns), bottom};
}

static void add(planner *plan, glowi_window window)
{
    if (plan->count == GLOWI_PLAN_MAX_WINDOWS)
        plan->is_full = true;
    else
        plan->windows[plan->count++] = window;
}

/* Removes the lowest run of set bits, and returns it. */
static uint64_t take_run(uint64_t *columns)
{
    uint64_t rest = *columns & (*columns + (*columns & -*columns));
    uint64_t run = *columns ^ rest;
    *columns = rest;
    return run;
}

static void plan_band(planner *plan, band rest)
{
    glowi_window open = fit(plan, rest.top, rest.bottom, take_run(&rest.columns));
    while (rest.columns) {
        glowi_window next = fit(plan, rest.top, rest.bottom, take_run(&rest.columns));
        if (is_worth_joining(plan, open, next)) {
            open = join(open, next);
        } else {
            add(plan, open);
            open = next;
        }
    }
    add(plan, open);
}

/* Without a popcount instruction the builtin would be a call. With one, compilers use it for this. */
static inline int count_bits(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555U;
    bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
    return (int)(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56);
}

/* Whether the unchanged cells that a row would bring into a band cost less than the windows that it needs on
 * its own: about one for each run of changes, not counting gaps of a single cell. `joined` is the band with
 * the row. */
static bool belongs(const planner *plan, const band *open, const band *joined, uint64_t cells)
{
    int waste = joined->column_count * (joined->bottom - joined->top) -
                open->column_count * (open->bottom - open->top) - count_bits(cells);
    uint64_t closed = cells | cells << 1;
    return waste * GLOWI_CELL_BYTES <= plan->window_cost * count_bits(closed & ~(closed << 1));
}

static void plan_bands(planner *plan, int rows)
{
    band open = {0};
    for (int row = 0; row < rows; row++) {
        uint64_t cells = plan->changed[row];
        if (!cells)
            continue;
        band joined = {open.top, row + 1, open.columns | cells, open.column_count};
        if (joined.columns != open.columns)
            joined.column_count = count_bits(joined.columns);
        if (open.columns && belongs(plan, &open, &joined, cells)) {
            open = joined;
            continue;
        }
        if (open.columns)
            plan_band(plan, open);
        open = (band){row, row + 1, cells, count_bits(cells)};
    }
    plan_band(plan, open);
}

static size_t plan_windows(const uint64_t *changed, int rows, uint32_t window_cost,
                           glowi_window windows[GLOWI_PLAN_MAX_WINDOWS])
{
    assert(rows > 0 && rows <= GLOWI_PLAN_MAX_ROWS);
    uint64_t columns = 0;
    for (int row = 0; row < rows; row++)
        columns |= changed[row];
    if (!columns)
        return 0;

    /* Any cost above that of a whole strip gives the same plan. */
    planner plan = {changed, (int)GLOWI_MIN(window_cost, 1U << 16), windows, 0, false};
    plan_bands(&plan, rows);

    glowi_window whole = fit(&plan, 0, rows, columns);
    int cost = 0;
    for (size_t i = 0; i < plan.count; i++)
        cost += bytes_of(windows[i]) + plan.window_cost;
    if (!plan.is_full && cost < bytes_of(whole) + plan.window_cost)
        return plan.count;
    windows[0] = whole;
    return 1;
}

#if GLOWI_MAY_HAVE_AVX2
/* The same code, compiled with the instructions that count and find bits. */
__attribute__((target("popcnt,bmi"), flatten)) static size_t
plan_with_bit_instructions(const uint64_t *changed, int rows, uint32_t window_cost, glowi_window *windows)
{
    return plan_windows(changed, rows, window_cost, windows);
}
#endif

size_t glowi_plan(const uint64_t *changed, int rows, uint32_t window_cost,
                  glowi_window windows[GLOWI_PLAN_MAX_WINDOWS])
{
#if GLOWI_MAY_HAVE_AVX2
    if (__builtin_cpu_supports("popcnt") && __builtin_cpu_supports("bmi"))
        return plan_with_bit_instructions(changed, rows, window_cost, windows);
#endif
    return plan_windows(changed, rows, window_cost, windows);
}
