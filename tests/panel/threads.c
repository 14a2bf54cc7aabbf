/* Panels on threads, and sending in the background. */
#include "lib/rom/rom.h"
#include "tests/panel/rig.h"

#include <glowtext/layout.h>
#include <pthread.h>
#ifndef _WIN32
#include <sys/wait.h>
#include <unistd.h>
#endif

/* These two publish their shared tables with atomics, which TSan cannot see in a library built without it. */
const char *__tsan_default_suppressions(void)
{
    return "called_from_lib:libfontconfig.so\ncalled_from_lib:libharfbuzz.so\n";
}

/* No assertions here: Criterion's belong to the main thread. */
static void *animate(void *context)
{
    glow_panel *panel = context;
    uint64_t seed = glow_surface_get_width(glow_panel_get_surface(panel));
    for (int frame = 0; frame < 30; frame++) {
        draw_edits(panel, &seed);
        if (glow_panel_present(panel, NULL))
            return NULL;
    }
    return panel;
}

Test(threads, two_panels_on_two_threads_each_sending_in_the_background)
{
    glow_panel *panels[] = {open_panel(UMY3, "sim"), open_panel(UCB3, "sim,bus=i2c")};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) {
        set(panels[i], GLOW_PANEL_BACKGROUND, 1);
        cr_assert_eq(pthread_create(&threads[i], NULL, animate, panels[i]), 0);
    }
    for (int i = 0; i < 2; i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        cr_assert_not_null(result);
        expect_glass(panels[i], 0);
        glow_panel_destroy(panels[i]);
    }
}

typedef struct text_job {
    const char *font;
    glow_panel *panel;
    bool is_done;
} text_job;

static void *draw_text(void *context)
{
    text_job *job = context;
    job->panel = glow_panel_open(UMY3, "sim", NULL);
    glow_fonts *fonts = job->panel ? glow_fonts_create(glow_panel_get_rom(job->panel, NULL), NULL) : NULL;
    glow_layout *layout = fonts ? glow_layout_create(fonts, glow_panel_get_surface(job->panel), NULL) : NULL;
    job->is_done = layout && !glow_fonts_add(fonts, job->font, NULL) &&
                   !glow_layout_set_markup(layout, "<b>Hello</b> Привет 你好 مرحبا (שלום) नमस्ते ฉันชอบกินข้าว",
                                           GLOW_NUL_TERMINATED, NULL) &&
                   !glow_layout_draw(layout, glow_panel_get_surface(job->panel), 0, 0, NULL) &&
                   !glow_panel_present(job->panel, NULL);
    glow_layout_destroy(layout);
    glow_fonts_destroy(fonts);
    return NULL;
}

Test(threads, two_threads_each_open_a_panel_and_draw_text)
{
    text_job jobs[] = {{.font = "rom"}, {.font = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"}};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        cr_assert_eq(pthread_create(&threads[i], NULL, draw_text, &jobs[i]), 0);
    for (int i = 0; i < 2; i++) {
        pthread_join(threads[i], NULL);
        cr_assert(jobs[i].is_done);
        expect_glass(jobs[i].panel, 0);
        glow_panel_destroy(jobs[i].panel);
    }
}

static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
static uint8_t first_pixels;

static glow_status write_when_let(void *context, const glow_segment *segments, size_t count,
                                  glow_error *error)
{
    (void)context, (void)error;
    pthread_mutex_lock(&gate);
    for (size_t i = 0; i < count; i++)
        if (segments[i].size == 8192)
            first_pixels = segments[i].bytes[0];
    pthread_mutex_unlock(&gate);
    return GLOW_OK;
}

Test(threads, the_next_frame_is_drawn_while_the_last_is_on_the_bus, .timeout = 30)
{
    glow_bus bus = {.size = sizeof bus, .write = write_when_let};
    glow_panel *panel = glow_panel_open_bus(glow_module_get(0), &bus, NULL);
    set(panel, GLOW_PANEL_BACKGROUND, 1);
    glow_surface_fill(glow_panel_get_surface(panel), 0, 0, 2, 1, 5);
    pthread_mutex_lock(&gate);
    cr_assert_eq(glow_panel_present(panel, NULL), GLOW_OK);
    glow_surface_fill(glow_panel_get_surface(panel), 0, 0, 2, 1, 9);
    pthread_mutex_unlock(&gate);
    glow_panel_destroy(panel);
    cr_assert_eq(first_pixels, 0x55);
}

Test(threads, a_background_failure_is_reported_once_by_the_next_present)
{
    glow_panel *panel = open_panel(UMY3, "sim");
    uint64_t seed = 1;
    set(panel, GLOW_PANEL_BACKGROUND, 1);
    present(panel);
    glowi_sim_inject(glowi_panel_get_sim(panel), GLOWI_SIM_FAULT_STALL, 0);
    draw_noise(panel, &seed);
    cr_assert_eq(glow_panel_present(panel, NULL), GLOW_OK);
    set(panel, GLOW_PANEL_BACKGROUND, 0);
    cr_assert_eq(glow_panel_present(panel, NULL), GLOW_ERROR_STALL);
    present(panel);
    expect_glass(panel, 0);
    cr_assert_eq(state_of(panel).resets, 1);
    glow_panel_destroy(panel);
}

Test(threads, the_font_ic_is_read_between_background_frames)
{
    glow_panel *panel = open_panel(UMY3, "sim");
    glow_error error;
    glow_rom *rom = glow_panel_get_rom(panel, &error);
    cr_assert_not_null(rom, "%s", error.message);
    uint8_t before[64], during[64];
    cr_assert_eq(glowi_rom_read(rom, &(glow_rom_read){264, 64, before}, 1, NULL), GLOW_OK);
    set(panel, GLOW_PANEL_BACKGROUND, 1);
    for (uint64_t seed = 0, frame = 0; frame < 3; frame++) {
        draw_noise(panel, &seed);
        cr_assert_eq(glow_panel_present(panel, NULL), GLOW_OK);
        cr_assert_eq(glowi_rom_read(rom, &(glow_rom_read){264, 64, during}, 1, NULL), GLOW_OK);
        cr_assert_arr_eq(during, before, sizeof before);
    }
    expect_glass(panel, 0);
    glowi_sim_inject(glowi_panel_get_sim(panel), GLOWI_SIM_FAULT_TIMEOUT, 0);
    cr_assert_eq(glowi_rom_read(rom, &(glow_rom_read){264, 64, during}, 1, NULL), GLOW_ERROR_TIMEOUT);
    cr_assert_gt(present(panel), 8192);
    expect_glass(panel, 0);
    glow_panel_destroy(panel);
}

#ifndef _WIN32
/* Whether every call is refused. A wait for the missing thread would end in the alarm. */
static bool is_refused_in_child(glow_panel *panel)
{
    alarm(20);
    glow_error error;
    bool is_refused = glow_panel_present(panel, &error) == GLOW_ERROR_UNSUPPORTED &&
                      strstr(error.message, "after the fork") && glow_panel_flush(panel, NULL) &&
                      glow_panel_check(panel, NULL) && glow_panel_reconnect(panel, NULL) &&
                      glow_panel_power_down(panel, NULL) && !glow_panel_get_glass(panel, NULL) &&
                      !glow_panel_get_rom(panel, NULL) &&
                      glow_panel_set(panel, GLOW_PANEL_BACKGROUND, 0, NULL);
    glow_panel_destroy(panel);
    return is_refused;
}

Test(background, a_forked_child_is_refused_and_the_parent_goes_on)
{
    uint64_t seed = 1;
    glow_panel *panel = open_panel(UMY3, "sim");
    set(panel, GLOW_PANEL_BACKGROUND, 1);
    draw_noise(panel, &seed);
    cr_assert_eq(glow_panel_present(panel, NULL), GLOW_OK);
    pid_t child = fork();
    if (child == 0)
        _exit(!is_refused_in_child(panel));
    int status = -1;
    cr_assert_eq(waitpid(child, &status, 0), child);
    cr_assert_eq(status, 0);
    draw_edits(panel, &seed);
    present(panel);
    expect_glass(panel, 0);
    glow_panel_destroy(panel);
}
#endif
