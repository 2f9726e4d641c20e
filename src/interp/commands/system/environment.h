/* The process's environment, under one lock for all threads. */

#ifndef ENVIRONMENT_H
#define ENVIRONMENT_H

#include "value.h"

/* A new value, or NULL if the variable is not set. */
Tcl_Obj *environment_get(const char *name);

/* For a call that reads `environ` by itself. */
void environment_lock(void);
void environment_unlock(void);

#endif
