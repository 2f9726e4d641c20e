/* The process's environment, and the array `env` that mirrors it. */

#include "environment.h"

#include "dict.h"
#include "groups.h"
#include "io/encoding.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum { ALL_TRACES = TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS | TCL_TRACE_ARRAY };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void environment_lock(void)
{
    pthread_mutex_lock(&lock);
}

void environment_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

Tcl_Obj *environment_get(const char *name)
{
    char *native = text_to_system(name);

    environment_lock();

    const char *found = getenv(native);
    Tcl_Obj *value = found ? text_from_system(found) : NULL;

    environment_unlock();
    free(native);
    return value;
}

/* A NULL `value` removes the variable. */
static void environment_set(const char *name, const char *value)
{
    char *native_name = text_to_system(name);
    char *native_value = value ? text_to_system(value) : NULL;

    environment_lock();
    if (value) {
        setenv(native_name, native_value, 1);
    } else {
        unsetenv(native_name);
    }
    environment_unlock();
    free(native_value);
    free(native_name);
}

int Tcl_PutEnv(const char *assignment)
{
    const char *equals = assignment ? strchr(assignment, '=') : NULL;
    char *name = equals ? strndup(assignment, (size_t)(equals - assignment)) : NULL;

    if (name) {
        environment_lock();
        setenv(name, equals + 1, 1);
        environment_unlock();
        free(name);
    }
    return 0;
}

/* A new dict. */
static Tcl_Obj *environment_all(void)
{
    Tcl_Obj *all = Tcl_NewDictObj();

    environment_lock();
    for (char **entry = environ; entry && *entry; entry++) {
        Tcl_Obj *text = text_from_system(*entry);
        const char *equals = strchr(value_string(text), '=');

        if (equals) {
            Tcl_Obj *name =
                value_retain(Tcl_NewStringObj(text->bytes, (int)(equals - text->bytes)));

            Tcl_DictObjPut(NULL, all, name, Tcl_NewStringObj(equals + 1, -1));
            value_release(name);
        }
        value_free(text);
    }
    environment_unlock();
    return all;
}

/* What the array was last seen to hold, so that it can lose what the process has lost. */
typedef struct Mirror {
    Tcl_Obj *known;
    bool refreshing;
} Mirror;

static void finish_mirror(Interp *interp, void *data)
{
    (void)interp;
    value_assign(&((Mirror *)data)->known, NULL);
}

static const Attachment mirror_kind = {sizeof(Mirror), finish_mirror};

static void refresh_array(Interp *interp, Mirror *mirror)
{
    Tcl_Obj *all = value_retain(environment_all());
    Tcl_Obj *name;
    Tcl_Obj *value;

    mirror->refreshing = true;
    for (int at = 0; dict_next(dict_of(NULL, all), &at, &name, &value);) {
        Tcl_SetVar2Ex(interp, "env", value_string(name), value, TCL_GLOBAL_ONLY);
    }
    for (int at = 0;
         mirror->known && dict_next(dict_of(NULL, mirror->known), &at, &name, &value);) {
        if (!dict_find(dict_of(NULL, all), name)) {
            Tcl_UnsetVar2(interp, "env", value_string(name), TCL_GLOBAL_ONLY);
        }
    }
    mirror->refreshing = false;
    value_assign(&mirror->known, NULL);
    mirror->known = all;
}

static void remember(Mirror *mirror, const char *key)
{
    Tcl_Obj *name = value_retain(Tcl_NewStringObj(key, -1));

    Tcl_DictObjPut(NULL, mirror->known, name, name);
    value_release(name);
}

static bool refresh_element(Interp *interp, Mirror *mirror, const char *key)
{
    Tcl_Obj *value = environment_get(key);

    mirror->refreshing = true;
    if (value) {
        remember(mirror, key);
        Tcl_SetVar2Ex(interp, "env", key, value, TCL_GLOBAL_ONLY);
    } else {
        Tcl_UnsetVar2(interp, "env", key, TCL_GLOBAL_ONLY);
    }
    mirror->refreshing = false;
    return value != NULL;
}

static char *follow_access(ClientData data, Interp *interp, const char *name, const char *key,
                           int flags)
{
    Mirror *mirror = data;

    (void)name;
    if (flags & TCL_INTERP_DESTROYED || mirror->refreshing) {
        return NULL;
    }
    if (flags & TCL_TRACE_ARRAY) {
        refresh_array(interp, mirror);
    } else if (key && flags & TCL_TRACE_READS) {
        return refresh_element(interp, mirror, key) ? NULL : "no such variable";
    } else if (key && flags & TCL_TRACE_WRITES) {
        remember(mirror, key);
        environment_set(key, Tcl_GetVar2(interp, "env", key, TCL_GLOBAL_ONLY));
    } else if (key) {
        environment_set(key, NULL);
    }
    return NULL;
}

void environment_make_variable(Interp *interp)
{
    if (interp->safe) {
        return;
    }

    Mirror *mirror = interp_attachment(interp, &mirror_kind);

    /* It is an array even if the environment is empty. */
    Tcl_SetVar2(interp, "env", "", "", TCL_GLOBAL_ONLY);
    Tcl_UnsetVar2(interp, "env", "", TCL_GLOBAL_ONLY);
    refresh_array(interp, mirror);
    Tcl_TraceVar2(interp, "env", NULL, TCL_GLOBAL_ONLY | ALL_TRACES, follow_access, mirror);
}
