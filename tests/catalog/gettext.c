/* Holds the reader to gettext, on the catalogs that are installed. With GLOWTEXT_ALL_CATALOGS set it takes
 * all of them, and otherwise a sample. */
#include "tests/support/command.h"

#include <glob.h>
#include <glowtext/catalog.h>
#include <libintl.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

TestSuite(gettext, .timeout = 3000);

/* `step` says how to sample them, and becomes 1 if all are wanted. */
static glob_t find_catalogs(size_t *step)
{
    const char *names = getenv("GLOWTEXT_CATALOGS");
    *step = names ? 1 : *step;
    glob_t found;
    if (glob(format_text("/usr/share/locale/*/LC_MESSAGES/%s.mo", names ? names : "glib20"), 0, NULL, &found))
        cr_skip_test("needs the catalogs of libglib2.0-data");
    if (run_program("msgfmt", "--version").status)
        cr_skip_test("needs gettext");
    return found;
}

static glow_catalog *load(const char *path, const char *origin)
{
    glow_error error;
    glow_catalog *catalog = glow_catalog_load(path, &error);
    cr_expect_not_null(catalog, "%s: %s", origin, error.message);
    return catalog;
}

static bool is_same(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

/* The file `texts` has gettext's reading of each form in UTF-8, with a NUL after each. The header is the
 * first. */
static size_t compare(const glow_catalog *mo, const glow_catalog *po, const char *texts)
{
    const char *path = glow_catalog_get_info(mo)->path;
    size_t count = glow_catalog_get_info(mo)->message_count, size = 0;
    cr_assert_eq(glow_catalog_get_info(po)->message_count, count, "%s", path);
    char *text = NULL;
    FILE *file = fopen(texts, "rb");
    cr_assert_not_null(file);
    bool agrees = getdelim(&text, &size, 0, file) > 0 || count == 0;
    for (size_t i = 0; i < count && agrees; i++) {
        const glow_message *a = glow_catalog_get_message(mo, i), *b = glow_catalog_get_message(po, i);
        agrees = is_same(a->context, b->context) && is_same(a->id, b->id) &&
                 is_same(a->plural_id, b->plural_id) && a->form_count == b->form_count;
        for (size_t form = 0; form < a->form_count && agrees; form++)
            agrees = getdelim(&text, &size, 0, file) > 0 && is_same(a->forms[form].text, text) &&
                     is_same(b->forms[form].text, text);
        if (!agrees)
            cr_expect_fail("%s differs at '%s'", path, a->id);
    }
    cr_expect(agrees && getc(file) == EOF, "%s", path);
    fclose(file);
    free(text);
    return count;
}

Test(gettext, reads_the_same_messages_from_mo_and_po)
{
    static const char script[] = "msgunfmt --force-po \"$1\" >\"$2\" && "
                                 "msgconv --force-po -t UTF-8 \"$2\" | msgexec 0 >\"$3\" && head -n 2 \"$2\"";
    size_t step = 17, message_count = 0;
    glob_t found = find_catalogs(&step);
    const char *po_path = scratch_path("x.po"), *texts = scratch_path("texts");
    for (size_t i = 0; i < found.gl_pathc; i += step) {
        const char *path = found.gl_pathv[i];
        const char *start = expect_success(run_program("sh", "-c", script, "sh", path, po_path, texts));
        glow_catalog *mo = load(path, path), *po = load(po_path, path);
        /* From a catalog with no header, msgunfmt drops every byte that is not ASCII. */
        if (mo && po && strstr(start, "msgid \"\"\nmsgstr"))
            message_count += compare(mo, po, texts);
        glow_catalog_destroy(mo);
        glow_catalog_destroy(po);
    }
    cr_log_info("%zu catalogs, %zu messages", (found.gl_pathc + step - 1) / step, message_count);
    cr_expect_gt(message_count, 0);
    globfree(&found);
}

/* Makes a catalog whose forms are their own numbers, and asks the C library's ngettext for them. */
static void compare_rule(const char *rule)
{
    static int serial;
    const char *domain = format_text("rule%d", serial++);
    const char *source = format_text("msgid \"\"\nmsgstr \"Plural-Forms: %s\\n\"\n", rule);
    glow_catalog *catalog = glow_catalog_parse(source, strlen(source), "x", NULL);
    cr_assert_not_null(catalog);
    source = format_text("%smsgid \"a\"\nmsgid_plural \"b\"\n", source);
    for (int form = 0; form < GLOW_MAX_PLURAL_FORMS; form++)
        source = format_text("%smsgstr[%d] \"%d\"\n", source, form, form);
    expect_success(run_program("msgfmt", scratch_file("rule.po", source, strlen(source)), "-o",
                               scratch_path(format_text("xx/LC_MESSAGES/%s.mo", domain))));
    bindtextdomain(domain, scratch_path(""));
    if (strcmp(dngettext(domain, "a", "b", 1), "a") == 0)
        cr_skip_test("this C library translates nothing in the locale C.UTF-8");

    static const unsigned long large[] = {
        0, 100000, 999900, 2000000, 0x7FFFFF00, 0xFFFFFF00, (unsigned long)-1001};
    for (size_t i = 0; i < sizeof large / sizeof *large; i++)
        for (unsigned long step = 0, n = large[i]; step <= 1000; step++, n++)
            if (glow_catalog_get_plural(catalog, n) != strtoul(dngettext(domain, "a", "b", n), NULL, 10))
                cr_assert_fail("%s differs at %lu", rule, n);
    glow_catalog_destroy(catalog);
}

/* The header's Plural-Forms, found without our reader; or "". */
static const char *find_rule(const char *path)
{
    static const char field[] = "Plural-Forms: ";
    FILE *file = fopen(path, "rb");
    cr_assert_not_null(file);
    char *line = NULL;
    size_t size = 0;
    const char *rule = "";
    while (!*rule && getline(&line, &size, file) > 0)
        if (strncmp(line, field, strlen(field)) == 0)
            rule = format_text("%.*s", (int)strcspn(line + strlen(field), "\n\\\""), line + strlen(field));
    free(line);
    fclose(file);
    return rule;
}

Test(gettext, chooses_the_same_plural_forms)
{
    size_t step = 1, rule_count = 0;
    glob_t found = find_catalogs(&step);
    cr_assert(!mkdir(scratch_path("xx"), 0700) && !mkdir(scratch_path("xx/LC_MESSAGES"), 0700));
    setenv("LANGUAGE", "xx", 1);
    setlocale(LC_ALL, "C.UTF-8");

    compare_rule("nplurals=9; plural=!n + !!(n%7) + 20/3/2 - n*3%2 + (n<5 == n>2);");
    compare_rule("nplurals=3; plural=n>1000000 ? n%200 ? 1 : 2 : n-1<=3 || n>=9 && n!=11 ? 5 : 1");
    const char *seen = "\n";
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *rule = find_rule(found.gl_pathv[i]);
        if (strstr(seen, format_text("\n%s\n", rule)))
            continue;
        seen = format_text("%s%s\n", seen, rule);
        compare_rule(rule);
        rule_count++;
    }
    cr_log_info("%zu rules", rule_count);
    cr_expect_gt(rule_count, 10);
    globfree(&found);
}
