/* The manual's pages on screens. */
#include "lib/screen/element.h"
#include "tests/screen/fixture.h"

TestSuite(manual, FIXTURE);

static const char *read_page(const char *name)
{
    size_t size;
    return read_whole_file(format_text("%s/docs/%s", SOURCE_ROOT, name), &size);
}

Test(manual, every_sample_loads_and_draws_without_a_warning)
{
    int count = 0;
    for (const char *const *name =
             (const char *[]){"screens.md", "screen-elements.md", "screen-motion.md", NULL};
         *name; name++) {
        for (const char *next = read_page(*name); (next = strstr(next, "```xml"));) {
            next += strlen("```xml") + strspn(next + strlen("```xml"), "\r\n");
            const char *file = format_text("%.*s", (int)(strstr(next, "```") - next), next);
            if (strncmp(file, "<screen", strlen("<screen")) != 0)
                file = format_text(SCREEN("%s"), file);
            glow_error error;
            glow_screen *sample = glow_screen_parse(fonts, file, GLOW_NUL_TERMINATED, &error);
            /* The icon fonts need not be installed. */
            cr_assert(sample || error.status == GLOW_ERROR_NOT_FOUND ||
                          error.status == GLOW_ERROR_UNSUPPORTED,
                      "%s in %s", error.message, file);
            if (sample) {
                cr_assert(!glow_screen_draw(sample, surface, &error), "%s", error.message);
                const char *warning = glow_screen_take_warning(sample);
                bool lacks_icon =
                    warning && strstr(file, "FontAwesome") && strstr(warning, "missing from every font");
                cr_expect(!warning || lacks_icon, "%s in %s", warning, file);
            }
            glow_screen_destroy(sample);
            count++;
        }
    }
    cr_assert_geq(count, 15);
}

Test(manual, the_reference_names_every_element_and_its_attributes)
{
    const char *page = read_page("screen-elements.md");
    for (const glowi_kind *const *kind = glowi_kinds; *kind; kind++) {
        cr_expect(strstr(page, format_text("`%s`", (*kind)->name)), "%s", (*kind)->name);
        for (const glowi_attribute *rule = (*kind)->attributes; rule && rule->name; rule++)
            cr_expect(strstr(page, format_text("`%s`", rule->name)), "%s", rule->name);
    }
}
