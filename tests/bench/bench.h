/* What the parts of the benchmark share. Any failure ends the program with a message. */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include <glowtext/glowtext.h>

#define FONT "DejaVu Sans"
enum { WIDTH = 256, HEIGHT = 64, SIZE = 13, TEXT_SIZE = 400, BATCH = 1000, LUMA_FRAMES = 120 };

typedef struct frame {
    char text[TEXT_SIZE];
} frame;

typedef struct screen {
    const char *name;
    void (*write)(long number, frame *target);
    bool scrolls; /* One pixel a frame, with the text unchanged. */
} screen;

extern const screen timetable_screen, clock_screen, latin_screen, mixed_screen, marquee_screen;

/* One way of drawing a screen's frames. */
typedef struct contender {
    const char *name;
    void *(*open)(const screen *shown);
    void (*draw)(void *self, long number, const char *text);
    void (*close)(void *self);
} contender;

/* The last sets a marquee's text only once, and so only paints. */
extern const contender glowtext_contender, pango_contender, pango_painting_contender;
extern const contender fcft_contender;

typedef struct ours {
    glow_panel *panel;
    glow_fonts *fonts;
    glow_layout *layout;
} ours;

typedef struct luma_result {
    double microseconds, bytes, writes; /* A frame. */
} luma_result;

luma_result run_luma(const frame *frames, size_t count);
luma_result run_luma_on(const char *chip, int font_size, const frame *frames, size_t count);

/* The text of one batch of frames, which write_batch fills. draw_batch returns microseconds a frame. */
extern frame batch_frames[BATCH];
void write_batch(const screen *shown, long batch);
double draw_batch(const contender *who, void *self, long batch);

/* Prints a row for each peer, and returns whether the ratios reach their targets. A target of 0 is none. */
void print_race_heading(const char *title);
bool race(const screen *shown, const contender *peer, double target, double luma_target);

bool report_bytes(void);
/* Prints how time and memory grow with the size of the text. Returns whether they grow linearly. */
bool report_scaling(void);
bool report_i2c_clock(void);
bool report_screen_cost(void);
bool report_follow(void);
bool report_python(void);
bool report_drawing(void);
bool report_catalog(void);
bool report_start_up(void);

double cpu_microseconds(void);
void require(bool condition, const char *message);

#endif
