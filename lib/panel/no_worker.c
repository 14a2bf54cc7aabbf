/* worker.h in a build without threads. No worker can be made, so the others only ever get NULL. */
#include "lib/base/error.h"
#include "lib/panel/worker.h"

glow_status glowi_worker_create(glowi_worker **worker, void (*job)(void *context), void *context,
                                glow_error *error)
{
    (void)worker, (void)job, (void)context;
    return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                      "this build has no threads, so it cannot send frames in the background: leave that "
                      "setting off, or build with -Dthreads=enabled");
}

void glowi_worker_destroy(glowi_worker *worker)
{
    (void)worker;
}

void glowi_worker_start(glowi_worker *worker)
{
    (void)worker;
}

void glowi_worker_wait(glowi_worker *worker)
{
    (void)worker;
}

bool glowi_worker_is_in_parent(const glowi_worker *worker)
{
    (void)worker;
    return false;
}
