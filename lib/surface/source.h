/* Where a picture comes from: a path, or a file:// URL as music players give for a cover. */
#ifndef LIB_SURFACE_SOURCE_H
#define LIB_SURFACE_SOURCE_H

#include <glowtext/error.h>

/* The path that `source` names, which you free. Errors: UNSUPPORTED for a URL of anything but a local file.
 */
glow_status glowi_picture_find_path(const char *source, char **path, glow_error *error);

#endif
