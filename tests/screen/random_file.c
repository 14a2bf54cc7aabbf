#include "tests/screen/random_file.h"

#include "tests/screen/fixture.h"
#include "tests/support/random.h"

#define PICK(...) \
    pick((const char *const[]){__VA_ARGS__}, sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))

static uint64_t *seed;
static char file[65536];

static const char *pick(const char *const *choices, size_t count)
{
    return choices[random_next(seed) % count];
}

static bool one_in(unsigned count)
{
    return random_next(seed) % count == 0;
}

static void add(const char *text)
{
    size_t used = strlen(file);
    cr_assert_lt(used + strlen(text), sizeof file);
    memcpy(file + used, text, strlen(text) + 1);
}

static void add_box_attributes(void)
{
    add(PICK("", "", "", " width='fit'", " width='fit'", " width='40%'", " width='33'", " width='fill'",
             " width='{n * 9 + 9}'"));
    add(PICK("", "", "", "", " height='fit'", " height='fill'", " height='30%'", " height='9'"));
    add(PICK("", "", "", "", " padding='1 2'", " border='1'", " inverse='true'",
             " inverse='{n > 2}' level='9'", " level='{n + 6}'", " blink='{if(n, 350, 0)}'", " blend='xor'",
             " blend='cover'"));
    if (one_in(3))
        add(PICK(" when='a'", " unless='b'", " when-wider='100'", " when='age(n) > 1'",
                 " unless='now % 3 == 1'", " when='item != 7'"));
}

static void add_text_attributes(void)
{
    add(PICK("", "", " size='9'", " size='15' italic='true'", " direction='rtl'", " wrap='true'",
             " tabs='50%'", " bold='{a}'", " size='{n + 8}'"));
    add(PICK("", "", "", " overflow='marquee'", " overflow='marquee' loop='9'", " overflow='shrink'",
             " overflow='marquee' marquee-through='true' marquee-speed='90'"));
    add(PICK("", "", " align='center'", " align='end' valign='bottom'", " valign='center' tabular='true'"));
    if (one_in(2))
        add(PICK(" transition='roll-up'", " transition='roll-down' transition-ms='900'",
                 " transition='slide'", " transition='fade' transition-ms='700'"));
}

static void add_repeat(void)
{
    if (one_in(5))
        add(PICK(" each='l' limit='4'", " each='l' limit='3' selected='{n}'",
                 " each='l' limit='2' from='{n}'"));
}

static void add_children(int depth);

static void add_pages(int depth, int count)
{
    for (; count > 0; count--) {
        add(PICK("<page seconds='1'", "<page seconds='0.6' contrast='{n}'", "<page seconds='2' when='c'",
                 "<page seconds='0.7' on='d'", "<page seconds='0.5' sleep='{n == 1}'"));
        add_text_attributes();
        add_repeat();
        add(">");
        add_children(depth + 1);
        add("</page>");
    }
}

static void add_container(int depth)
{
    const char *element = PICK("row", "row", "column", "stack", "pages");
    add(format_text("<%s", element));
    add_box_attributes();
    add_text_attributes();
    add_repeat();
    add(strchr("rc", *element) ? PICK(">", " gap='2'>") : ">");
    if (*element == 'p')
        add_pages(depth, 2);
    else
        add_children(depth + 1);
    add(format_text("</%s>", element));
}

static void add_leaf(void)
{
    bool is_text = !one_in(3);
    add(is_text ? "<text"
                : PICK("<rule", "<image src='{n % 2}.pgm'", "<bar value='{d}'",
                       "<bar value='{n}' max='5' origin='2' direction='up'", "<graph value='{g}'",
                       "<graph value='{g}' max='auto' peak='800'",
                       "<graph value='{g}' style='line' origin='30'"));
    add_box_attributes();
    add_repeat();
    if (is_text)
        add_text_attributes();
    add(!is_text ? "/>"
                 : PICK(">{a}</text>", ">{b|none}</text>", "><u>{c}</u> {d}</text>", ">{d} {now:%S}</text>",
                        ">{item|-} {age(a)}</text>", ">{item|-}</text>"));
}

static void add_children(int depth)
{
    for (int count = random_between(seed, 1, 3); count > 0; count--) {
        if (depth < 3 && one_in(3))
            add_container(depth);
        else
            add_leaf();
    }
}

const char *make_random_file(uint64_t *random)
{
    seed = random;
    file[0] = '\0';
    add("<screen version='1' size='11' marquee-pause='200'>");
    int pages = random_between(seed, -3, 3);
    if (pages > 0)
        add_pages(1, pages);
    else
        add_children(1);
    add("</screen>");
    return file;
}

static const char *pick_text(void)
{
    return PICK("null", "7", "85", "\"Zürich\"", "\"A line that is a good deal wider than any box here\"",
                "\"שלום 12\"", "\"two\\nlines\"", "\"a\\tb\"", "\"<b>&\"", "\"Ẫm gặp\"");
}

const char *make_random_record(uint64_t *random)
{
    seed = random;
    const char *record = format_text("{\"unused\": %d", random_between(seed, 0, 9));
    for (const char *name = "abcd"; *name; name++)
        if (one_in(4))
            record = format_text("%s, \"%c\": %s", record, *name, pick_text());
    if (one_in(3))
        record = format_text("%s, \"n\": %d", record, random_between(seed, 0, 5));
    if (one_in(2))
        record = format_text("%s, \"g\": %s", record, PICK("20", "90", "[10, 60, 30]", "[80, null, 5]"));
    if (one_in(3)) {
        const char *items = pick_text();
        for (int count = random_between(seed, 0, 6); count > 0; count--)
            items = format_text("%s, %s", items, pick_text());
        record = format_text("%s, \"l\": [%s]", record, items);
    }
    return format_text("%s}", record);
}
