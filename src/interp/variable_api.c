/* The public functions that get, set, unset and link variables. */

#include "variable_store.h"

#include "frame.h"

enum {
    GET_FLAGS = SCOPE_FLAGS | TCL_LEAVE_ERR_MSG,
    SET_FLAGS = GET_FLAGS | TCL_APPEND_VALUE | TCL_LIST_ELEMENT | TCL_TRACE_READS
};

Place place_from_strings(const char *name, const char *key)
{
    return (Place){.name = value_retain(Tcl_NewStringObj(name, -1)),
                   .key = key ? value_retain(Tcl_NewStringObj(key, -1)) : NULL};
}

void place_release(Place *place)
{
    value_assign(&place->name, NULL);
    value_assign(&place->key, NULL);
}

/* A caller may pass names that have no references, and expects them to survive. */
static void place_borrow(const Place *place, int change)
{
    place->name->refCount += change;
    if (place->key) {
        place->key->refCount += change;
    }
}

static bool names_error_variable(Tcl_Obj *name)
{
    const char *text = value_string(name);

    text += strspn(text, ":");
    return strcmp(text, "errorInfo") == 0 || strcmp(text, "errorCode") == 0;
}

Tcl_Obj *Tcl_ObjGetVar2(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *key, int flags)
{
    Place place = {.name = name, .key = key};
    Tcl_Obj *value;

    interp_enter(interp);
    place_borrow(&place, 1);
    if (interp->flight && names_error_variable(name)) {
        flight_publish(interp);
    }
    value = place_get(interp, &place, flags & GET_FLAGS);
    place_borrow(&place, -1);
    return interp_leave_with(interp, value);
}

Tcl_Obj *Tcl_GetVar2Ex(Tcl_Interp *interp, const char *name, const char *key, int flags)
{
    Place place = place_from_strings(name, key);
    Tcl_Obj *value = Tcl_ObjGetVar2(interp, place.name, place.key, flags);

    place_release(&place);
    return value;
}

const char *Tcl_GetVar2(Tcl_Interp *interp, const char *name, const char *key, int flags)
{
    Tcl_Obj *value = Tcl_GetVar2Ex(interp, name, key, flags);

    return value ? value_string(value) : NULL;
}

const char *Tcl_GetVar(Tcl_Interp *interp, const char *name, int flags)
{
    return Tcl_GetVar2(interp, name, NULL, flags);
}

Tcl_Obj *Tcl_ObjSetVar2(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *key, Tcl_Obj *value, int flags)
{
    Place place = {.name = name, .key = key};

    interp_enter(interp);
    place_borrow(&place, 1);
    value = place_set(interp, &place, value, flags & SET_FLAGS);
    place_borrow(&place, -1);
    return interp_leave_with(interp, value);
}

Tcl_Obj *Tcl_SetVar2Ex(Tcl_Interp *interp, const char *name, const char *key, Tcl_Obj *value,
                       int flags)
{
    Place place = place_from_strings(name, key);

    value = Tcl_ObjSetVar2(interp, place.name, place.key, value, flags);
    place_release(&place);
    return value;
}

const char *Tcl_SetVar2(Tcl_Interp *interp, const char *name, const char *key, const char *value,
                        int flags)
{
    Tcl_Obj *stored = Tcl_SetVar2Ex(interp, name, key, Tcl_NewStringObj(value, -1), flags);

    return stored ? value_string(stored) : NULL;
}

const char *Tcl_SetVar(Tcl_Interp *interp, const char *name, const char *value, int flags)
{
    return Tcl_SetVar2(interp, name, NULL, value, flags);
}

int Tcl_UnsetVar2(Tcl_Interp *interp, const char *name, const char *key, int flags)
{
    Place place = place_from_strings(name, key);
    int status;

    interp_enter(interp);
    status = place_unset(interp, &place, flags & GET_FLAGS);
    interp_leave(interp);
    place_release(&place);
    return status;
}

int Tcl_UnsetVar(Tcl_Interp *interp, const char *name, int flags)
{
    return Tcl_UnsetVar2(interp, name, NULL, flags);
}

int Tcl_UpVar2(Tcl_Interp *interp, const char *level, const char *name, const char *key,
               const char *alias, int flags)
{
    Tcl_Obj *level_word = value_retain(Tcl_NewStringObj(level, -1));
    Tcl_Obj *alias_name = value_retain(Tcl_NewStringObj(alias, -1));
    Place place = place_from_strings(name, key);
    bool was_level;
    Frame *frame = frame_from_level(interp, level_word, &was_level);
    int status = frame ? variable_upvar(interp, frame, &place, alias_name, flags) : TCL_ERROR;

    place_release(&place);
    value_release(alias_name);
    value_release(level_word);
    return status;
}

int Tcl_UpVar(Tcl_Interp *interp, const char *level, const char *name, const char *alias, int flags)
{
    return Tcl_UpVar2(interp, level, name, NULL, alias, flags);
}
