/* Reading catalogs as people save them, and refusing broken ones. */
#include "tests/support/command.h"

#include <glowtext/catalog.h>
#include <stdlib.h>

#define HEADER(charset) \
    "msgid \"\"\nmsgstr \"\"\n\"Language: pl_PL\\n\"\n\"Content-Type: text/plain; charset=" charset "\\n\"" \
    "\n"

static glow_catalog *parse_bytes(const char *bytes, size_t size, const char *path)
{
    glow_error error;
    glow_catalog *catalog = glow_catalog_parse(bytes, size, path, &error);
    cr_assert_not_null(catalog, "%s", error.message);
    return catalog;
}

/* A line for each message, as CONTEXT|ID|PLURAL=FORM@LINE,... It destroys the catalog. */
static const char *describe(glow_catalog *catalog)
{
    const char *text = "";
    const glow_message *message;
    for (size_t i = 0; (message = glow_catalog_get_message(catalog, i)); i++) {
        cr_assert_eq(glow_catalog_find(catalog, message->context, message->id), message);
        text = format_text("%s%s|%s|%s=", text, message->context ? message->context : "-", message->id,
                           message->plural_id ? message->plural_id : "-");
        for (size_t form = 0; form < message->form_count; form++)
            text = format_text("%s%s%s@%d", text, form ? "," : "", message->forms[form].text,
                               message->forms[form].line);
        text = format_text("%s\n", text);
    }
    glow_catalog_destroy(catalog);
    return text;
}

static void expect_read(const char *file, const char *expected)
{
    const char *found = describe(parse_bytes(file, strlen(file), "x"));
    cr_expect_str_eq(found, expected, "read\n%s\nfrom\n%s", found, file);
}

static const char clean[] = HEADER("UTF-8") "\n"
                                            "#: main.c:3\n"
                                            "msgid \"Open\"\n"
                                            "msgstr \"Otwórz\"\n"
                                            "msgctxt \"door\"\n"
                                            "msgid \"Open\"\n"
                                            "msgstr \"\"\n"
                                            "  \"Otwar\" \"te\"\n"
                                            "#, c-format\n"
                                            "msgid \"%d file\"\n"
                                            "msgid_plural \"%d files\"\n"
                                            "msgstr[0] \"%d plik\"\n"
                                            "msgstr[1] \"%d plików\"";
static const char clean_messages[] =
    "-|Open|-=Otwórz@8\ndoor|Open|-=Otwarte@11\n-|%d file|%d files=%d plik@16,%d plików@17\n";

static const char *with_line_ends(const char *text, const char *ending)
{
    const char *end = strchr(text, '\n');
    return end ? format_text("%.*s%s%s", (int)(end - text), text, ending, with_line_ends(end + 1, ending))
               : text;
}

Test(po, is_the_same_however_it_was_saved)
{
    expect_read(clean, clean_messages);
    expect_read(with_line_ends(clean, "\r\n"), clean_messages);
    expect_read(with_line_ends(clean, "\r"), clean_messages);
    expect_read(with_line_ends(clean, " \t\n"), clean_messages);
    expect_read(format_text("\xEF\xBB\xBF%s", clean), clean_messages);

    const char *path = scratch_file("clean.po", clean, strlen(clean));
    command_result wide = run_program("iconv", "-f", "UTF-8", "-t", "UTF-16", path);
    if (wide.status == 0)
        cr_expect_str_eq(describe(parse_bytes(wide.out, wide.out_size, "x")), clean_messages);
}

Test(po, converts_the_charset_that_its_header_names)
{
    expect_read(HEADER("ISO-8859-2") "msgid \"a\"\nmsgstr \"\xBF\\363\\xB3w\"", "-|a|-=żółw@6\n");
    /* The second byte of each first character is a backslash. */
    expect_read(HEADER("BIG5") "msgid \"a\"\nmsgstr \"\xA5\x5C\xAF\xE0\\n\"", "-|a|-=功能\n@6\n");
    expect_read(HEADER("Shift_JIS") "msgid \"a\"\nmsgstr \"\xB1\\t\x95\x5C\"", "-|a|-=ｱ\t表@6\n");
    expect_read(HEADER("EUC-JP") "msgid \"a\"\nmsgstr \"\xC9\xBD\\n\"", "-|a|-=表\n@6\n");
    /* An editor that adds a mark has saved UTF-8, and left the header alone. */
    expect_read("\xEF\xBB\xBF" HEADER("ISO-8859-2") "msgid \"a\"\nmsgstr \"ż\"", "-|a|-=ż@6\n");
    expect_read(HEADER("CHARSET") "# J\xF6rg\nmsgid \"a\"\nmsgstr \"ż\"", "-|a|-=ż@7\n");
    expect_read("msgid \"a\"\nmsgstr \"\xBF\"\n" HEADER("ISO-8859-2"), "-|a|-=ż@2\n");
}

Test(po, reads_escapes)
{
    expect_read("msgid \"a\"\nmsgstr \"\\\"\\\\\\n\\t\\r\\a\\101\\x42\\303\" \"\\251\\\nz\"",
                "-|a|-=\"\\\n\t\r\aABéz@2\n");
}

Test(po, counts_and_leaves_out_what_msgfmt_does)
{
    static const char file[] = "#, fuzzy\n" HEADER(
        "UTF-8") "#, c-format, fuzzy\n#| msgid \"old\"\n"
                 "msgid \"a\"\nmsgstr \"A\"\n"
                 "#, fuzzy\nmsgid \"b\"\nmsgstr \"\"\n"
                 "#, fuzzy\n#~| msgid \"x\"\n#~ msgid \"c\"\n#~ msgid_plural \"cs\"\n#~ msgstr[0] \"C\"\n"
                 "#, max-length:9\n#, replacements:fuzzy:\"a, fuzzy\"\nmsgid \"d\"\nmsgstr \"D\"\n";
    glow_catalog *catalog = parse_bytes(file, strlen(file), "de.po");
    const glow_catalog_info *info = glow_catalog_get_info(catalog);
    cr_expect(info->message_count == 3 && info->fuzzy_count == 1 && info->empty_count == 1 &&
              info->obsolete_count == 1);
    cr_expect_str_eq(info->language, "pl-PL");
    cr_expect_null(glow_catalog_find(catalog, "", "d"));
    cr_expect_str_eq(describe(catalog), "-|a|-=\n-|b|-=\n-|d|-=D@21\n");
}

Test(json, is_flat_or_nested_and_keeps_lines)
{
    expect_read(
        "{\"a\": \"ß\",\n \"menu\": {\"b\\u00e9\":\r\n\"\\ud83d\\ude00 \\\"}\", \"n\": 3, \"on\": true,\n"
        "\"list\": [\"p\", {\"q\": \"r\"}], \"none\": null}, \"e\": \"\", \"o\": {}}\n",
        "-|a|-=ß@1\n-|menu.bé|-=😀 \"}@3\n-|menu.list.0|-=p@4\n-|menu.list.1.q|-=r@4\n-|menu.none|-=\n"
        "-|e|-=\n");
}

Test(json, leaves_out_notes_for_translators)
{
    expect_read(
        "{\"a\": {\"description\": \"note\", \"message\": \"x\"}, \"@b\": {\"description\": \"note\"},"
        "\"c\": {\"title\": \"t\", \"message\": \"m\"}}",
        "-|a|-=x@1\n-|c.title|-=t@1\n-|c.message|-=m@1\n");
}

Test(json, makes_a_message_of_each_icu_branch)
{
    expect_read(
        "{\"a\": \"{n, plural, offset:1 =0 {none} other {# in {dir}}}!\","
        "\"b\": \"{g,select,f{her {n,plural,one{#}other{#s}}} other{# x}}\", \"c\": \"{n, plural, one {\"}",
        "-|a.=0|-=none!@1\n-|a.other|-={n, number} in {dir}!@1\n-|b.f.one|-=her {n, number}@1\n"
        "-|b.f.other|-=her {n, number}s@1\n-|b.other|-=# x@1\n-|c|-={n, plural, one {@1\n");
}

Test(catalog, names_the_line_and_cause_of_each_fault)
{
    static const char *const cases[][2] = {
        {"msgid \"a\"\nmsgstr \"b\n", "x:2: the string has no closing quote"},
        {"msgid \"a\"\n\nmsgstr \"\\q\"", "x:3: \\q is not an escape"},
        {"msgid \"a\"\nmsgstr \"\\x100\"", "x:2: an escape gives one byte"},
        {"msgid \"a\"\nmsgstr \"a\\0b\"", "x:2: the string holds a NUL"},
        {"msgid \"a\"\nmsgid \"b\"\n", "x:2: expected msgstr, but found 'msgid \"b\"'"},
        {"msgid \"a\"\n", "x:1: expected msgstr, but the file ends"},
        {"msgid \"a\"\nmsgstr b\n", "x:2: expected a string"},
        {"msgid \"a\"\nmsgstr \"say \"hi\"\"\n", "x:2: expected msgid, but found 'hi"},
        {"\n<<<<<<< HEAD\n", "x:2: expected msgid, but found '<<<<<<< HEAD'"},
        {"msgid \"a\"\nmsgstr[0] \"b\"", "x:2: msgstr[...] needs a msgid_plural"},
        {"msgid \"a\"\nmsgid_plural \"b\"\nmsgstr[1] \"c\"", "x:3: expected msgstr[0]"},
        {"msgid \"a\"\nmsgstr \"b\"\nmsgid \"a\"\nmsgstr \"c\"", "x:3: the message \"a\" is defined twice"},
        {HEADER("UTF-8") HEADER("UTF-8"), "x:6: the file has a second header"},
        {HEADER("UTF-8") "msgid \"a\"\nmsgstr \"\xE9\"", "x:6: byte E9 is not valid UTF-8"},
        {HEADER("KLINGON") "msgid \"a\"\nmsgstr \"\xE9\"", "x:6: the header's charset 'KLINGON' is unknown"},
        {HEADER("UTF-8") "\"Plural-Forms: nplurals=2; plural=(n;\\n\"\n"
                         "msgid \"a\"\nmsgid_plural \"b\"\nmsgstr[0] \"c\"\nmsgstr[1] \"d\"",
         "x:2: the header's Plural-Forms is wrong: a ( has no )"},
        {"{\"a\": \"b\"\n\"c\": \"d\"}", "x:2: this is not valid JSON"},
        {"{\"a\": \"b\"}\n{}", "x:2: this is not valid JSON"},
        {"{\"a\":\n\"b", "x:2: this is not valid JSON: the file ends"},
        {"{\"a\": {\"b\": \"c\"},\n\"a.b\": \"d\"}", "x:2: the message \"a.b\" is defined twice"},
        {"{\"a\":\n\"\\u0000\"}", "x:2: the string holds a NUL"},
        {"{\n\"a\": \"\xE9\"}", "x:2: byte E9 is not valid UTF-8"},
        {"[\"a\"]", "x:1: a JSON catalog is an object"},
        {"\xDE\x12\x04\x95", "x: the .mo file is cut short"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glow_error error;
        cr_assert_null(glow_catalog_parse(cases[i][0], strlen(cases[i][0]), "x", &error), "%s", cases[i][0]);
        cr_expect_eq(error.status, GLOW_ERROR_FORMAT);
        expect_contains(error.message, cases[i][1]);
    }
    glow_error error;
    cr_expect_null(glow_catalog_parse("", GLOW_MAX_CATALOG_BYTES + 1, "x", &error));
    cr_expect_eq(error.status, GLOW_ERROR_LIMIT);
}

Test(catalog, takes_its_language_from_the_header_else_the_path)
{
    static const char *const cases[][3] = {
        {"pt_BR", "de.po", "pt-BR"},
        {"sr_RS.UTF-8@latin", "x", "sr-Latn-RS"},
        {"ca@valencia", "x", "ca-valencia"},
        {"zh_Hant", "x", "zh-Hant"},
        {"German", "po/de.po", "de"},
        {"", "po/es_419.po", "es-419"},
        {"", "/usr/share/locale/ast/LC_MESSAGES/tar.mo", "ast"},
        {"", "app_pt_BR.arb", "pt-BR"},
        {"", "translation_ZH_TW.json", "zh-TW"},
        {"", "ui.zh-Hans.json", "zh-Hans"},
        {"", "de.ui.json", "de"},
        {"", "locales\\fr\\app.json", "fr"},
        {"", "po/ui.po", ""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *file =
            *cases[i][0] ? format_text("msgid \"\"\nmsgstr \"Language: %s\\n\"", cases[i][0]) : "{}";
        glow_catalog *catalog = parse_bytes(file, strlen(file), cases[i][1]);
        const char *language = glow_catalog_get_info(catalog)->language;
        cr_expect_str_eq(language, cases[i][2], "%s from %s, %s", language, cases[i][0], cases[i][1]);
        glow_catalog_destroy(catalog);
    }
}

Test(mo, is_read_in_either_byte_order_and_refused_when_cut_short)
{
    const char *source =
        format_text("%s\n#, c-format\nmsgid \"%%<PRIu64> B\"\nmsgstr \"%%I<PRIu64> b\"\n", clean);
    const char *po = scratch_file("a.po", source, strlen(source));
    static const char *const orders[] = {"--endianness=big", "--endianness=little"};
    for (size_t i = 0; i < 2; i++) {
        command_result mo = run_program("msgfmt", orders[i], "-o", "-", po);
        if (mo.status == 127)
            cr_skip_test("needs gettext");
        cr_expect_str_eq(
            describe(parse_bytes(mo.out, mo.out_size, "x")),
            "-|%d file|%d files=%d plik@1,%d plików@1\n-|Open|-=Otwórz@2\ndoor|Open|-=Otwarte@3\n"
            "-|%<PRIu64> B|-=%I<PRIu64> b@4\n");
        /* The last byte is a NUL that nothing needs. */
        for (size_t size = 4; size < mo.out_size - 1; size++)
            cr_assert_null(glow_catalog_parse(mo.out, size, "x", NULL), "%zu bytes were enough", size);
    }
}
