/* Numbers and times: reading them, and the formats that show them. */
#include "lib/screen/values/format.h"
#include "tests/support/random.h"
#include "tests/values/fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

TestSuite(formats, FIXTURE);

Test(formats, numbers)
{
    static const char *const cases[][3] = {
        {"{a:.1f} {a:+.2f} [{a:5.1f}] {a:d} {a:03d} {a:x}", "a=21.299999237060547",
         "21.3 +21.30 [ 21.3] 21 021 15"},
        {"{a:,d} {b:.0%} {c:d} {c:.1f} {c:+.1f}", "a=1234566.7\nb=0.426\nc=-0.04",
         "1,234,567 43% 0 0.0 +0.0"},
        {"{a:.1f} {b:d} {c:d} {d:.1f|-} {e:d}", "a=21.34 °C\nb=1:30\nc=high\nd=-nan\ne=10.0.0.1",
         "21.3 90 high - 10.0.0.1"},
        {"{a:d}|{b:d}|{c:d}|{d:d}|{e:d}", "a=4 Mar 2026\nb=0x1F\nc=1h 30m\nd=9.8 m/s2\ne=3/4",
         "4 Mar 2026|0x1F|1h 30m|10|3/4"},
        {"{a:,d} {a:x}", "a=18446744073709551613", "18,446,744,073,709,551,613 fffffffffffffffd"},
        {"{a:d} {b:d} {c:d}", "a=1:02:03\nb=-0:30.6\nc=1970-01-02", "3723 -31 86400"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
}

Test(formats, bytes_si_and_span)
{
    static const char *const cases[][3] = {
        {"{a:bytes}", "a=512", "512 B"},
        {"{a:bytes}", "a=0", "0 B"},
        {"{a:bytes}", "a=5", "5 B"},
        {"{a:bytes}", "a=1536", "1.5 KiB"},
        {"{a:bytes}", "a=24117248", "23 MiB"},
        {"{a:bytes}", "a=1.87e12", "1.7 TiB"},
        {"{a:bytes}", "a=10230", "10 KiB"},
        {"{a:bytes}", "a=1048500", "1.0 MiB"},
        {"{a:bytes}", "a=-1023", "-1023 B"},
        {"{a:si}Hz", "a=4700", "4.7 kHz"},
        {"{a:si}A", "a=0.021", "21 mA"},
        {"{a:si}A", "a=-0.0000033", "-3.3 µA"},
        {"{a:si}V", "a=0", "0 V"},
        {"{a:si}V", "a=0.9999", "1.0 V"},
        {"{a:si}W", "a=999600", "1.0 MW"},
        {"{a:si}V", "a=230", "230 V"},
        {"{a:span}", "a=1234567", "14d 6h"},
        {"{a:span}", "a=11159", "3h 5m"},
        {"{a:span}", "a=45.9", "45s"},
        {"{a:span}", "a=-61", "-1m 1s"},
        {"{a:span}", "a=1:00:00", "1h 0m"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
}

Test(formats, times_come_as_seconds_milliseconds_or_iso_8601)
{
    static const char *const times[] = {"1772606469",
                                        "1772606469000",
                                        "2026-03-04T06:41:09+00:00",
                                        "2026-03-04T06:41:09.999999999Z",
                                        "2026-03-04T12:11:09+0530",
                                        "2026-03-03T23:41:09,5-07",
                                        "2026-03-04 07:41:09 +0100",
                                        "2026-03-04 06:41:09 UTC",
                                        "20260304T064109Z",
                                        "2026-03-04T06:41:09"};
    for (size_t i = 0; i < GLOWI_COUNT(times); i++)
        cr_expect_str_eq(fill("{t:%F %T} {t + 0:%T}", format_text("t=%s", times[i])),
                         "2026-03-04 06:41:09 06:41:09", "%s", times[i]);
    static const char *const cases[][3] = {
        {"{a:%H|-} {b:%H} {c:%H} {d:%H:%M}", "a=1e300\nb=2026-02-29\nc=2026-03-04T25:00\nd=08:15",
         "- 2026-02-29 2026-03-04T25:00 08:15"},
        {"{a:%H} {b:%H}", "a=1772606469000000\nb=nan", "1772606469000000 "},
        {"{a:duration} {b:duration} {c:%j}", "a=3 min\nb=08:15\nc=2024-02-29", "3 min 08:15 060"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
}

#ifndef _WIN32 /* Its TZ has no rules for summer time. */
Test(formats, a_time_without_a_zone_is_local)
{
    setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
    tzset();
    /* As GNU date has them. */
    cr_assert_str_eq(fill("{a:d} {b:d} {c:%R}", "a=2026-03-04T06:41\nb=2026-07-04\nc=2026-07-04T06:41Z"),
                     "1772602860 1783116000 08:41");
}
#endif

Test(formats, the_public_reader_of_times)
{
    int64_t clock;
    cr_assert(!glow_time_parse("2026-03-04T06:41:09.001Z", &clock, NULL) && clock == 1772606469001);
    cr_assert(!glow_time_parse("1772606469001", &clock, NULL) && clock == 1772606469001);
    cr_assert(!glow_time_parse("60.5", &clock, NULL) && clock == 60500);
    static const char *const bad[] = {"noon", "", "-1", "1e15", "06:41", NULL};
    for (size_t i = 0; i < GLOWI_COUNT(bad); i++)
        cr_expect_eq(glow_time_parse(bad[i], &clock, NULL), GLOW_ERROR_FORMAT);
}

Test(formats, printf_s_d_stays_the_day_and_warns_once)
{
    cr_assert_str_eq(fill("{a:%d} {now:%d} {b:%H:%M}", "a=1772606469\nb=60"), "04 01 00:01");
    cr_assert_str_empty(warning());
    glowi_formula *formula = compile("{b:%d%%}");
    cr_assert_str_eq(show(formula), "01%");
    expect_contains(warning(), "write :d");
    show(formula);
    cr_assert_str_empty(warning());
}

#define PICK(state, ...) \
    ((const char *const[]){ \
        __VA_ARGS__})[random_between(state, 0, (int)GLOWI_COUNT(((const char *const[]){__VA_ARGS__})) - 1)]

static const char *random_case(uint64_t *seed)
{
    const char *align = PICK(seed, "", "", "", "<", ">", "^", "=", "*^", "0=", "0<", "é>");
    const char *sign = PICK(seed, "", "", "+", "-", " ");
    const char *prefix = PICK(seed, "", "", "#");
    const char *width = PICK(seed, "", "3", "8", "13", "02", "04", "08", "09", "012");
    const char *type = *prefix ? PICK(seed, "x", "_X", "b")
                               : PICK(seed, "d", ",d", "_d", "x", "_b", "f", ".0f", ".1f", ".2f", ",.3f",
                                      ".17f", ".0%", ",.1%", "e", ".2e", "g", ",.9g");
    int digits = random_between(seed, -99999, 99999);
    const char *tail = PICK(seed, "", "", ".5", "5", ".299999237060547", "123456789012");
    return format_text("%d%se%d:%s%s%s%s%s\n", digits, tail, random_between(seed, -7, 1), align, sign, prefix,
                       width, type);
}

/* Where the result is zero, Python is given a number without a sign. */
static const char python[] = "import sys\n"
                             "for line in open(sys.argv[1], encoding='utf-8'):\n"
                             "    number, spec = line[:-1].split(':')\n"
                             "    number = round(float(number)) if spec[-1] in 'dxXb' else float(number)\n"
                             "    if format(number, spec) == format(-0.0 if spec[-1] in 'f%' else 0, spec):\n"
                             "        number = abs(number)\n"
                             "    sys.stdout.buffer.write(format(number, spec).encode() + b'\\n')\n";

Test(formats, numbers_are_as_python_formats_them)
{
    enum { CASES = 4000 };
    static char cases[CASES * 64];
    uint64_t seed = 19;
    size_t size = 0;
    for (int i = 0; i < CASES; i++)
        size += (size_t)sprintf(cases + size, "%s", random_case(&seed));
    command_result reference = run_program("python3", "-c", python, scratch_file("cases", cases, size));
    if (reference.status == 127)
        cr_skip_test("needs python3");
    const char *expected = expect_success(reference);

    glowi_string text = {0};
    for (char *line = strtok(cases, "\n"); line; line = strtok(NULL, "\n")) {
        char *spec = strchr(line, ':');
        *spec++ = '\0';
        glowi_format format = {0};
        text.count = 0;
        cr_assert_eq(glowi_format_parse(&format, spec, strlen(spec), NULL), GLOW_OK, "%s", spec);
        cr_assert(glowi_append_formatted(&text, &format, line, 0) && glowi_string_append(&text, "\n", 1));
        cr_assert_eq(strncmp(text.items, expected, text.count), 0, "%s:%s gave %s%.40s", line, spec,
                     text.items, expected);
        expected += text.count;
        free(format.time);
    }
    cr_assert_str_empty(expected);
    free(text.items);
}
