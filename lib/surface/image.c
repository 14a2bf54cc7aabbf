/* Making and scaling the frames of a picture. */
#include "lib/surface/image.h"

#include "lib/base/array.h"

#include <stdlib.h>
#include <string.h>

bool glowi_image_allocate(glowi_image *image, glowi_size size)
{
    size_t count = (size_t)size.width * (size_t)size.height;
    *image = (glowi_image){size.width, size.height, calloc(count, sizeof(glowi_pixel))};
    return image->pixels != NULL;
}

void glowi_image_release(glowi_image *image)
{
    free(image->pixels);
    *image = (glowi_image){0};
}

glowi_size glowi_size_fit(glowi_size size, glowi_size box)
{
    if (size.width <= box.width && size.height <= box.height)
        return size;
    if (size.width * box.height > size.height * box.width)
        box.height = GLOWI_MAX((size.height * box.width + size.width / 2) / size.width, 1);
    else
        box.width = GLOWI_MAX((size.width * box.height + size.height / 2) / size.height, 1);
    return box;
}

/* The source pixels that one target pixel covers along one axis. Lengths are in units that both grids fall
 * on: a source pixel is as long as the target's side, and a target pixel as long as the source's. */
typedef struct span {
    int first, last;
    uint32_t first_length, inner_length, last_length;
} span;

static span find_span(int target, int source_side, int target_side)
{
    int start = target * source_side, end = start + source_side;
    int first = start / target_side, last = (end - 1) / target_side;
    return (span){first, last, (uint32_t)(GLOWI_MIN((first + 1) * target_side, end) - start),
                  (uint32_t)target_side, first == last ? 0 : (uint32_t)(end - last * target_side)};
}

/* Gray counts by its opacity, so that the colour of what is transparent does not bleed into the rest. */
typedef struct total {
    uint64_t gray, opacity;
} total;

static total add_up_row(const glowi_pixel *row, span columns)
{
    uint32_t gray = 0, opacity = 0;
    for (int x = columns.first + 1; x < columns.last; x++) {
        gray += (uint32_t)(row[x].gray * row[x].opacity);
        opacity += row[x].opacity;
    }
    uint64_t first = (uint64_t)row[columns.first].opacity * columns.first_length;
    uint64_t last = (uint64_t)row[columns.last].opacity * columns.last_length;
    return (total){first * row[columns.first].gray + (uint64_t)gray * columns.inner_length +
                       last * row[columns.last].gray,
                   first + (uint64_t)opacity * columns.inner_length + last};
}

static glowi_pixel average(const glowi_image *source, span columns, span rows)
{
    total sum = {0};
    for (int y = rows.first; y <= rows.last; y++) {
        uint32_t length = y == rows.first  ? rows.first_length
                          : y == rows.last ? rows.last_length
                                           : rows.inner_length;
        total row = add_up_row(glowi_image_row(source, y), columns);
        sum.gray += row.gray * length;
        sum.opacity += row.opacity * length;
    }
    uint64_t area = (uint64_t)source->width * (uint64_t)source->height;
    return (glowi_pixel){(uint8_t)(sum.opacity ? (sum.gray + sum.opacity / 2) / sum.opacity : 0),
                         (uint8_t)((sum.opacity + area / 2) / area)};
}

void glowi_image_scale(const glowi_image *source, glowi_image *target)
{
    if (source->width == target->width && source->height == target->height) {
        memcpy(target->pixels, source->pixels,
               (size_t)source->width * (size_t)source->height * sizeof(glowi_pixel));
        return;
    }
    for (int y = 0; y < target->height; y++) {
        span rows = find_span(y, source->height, target->height);
        glowi_pixel *row = glowi_image_row(target, y);
        for (int x = 0; x < target->width; x++)
            row[x] = average(source, find_span(x, source->width, target->width), rows);
    }
}
