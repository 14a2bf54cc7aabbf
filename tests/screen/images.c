/* Pictures in a screen. tests/surface has the decoders and the scaling. */
#include "tests/screen/fixture.h"

#include <glowtext/picture.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

TestSuite(images, FIXTURE);

static const char *save_picture(const char *name, int width, int height, int level)
{
    glow_surface *picture = glow_surface_create(width, height, GLOW_FORMAT_GRAY, NULL);
    glow_surface_fill(picture, 0, 0, width, height, level);
    cr_assert(!glow_surface_save(picture, scratch_path(name), NULL));
    glow_surface_destroy(picture);
    return scratch_path(name);
}

Test(images, a_picture_is_scaled_down_with_its_shape_and_never_up)
{
    parse(SCREEN("<image src='{p}' width='4' height='4' align='end' valign='center'/>"));
    set("p", save_picture("wide.png", 40, 20, 9));
    cr_assert_str_eq(read_pixels(0, 0, 5, 4), "...../9999./9999./.....");
    set("p", save_picture("small.png", 1, 2, 5));
    cr_assert_str_eq(read_pixels(0, 0, 5, 4), "...../...5./...5./.....");
}

Test(images, a_fitted_picture_takes_the_width_that_its_height_allows)
{
    parse(SCREEN("<row height='20'><image id='a' src='{p}' width='fit'/><text id='b'/></row>"));
    set("p", save_picture("cover.png", 300, 200, 9));
    cr_assert_str_eq(list_boxes(), "0,0 30x20; 30,0 70x20");
}

Test(images, a_file_is_read_again_when_its_name_is_set_again)
{
    parse(SCREEN("<image src='{p}'/>"));
    set("p", save_picture("cover.png", 1, 1, 9));
    const char *path = save_picture("cover.png", 2, 1, 4);
    draw_at(100);
    cr_assert_str_eq(read_pixels(0, 0, 2, 1), "9.");
    set("p", path);
    cr_assert_str_eq(read_pixels(0, 0, 2, 1), "44");
}

Test(images, a_path_that_the_file_starts_lies_beside_the_file)
{
    static const char file[] = SCREEN("<image src='icon-{name}.png'/><image src='{other|icon-rain.png}'/>");
    save_picture("icon-rain.png", 1, 1, 7);
    load(scratch_file("screen.xml", file, strlen(file)));
    set("name", "rain");
    cr_assert_str_eq(read_pixels(0, 0, 1, 2), "7/7");
}

Test(images, a_url_names_a_file)
{
    save_picture("a b.png", 1, 1, 7);
    /* On Windows, C:\folder becomes file:///C:/folder. */
    char path[4096];
    snprintf(path, sizeof path, "%s", scratch_path("a%20b.png"));
    for (char *backslash = path; (backslash = strchr(backslash, '\\'));)
        *backslash = '/';
    const char *file = format_text(SCREEN("<image src='file://%s%s'/>"), *path == '/' ? "" : "/", path);
    load(scratch_file("screen.xml", file, strlen(file)));
    cr_assert_str_eq(read_pixels(0, 0, 2, 1), "7.");
}

/* With the file gone, only what was decoded before can be drawn. */
Test(images, a_picture_is_decoded_once_however_its_box_changes)
{
    parse(SCREEN("<row><text width='fit'>{t}</text><image id='a' src='{p}'/></row>"));
    const char *path = save_picture("cover.png", 400, 100, 9);
    set("p", path);
    cr_assert_eq(unlink(path), 0);
    for (const char *const *text = (const char *[]){"Wide label", "i", NULL}; *text; text++) {
        set("t", *text);
        cr_assert_str_eq(read_pixels(find_box("a")->x + 2, 0, 1, 1), "9");
        cr_assert_str_eq(read_pixels(97, 0, 1, 1), "9");
    }
    cr_assert_null(glow_screen_take_warning(screen));
}

Test(images, an_icon_takes_the_level_and_may_be_inverted)
{
    static const char icon[] = "#define i_width 2\n#define i_height 1\nstatic char i_bits[] = {0x01};\n";
    parse(SCREEN("<image src='{p}' width='2' level='9' inverse='{on}'/>"));
    set("p", scratch_file("icon.xbm", icon, strlen(icon)));
    cr_assert_str_eq(read_pixels(0, 0, 3, 1), "9..");
    set("on", "true");
    cr_assert_str_eq(read_pixels(0, 0, 3, 1), ".9.");
}

/* By the GIF89a specification: one pixel, white for 0.3 s and then black for 0.2 s, for ever. */
static const char blinking_gif[] = "GIF89a\1\0\1\0\x80\0\0\0\0\0\xFF\xFF\xFF"
                                   "!\xFF\x0BNETSCAPE2.0\3\1\0\0\0"
                                   "!\xF9\4\0\x1E\0\0\0,\0\0\0\0\1\0\1\0\0\2\2\x4C\1\0"
                                   "!\xF9\4\0\x14\0\0\0,\0\0\0\0\1\0\1\0\0\2\2\x44\1\0;";

Test(images, an_animation_runs_from_when_its_name_was_set_and_only_while_it_is_shown)
{
    const char *path = scratch_file("blink.gif", blinking_gif, sizeof blinking_gif - 1);
    glow_error error;
    glow_picture *picture = glow_picture_load(path, 0, 0, &error);
    if (!picture && error.status == GLOW_ERROR_UNSUPPORTED)
        cr_skip_test("%s", error.message);
    glow_picture_destroy(picture);
    parse(SCREEN("<image src='{p}' unless='hide'/>"));
    glow_screen_set_time(screen, 1234);
    set("p", path);
    static const int frames[][3] = {{0, 15, 300}, {299, 15, 300}, {300, 0, 500}, {5100, 15, 5300}};
    for (size_t i = 0; i < sizeof frames / sizeof *frames; i++) {
        draw_at(1234 + (uint64_t)frames[i][0]);
        cr_expect_eq(glow_surface_get_level(surface, 0, 0), frames[i][1], "at %d", frames[i][0]);
        cr_expect_eq(glow_screen_get_next_change(screen), 1234 + (uint64_t)frames[i][2]);
    }
    set("hide", "yes");
    cr_assert_eq(glow_screen_get_next_change(screen), UINT64_MAX);
}

static void expect_dark_and_said_once(const char *path, const char *cause)
{
    parse(SCREEN("\n\n<image src='{p}' height='1'/><rule/>"));
    set("p", save_picture("good.png", 1, 1, 9));
    set("p", path);
    cr_assert_str_eq(read_pixels(0, 0, 1, 2), "./f");
    const char *warning = glow_screen_take_warning(screen);
    cr_assert(warning, "%s", path);
    expect_contains(warning, "screen:3: ");
    expect_contains(warning, cause);
    set("p", path);
    resize(glow_surface_get_width(surface) + 1, 40, GLOW_FORMAT_GRAY);
    cr_assert_null(glow_screen_take_warning(screen));
}

Test(images, a_bad_picture_leaves_its_box_dark_and_is_said_once)
{
    size_t size;
    const char *whole = read_whole_file(save_picture("whole.png", 30, 30, 9), &size);
    expect_dark_and_said_once(scratch_path("absent.png"), "absent.png");
    expect_dark_and_said_once(scratch_file("empty.png", "", 0), "empty.png");
    expect_dark_and_said_once(scratch_file("cut.png", whole, size / 2), "cut.png");
    expect_dark_and_said_once(save_picture("wide.png", 4097, 1, 9), "4096");
}

Test(images, a_fifo_a_device_or_a_folder_is_never_waited_for)
{
    cr_assert_eq(mkfifo(scratch_path("fifo"), 0600), 0);
    alarm(60);
    expect_dark_and_said_once(scratch_path("fifo"), "regular file");
    expect_dark_and_said_once("/dev/zero", "regular file");
    expect_dark_and_said_once(scratch_path(""), "regular file");
}
