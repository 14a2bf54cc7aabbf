#include "lib/panel/built_in.h"

#include "lib/base/nearest.h"
#include "lib/base/sleep.h"
#include "lib/panel/module_reader.h"

#include <stdatomic.h>
#include <stdio.h>

/* A program built for 1.0 copies a profile into a struct of that release's size, and may pass the copy back
 * with `size` unchanged. So a built-in profile claims no more than that, and cannot use the later members. */
static void parse_all(void)
{
    for (size_t i = 0; i < glowi_built_in_count; i++) {
        const glowi_built_in *source = &glowi_built_ins[i];
        glow_status status = glowi_module_file_parse(&glowi_built_in_files[i], source->text,
                                                     strlen(source->text), source->name, NULL);
        glow_module *module = &glowi_built_in_files[i].module;
        assert(status == GLOW_OK && !module->i2c_hz && !module->parallel_hz && module->size < sizeof *module);
        module->size = offsetof(glow_module, i2c_hz);
        (void)status;
    }
}

/* As pthread_once, which a build without threads may lack. The program may have threads all the same. */
static void parse_once(void)
{
    enum { POLL_MICROSECONDS = 100 };
    static atomic_flag is_locked = ATOMIC_FLAG_INIT;
    static bool is_parsed;
    while (atomic_flag_test_and_set(&is_locked))
        glowi_sleep(POLL_MICROSECONDS);
    if (!is_parsed)
        parse_all();
    is_parsed = true;
    atomic_flag_clear(&is_locked);
}

const glow_module *glow_module_get(size_t index)
{
    parse_once();
    return index < glowi_built_in_count ? &glowi_built_in_files[index].module : NULL;
}

static bool is_same_name(const char *a, const char *b)
{
    return glowi_words_equal((glowi_words){a, a + strlen(a)}, b);
}

static void refuse_name(const char *name, glow_error *error)
{
    glowi_nearest nearest = {.typed = name, .length = strlen(name)};
    char names[sizeof error->message], hint[GLOWI_MODULE_NAME_SIZE + 32] = "";
    size_t used = 0;
    for (size_t i = 0; i < glowi_built_in_count && used < sizeof names; i++) {
        glowi_consider(&nearest, glowi_built_ins[i].name);
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "",
                                 glowi_built_ins[i].name);
    }
    if (nearest.name)
        snprintf(hint, sizeof hint, " (did you mean %s?)", nearest.name);
    glowi_error_set(error, GLOW_ERROR_ARGUMENT,
                    "unknown panel \"%.100s\"%s: choose from %s, or give a size such as 240x240", name, hint,
                    names);
}

const glowi_built_in *glowi_built_in_find(const char *name, glow_error *error)
{
    name = name ? name : "";
    for (glow_controller which = 0; glowi_controller_get(which); which++)
        if (is_same_name(name, glowi_controller_get(which)->name))
            name = glowi_controller_get(which)->commonest_module;
    for (size_t i = 0; i < glowi_built_in_count; i++)
        if (is_same_name(name, glowi_built_ins[i].name))
            return &glowi_built_ins[i];
    if (error)
        refuse_name(name, error);
    return NULL;
}

const glow_module *glow_module_find(const char *name, glow_error *error)
{
    const glowi_built_in *found = glowi_built_in_find(name, error);
    return found ? glow_module_get((size_t)(found - glowi_built_ins)) : NULL;
}

const char *glow_module_get_text(const char *name, glow_error *error)
{
    const glowi_built_in *found = glowi_built_in_find(name, error);
    return found ? found->text : NULL;
}
