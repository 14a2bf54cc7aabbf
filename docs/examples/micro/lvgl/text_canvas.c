/* Shows a glow_micro_layout in an LVGL 9 canvas. A pack made for a gray panel gives smooth edges. */
#include <glowtext/micro.h>
#include <lvgl.h>

/* A canvas of opacities, which LVGL paints in `color` over whatever is behind it. `buffer` must have the
 * format LV_COLOR_FORMAT_A8, as from lv_draw_buf_create(width, height, LV_COLOR_FORMAT_A8, LV_STRIDE_AUTO).
 */
lv_obj_t *text_canvas_create(lv_obj_t *parent, lv_draw_buf_t *buffer, lv_color_t color)
{
    lv_obj_t *widget = lv_canvas_create(parent);
    lv_canvas_set_draw_buf(widget, buffer);
    lv_obj_set_style_image_recolor(widget, color, LV_PART_MAIN);
    lv_obj_set_style_image_recolor_opa(widget, LV_OPA_COVER, LV_PART_MAIN);
    return widget;
}

/* Call it after glow_micro_set_text or glow_micro_set_message. */
glow_micro_status text_canvas_show(lv_obj_t *widget, const glow_micro_layout *layout)
{
    lv_draw_buf_t *buffer = lv_canvas_get_draw_buf(widget);
    glow_micro_canvas canvas = {.format = GLOW_MICRO_ROWS_8,
                                .pixels = buffer->data,
                                .stride = buffer->header.stride,
                                .width = (int16_t)buffer->header.w,
                                .height = (int16_t)buffer->header.h};
    lv_draw_buf_clear(buffer, NULL);
    glow_micro_status status = glow_micro_draw(layout, &canvas, 0, 0, 15);
    lv_obj_invalidate(widget);
    return status;
}
