/* What the process knows of itself and its machine: `tcl_platform`, its executable, its host. */

#include "account.h"
#include "environment.h"
#include "path.h"

#include "groups.h"
#include "io/encoding.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

static struct utsname machine;

static void ask_machine(void)
{
    uname(&machine);
}

static const struct utsname *this_machine(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, ask_machine);
    return &machine;
}

const char *Tcl_GetHostName(void)
{
    return this_machine()->nodename;
}

static void set_field(Interp *interp, const char *key, Tcl_Obj *value)
{
    Tcl_SetVar2Ex(interp, "tcl_platform", key, value, TCL_GLOBAL_ONLY);
}

static void set_text_field(Interp *interp, const char *key, const char *native)
{
    set_field(interp, key, text_from_system(native));
}

void platform_make_variable(Interp *interp)
{
    bool big_endian = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
    Account user;

    set_text_field(interp, "engine", "Tcl");
    set_text_field(interp, "byteOrder", big_endian ? "bigEndian" : "littleEndian");
    set_field(interp, "wordSize", number_new_integer(sizeof(long)));
    set_field(interp, "pointerSize", number_new_integer(sizeof(void *)));
    set_field(interp, "threaded", number_new_integer(1));
    set_text_field(interp, "platform", "unix");
    set_text_field(interp, "pathSeparator", ":");
    if (interp->safe) {
        return;
    }
    set_text_field(interp, "os", this_machine()->sysname);
    set_text_field(interp, "osVersion", this_machine()->release);
    set_text_field(interp, "machine", this_machine()->machine);
    set_field(interp, "user", account_find_user(NULL, getuid(), &user) ? user.name : Tcl_NewObj());
    account_free(&user);
}

/* Each name that was ever found stays, since another thread may still be reading it. */
typedef struct Executable {
    struct Executable *earlier;
    char name[];
} Executable;

static _Atomic(Executable *) executable;

static bool is_program(const char *path)
{
    NativePath native;
    struct stat status;

    return path_to_native(NULL, path, &native) == TCL_OK && access(native.text, X_OK) == 0 &&
           stat(native.text, &status) == 0 && S_ISREG(status.st_mode);
}

/* A new value, or NULL. */
static Tcl_Obj *search_path(const char *name)
{
    Tcl_Obj *variable = environment_get("PATH");
    const char *at = variable ? value_string(variable) : ":/bin:/usr/bin";
    Tcl_Obj *found = NULL;

    while (!found && at) {
        int size = (int)strcspn(at, ":");

        found = Tcl_NewStringObj(at, size);
        Tcl_AppendStringsToObj(found, size ? "/" : "./", name, NULL);
        if (!is_program(value_string(found))) {
            value_free(found);
            found = NULL;
        }
        at = at[size] ? at + size + 1 : NULL;
    }
    if (variable) {
        value_free(variable);
    }
    return found;
}

static void remember_executable(const char *name)
{
    const char *known = Tcl_GetNameOfExecutable();

    if (!known || strcmp(known, name) != 0) {
        Executable *record = memory_allocate(sizeof *record + strlen(name) + 1);

        memcpy(record->name, name, strlen(name) + 1);
        record->earlier = atomic_exchange(&executable, record);
    }
}

void Tcl_FindExecutable(const char *argv0)
{
    if (!argv0) {
        return;
    }

    Tcl_Obj *given = value_retain(text_from_system(argv0));
    Tcl_Obj *found = strchr(argv0, '/') ? given : search_path(value_string(given));
    Tcl_Obj *full = found ? path_normalize(NULL, value_string(value_retain(found))) : NULL;

    if (full) {
        remember_executable(value_string(value_retain(full)));
    }
    value_assign(&full, NULL);
    value_assign(&found, NULL);
    value_release(given);
}

const char *Tcl_GetNameOfExecutable(void)
{
    const Executable *record = atomic_load(&executable);

    return record ? record->name : NULL;
}
