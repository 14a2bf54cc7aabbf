/* What counts as a placeholder, and which argument fills it. */
#include "lib/catalog/placeholders.h"
#include "tests/support/command.h"

/* The text with each placeholder as <ARGUMENT>, and each escape as the character that it stands for. */
static const char *mark(const glow_message *message, const char *text)
{
    glow_placeholder places[8];
    size_t count = glow_message_find_placeholders(message, text, places, 8), done = 0;
    cr_assert_eq(glow_message_find_placeholders(message, text, NULL, 0), count);
    const char *marked = "";
    for (size_t i = 0; i < count; done = places[i++].end) {
        bool is_escape = places[i].argument == GLOW_NO_ARGUMENT;
        marked = format_text("%s%.*s%s", marked, (int)(places[i].start - done + is_escape), text + done,
                             is_escape ? "" : format_text("<%d>", places[i].argument));
    }
    return format_text("%s%s", marked, text + done);
}

Test(placeholders, follow_the_flags_else_the_source_else_the_text)
{
    static const struct {
        const char *flags, *id, *text, *expected;
    } cases[] = {
        {"c-format", "%s: %d%%", "%2$d%% in %1$s", "<1>% in <0>"},
        {"c-format", "x", "%-5.2f %lld %*s %<PRIu64> % d %Iu", "<0> <1> <2> <3> <4> <5>"},
        {"c-format", "%s {a}", "%s {a} %m", "<0> {a} %m"},
        {"no-c-format", "%d", "%d", "%d"},
        {"python-format", "%(b)s %(a)d", "%(a)d %(b)s %(c)s", "<1> <0> %(c)s"},
        {"python-brace-format", "{b} {a}", "{{{a:>3}}} {b!r}", "{<1>} <0>"},
        {"csharp-format", "{0} {1}", "{1,5} {0}", "<1> <0>"},
        {"qt-format", "%1 of %2", "%L2, %1", "<1>, <0>"},
        {"", "%s of %s", "%s von %s", "<0> von <1>"},
        {"", "%d%% done", "%%%d bitti", "%<0> bitti"},
        {"", "%d% done", "%d% fertig", "<0>% fertig"},
        {"", "{} and {}", "{} und {}", "<0> und <1>"},
        {"", "%1 left", "noch %1", "noch <0>"},
        {"", "50% off", "50% sparen", "50% sparen"},
        {"", "Half", "50%ige", "50%ige"},
        {"", "Five percent", "%5 indirim", "%5 indirim"},
        {"", "%d/%m/%Y", "%d.%m.%Y", "%d.%m.%Y"},
        {"", "MSG_FILES", "%d Dateien", "<0> Dateien"},
        {"", NULL, "{{ to }} {{from}}, %{to}", "<1> <0>, <1>"},
        {"", NULL, "{n, number} {d, date, short} {a, b}", "<1> <0> {a, b}"},
        {"", NULL, "{ } {a b} 100%", "{ } {a b} 100%"},
        {"c-format", "x", "%99$s %", "%99$s %"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glow_message message = {
            .id = cases[i].id ? cases[i].id : "key", .id_is_key = !cases[i].id, .flags = cases[i].flags};
        const char *marked = mark(&message, cases[i].text);
        cr_expect_str_eq(marked, cases[i].expected, "'%s' gave '%s'", cases[i].text, marked);
    }
}

Test(placeholders, names_are_numbered_by_the_plural)
{
    glow_message message = {.id = "a file in {dir}", .plural_id = "{n} files in {dir}", .flags = ""};
    cr_expect_str_eq(mark(&message, message.id), "a file in <1>");
}

Test(placeholders, give_printf_s_sizes)
{
    glow_message message = {.id = "%05.1f", .flags = ""};
    glow_placeholder place;
    cr_assert_eq(glow_message_find_placeholders(&message, message.id, &place, 1), 1);
    cr_expect(place.conversion == 'f' && place.width == 5 && place.precision == 1);
}

Test(placeholders, under_a_key_are_numbered_among_all_languages)
{
    const glow_form other = {.text = "{name}: {count}"};
    glow_message message = {.id = "key", .id_is_key = true, .flags = "", .forms = &other, .form_count = 1};
    glowi_argument_names names = {0};
    glowi_add_argument_names(&names, &message);
    glow_placeholder places[2];
    cr_assert_eq(glowi_find_placeholders(&message, "{name} {zone}", &names, places, 2), 2);
    cr_expect(places[0].argument == 1 && places[1].argument == 2);
}
