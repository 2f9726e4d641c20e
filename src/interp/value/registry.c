/* Finding the types of values by name. */

#include "dict.h"
#include "list.h"

#include <pthread.h>

static const Tcl_ObjType *const builtin_types[] = {&boolean_type, &bytes_type,      &dict_type,
                                                   &double_type,  &end_offset_type, &integer_type,
                                                   &list_type,    &text_type};

static struct {
    pthread_mutex_t lock;
    const Tcl_ObjType **types;
    int count;
    int capacity;
} registry = {.lock = PTHREAD_MUTEX_INITIALIZER};

__attribute__((destructor)) static void forget_types(void)
{
    pthread_mutex_lock(&registry.lock);
    free(registry.types);
    registry.types = NULL;
    registry.count = registry.capacity = 0;
    pthread_mutex_unlock(&registry.lock);
}

static int position_of(const char *name)
{
    int at = 0;

    while (at < registry.count && strcmp(registry.types[at]->name, name) != 0) {
        at++;
    }
    return at;
}

static void add_type(const Tcl_ObjType *type)
{
    int at = position_of(type->name);

    if (at == registry.count) {
        registry.types =
            memory_grow(registry.types, registry.count++, &registry.capacity, sizeof type);
    }
    registry.types[at] = type;
}

static void lock_registry(void)
{
    pthread_mutex_lock(&registry.lock);
    for (int i = registry.count; i < COUNT_OF(builtin_types); i++) {
        add_type(builtin_types[i]);
    }
}

void Tcl_RegisterObjType(const Tcl_ObjType *type)
{
    lock_registry();
    add_type(type);
    pthread_mutex_unlock(&registry.lock);
}

const Tcl_ObjType *Tcl_GetObjType(const char *name)
{
    const Tcl_ObjType *type;
    int at;

    lock_registry();
    at = position_of(name);
    type = at < registry.count ? registry.types[at] : NULL;
    pthread_mutex_unlock(&registry.lock);
    return type;
}

int Tcl_AppendAllObjTypes(Tcl_Interp *interp, Tcl_Obj *list)
{
    if (!list_of(interp, list)) {
        return TCL_ERROR;
    }
    lock_registry();
    for (int i = 0; i < registry.count; i++) {
        Tcl_ListObjAppendElement(NULL, list, Tcl_NewStringObj(registry.types[i]->name, -1));
    }
    pthread_mutex_unlock(&registry.lock);
    return TCL_OK;
}

int Tcl_ConvertToType(Tcl_Interp *interp, Tcl_Obj *value, const Tcl_ObjType *type)
{
    if (value->typePtr == type) {
        return TCL_OK;
    }
    if (!type->setFromAnyProc) {
        return error_format(interp, "TCL API_ABUSE", "can't convert value to type %s", type->name);
    }
    return type->setFromAnyProc(interp, value);
}
