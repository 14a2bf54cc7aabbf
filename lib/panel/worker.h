/* A thread that runs one job at a time, so that a frame can be drawn while the last is on the bus. */
#ifndef LIB_PANEL_WORKER_H
#define LIB_PANEL_WORKER_H

#include <glowtext/error.h>

typedef struct glowi_worker glowi_worker;

glow_status glowi_worker_create(glowi_worker **worker, void (*job)(void *context), void *context,
                                glow_error *error);
/* Finishes the job first. Accepts NULL. */
void glowi_worker_destroy(glowi_worker *worker);

/* Runs the job once. The worker must be idle. */
void glowi_worker_start(glowi_worker *worker);
/* Returns when it is idle, and all that the job wrote may be read. Accepts NULL. */
void glowi_worker_wait(glowi_worker *worker);

/* Whether this process is a fork of the one that has the thread. Such a worker can only be destroyed. Accepts
 * NULL. */
bool glowi_worker_is_in_parent(const glowi_worker *worker);

#endif
