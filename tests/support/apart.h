/* Running a part of a test in a process or on a stack of its own. */

#ifndef APART_H
#define APART_H

#include "testing.h"

#include <pthread.h>
#include <stdio.h>
#include <sys/wait.h>
#include <tcl.h>
#include <unistd.h>

enum { BODY_RETURNED = 99 };

/* The exit status of a child process that calls `body`, or BODY_RETURNED. It must not crash. */
static inline int exit_status_of(void (*body)(Tcl_Interp *interp), Tcl_Interp *interp)
{
    int status = 0;

    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        body(interp);
        _exit(BODY_RETURNED);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

/* Calls `body` in a new thread with a stack of `size` bytes, and waits for it. */
static inline void run_on_stack(size_t size, void *(*body)(void *data), void *data)
{
    pthread_attr_t attributes;
    pthread_t thread;

    pthread_attr_init(&attributes);
    assert_int_equal(pthread_attr_setstacksize(&attributes, size), 0);
    assert_int_equal(pthread_create(&thread, &attributes, body, data), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
}

#endif
