/* A lock that raises an exception where a plain one would wait for ever. The GIL guards `owner`. */
#include "lib/python/native/native.h"

enum { SIGNAL_CHECK_MICROSECONDS = 50000 };

static unsigned fork_count;

PyObject *glowpy_lock_note_fork(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments))
{
    fork_count++;
    Py_RETURN_NONE;
}

bool glowpy_lock_init(glowpy_lock *lock)
{
    *lock = (glowpy_lock){.mutex = PyThread_allocate_lock(), .fork_count = fork_count};
    if (!lock->mutex)
        PyErr_NoMemory();
    return lock->mutex;
}

static bool can_wait(const glowpy_lock *lock)
{
    /* A finalizer or a signal handler can run in the middle of a call. */
    if (lock->owner == PyThread_get_thread_ident()) {
        PyErr_SetString(PyExc_RuntimeError, "this object is in use by a call that was interrupted");
        return false;
    }
    if (lock->fork_count != fork_count) {
        PyErr_SetString(PyExc_RuntimeError, "another thread was using this object when the process forked: "
                                            "make a new one in the child");
        return false;
    }
    /* A daemon thread is stopped where it stands, with any lock that it holds. */
    if (!Py_IsInitialized()) {
        PyErr_SetString(PyExc_RuntimeError, "this object is in use by a thread that ended with the program");
        return false;
    }
    return PyErr_CheckSignals() == 0;
}

bool glowpy_lock_take(glowpy_lock *lock)
{
    bool is_taken = PyThread_acquire_lock(lock->mutex, NOWAIT_LOCK);
    while (!is_taken) {
        if (!can_wait(lock))
            return false;
        PyThreadState *thread = PyEval_SaveThread();
        is_taken = PyThread_acquire_lock_timed(lock->mutex, SIGNAL_CHECK_MICROSECONDS, 1) == PY_LOCK_ACQUIRED;
        PyEval_RestoreThread(thread);
    }
    lock->owner = PyThread_get_thread_ident();
    lock->fork_count = fork_count;
    return true;
}

void glowpy_lock_release(glowpy_lock *lock)
{
    assert(lock->owner == PyThread_get_thread_ident());
    lock->owner = 0;
    PyThread_release_lock(lock->mutex);
}

void glowpy_lock_destroy(glowpy_lock *lock)
{
    if (lock->mutex)
        PyThread_free_lock(lock->mutex);
}
