/* File URLs, as in RFC 8089. */
#include "lib/surface/source.h"

#include "lib/base/array.h"
#include "lib/base/error.h"
#include "lib/base/file.h"
#include "lib/surface/picture.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

bool glowi_picture_is_url(const char *source)
{
    return starts_with(source, "file:/") || starts_with(source, "http://") || starts_with(source, "https://");
}

/* The part of a URL that is a path on this computer; NULL if it has none. */
static const char *find_local_part(const char *url)
{
    if (starts_with(url, "file://localhost/"))
        return url + strlen("file://localhost");
    if (starts_with(url, "file:///"))
        return url + strlen("file://");
    return starts_with(url, "file:/") && !starts_with(url, "file://") ? url + strlen("file:") : NULL;
}

/* Some programs escape nothing, so a % that starts no escape stands for itself. So does %00. */
static void decode_escapes(char *text)
{
    char *to = text;
    for (const char *from = text; *from; from++) {
        bool is_escape = *from == '%' && isxdigit((uint8_t)from[1]) && isxdigit((uint8_t)from[2]);
        long byte = is_escape ? strtol((char[]){from[1], from[2], '\0'}, NULL, 16) : 0;
        *to++ = (char)(byte ? byte : *from);
        from += byte ? 2 : 0;
    }
    *to = '\0';
}

glow_status glowi_picture_find_path(const char *source, char **path, glow_error *error)
{
    bool is_url = glowi_picture_is_url(source);
    const char *local = is_url ? find_local_part(source) : source;
    if (!local && starts_with(source, "file:"))
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                          "'%s' names another computer; a file on this one starts with file:///", source);
    if (!local)
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                          "'%s' is on the network; download it to a file first, as with curl --output",
                          source);
#ifdef _WIN32
    /* The slash in file:///C:/cover.jpg is not part of the path. */
    if (is_url && isalpha((uint8_t)local[1]) && (local[2] == ':' || starts_with(local + 2, "%3A")))
        local++;
#endif
    *path = glowi_copy_string(local, strlen(local));
    if (!*path)
        return glowi_fail_memory(error);
    if (is_url)
        decode_escapes(*path);
    return GLOW_OK;
}

uint64_t glowi_picture_get_stamp(const char *source)
{
    if (!glowi_picture_is_url(source))
        return glowi_file_get_stamp(source);
    char *path;
    if (glowi_picture_find_path(source, &path, NULL))
        return 0;
    uint64_t stamp = glowi_file_get_stamp(path);
    free(path);
    return stamp;
}
