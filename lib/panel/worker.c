/* Two semaphores hand the job over and back. That costs a system call only to wake a thread that sleeps,
 * where a mutex and a condition cost several. */
#include "lib/panel/worker.h"

#include "lib/base/error.h"

#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* macOS has no unnamed POSIX semaphores. */
#ifdef __APPLE__
#include <dispatch/dispatch.h>

typedef dispatch_semaphore_t semaphore;

static int sema_init(semaphore *gate)
{
    *gate = dispatch_semaphore_create(0);
    return *gate ? 0 : ENOMEM;
}

#define sema_wait(gate) dispatch_semaphore_wait(*(gate), DISPATCH_TIME_FOREVER)
#define sema_post(gate) dispatch_semaphore_signal(*(gate))
#define sema_destroy(gate) dispatch_release(*(gate))
#else
#include <semaphore.h>

typedef sem_t semaphore;

static int sema_init(semaphore *gate)
{
    return sem_init(gate, 0, 0) ? errno : 0;
}

/* One of the program's signals may interrupt the wait. */
static void sema_wait(semaphore *gate)
{
    while (sem_wait(gate) != 0)
        assert(errno == EINTR);
}

#define sema_post sem_post
#define sema_destroy sem_destroy
#endif

struct glowi_worker {
    void (*job)(void *context);
    void *context;
    pthread_t thread;
    long process;
    semaphore started, finished;
    bool is_busy; /* Only the owner's thread touches it. */
    bool is_ending;
};

static void *run(void *argument)
{
    glowi_worker *worker = argument;
    for (sema_wait(&worker->started); !worker->is_ending; sema_wait(&worker->started)) {
        worker->job(worker->context);
        sema_post(&worker->finished);
    }
    return NULL;
}

/* The program's signals must reach its own threads, whose system calls they are meant to interrupt. */
static int start_thread(glowi_worker *worker)
{
#ifdef _WIN32
    return pthread_create(&worker->thread, NULL, run, worker);
#else
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int number = pthread_create(&worker->thread, NULL, run, worker);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return number;
#endif
}

glow_status glowi_worker_create(glowi_worker **worker, void (*job)(void *context), void *context,
                                glow_error *error)
{
    glowi_worker *made = calloc(1, sizeof *made);
    if (!made)
        return glowi_fail_memory(error);
    made->job = job;
    made->context = context;
    made->process = getpid();
    int number = sema_init(&made->started);
    if (number)
        goto free_worker;
    number = sema_init(&made->finished);
    if (number)
        goto destroy_started;
    number = start_thread(made);
    if (!number) {
        *worker = made;
        return GLOW_OK;
    }
    sema_destroy(&made->finished);
destroy_started:
    sema_destroy(&made->started);
free_worker:
    free(made);
    return glowi_fail_errno(error, number, "cannot start a thread to send frames in the background");
}

void glowi_worker_destroy(glowi_worker *worker)
{
    if (!worker)
        return;
    if (!glowi_worker_is_in_parent(worker)) {
        glowi_worker_wait(worker);
        worker->is_ending = true;
        sema_post(&worker->started);
        pthread_join(worker->thread, NULL);
        sema_destroy(&worker->finished);
        sema_destroy(&worker->started);
    }
    free(worker);
}

void glowi_worker_start(glowi_worker *worker)
{
    assert(!worker->is_busy);
    worker->is_busy = true;
    sema_post(&worker->started);
}

void glowi_worker_wait(glowi_worker *worker)
{
    if (!worker || !worker->is_busy)
        return;
    sema_wait(&worker->finished);
    worker->is_busy = false;
}

bool glowi_worker_is_in_parent(const glowi_worker *worker)
{
    return worker && worker->process != getpid();
}
