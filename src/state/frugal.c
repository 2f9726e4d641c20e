/* What a post-mortem keeps when the script has used up the memory that it would take. */

#include "frugal.h"

#include <stdio.h>

#include "contents.h"
#include "headroom.h"
#include "names.h"
#include "objects.h"

/* Costs are in values, and so many bytes of text count as one. */
enum { MOST_FOR_ONE = 1000, MOST_FOR_ALL = 10000, BYTES_IN_A_VALUE = 64, PLENTY = 1 << 30 };

unsigned frugal_parts(int status, EngineFlight flight, unsigned parts)
{
    if (status != TCL_ERROR) {
        return parts;
    }
    Tcl_Obj *options = object_hold(engine_flight_options(flight, status));
    Tcl_Obj *expected = object_hold(object_from_text("TCL MEMORY"));
    Tcl_Obj *code = object_get(options, "-errorcode");
    bool is_shortage = code != NULL && contents_equal(code, expected) && !headroom_exists(PLENTY);

    object_drop(expected);
    object_drop(options);
    return is_shortage ? (parts & ~TCLSNAP_PROCS) | STATE_FRUGAL : parts;
}

typedef struct {
    const char *noun, *unit;
    size_t count;
} Size;

static Size size_of(Tcl_Obj *value)
{
    Tcl_Size count = 0;

    switch (engine_value_kind(value)) {
    case ENGINE_LIST:
        Tcl_ListObjLength(NULL, value, &count);
        return (Size){"a list", "elements", (size_t)count};
    case ENGINE_DICT:
        Tcl_DictObjSize(NULL, value, &count);
        return (Size){"a dict", "keys", (size_t)count};
    case ENGINE_BYTES:
        Tcl_GetByteArrayFromObj(value, &count);
        return (Size){"a byte array", "bytes", (size_t)count};
    default:
        return (Size){"a string", "bytes", value->bytes != NULL ? (size_t)value->length : 0};
    }
}

/* Stops adding, and so recursing, once the cost is too high. */
static void add_cost(Tcl_Obj *value, size_t *cost)
{
    bool has_items = contents_has_items(value);

    *cost += 1 + size_of(value).count / (has_items ? 1 : BYTES_IN_A_VALUE);
    Contents contents = has_items && *cost <= MOST_FOR_ONE ? contents_open(value) : (Contents){0};
    for (size_t i = 0; i < contents.count && *cost <= MOST_FOR_ONE; i++) {
        add_cost(contents.items[i], cost);
    }
    contents_close(&contents);
}

static void omit(TclSnap_State state, Tcl_Obj *name, Tcl_Obj *key, Size size)
{
    char reason[128];

    snprintf(reason, sizeof reason, "%s of %zu %s, " ENGINE_NO_MEMORY, size.noun, size.count,
             size.unit);
    /* A copy, because the name may be a new value that the caller is about to free. */
    state_add_omission(
        state, key != NULL ? name_of_element(name, key) : object_from_text(Tcl_GetString(name)),
        reason);
}

/* An omission is paid for too, or a million variables would leave a million of them. */
static bool pay(TclSnap_State state, size_t cost, size_t *spent)
{
    if (*spent > MOST_FOR_ALL) {
        return false;
    }
    *spent += cost <= MOST_FOR_ONE ? cost : 1;
    if (*spent > MOST_FOR_ALL) {
        state_add_omission(state, object_from_text("further variables"), ENGINE_NO_MEMORY);
    }
    return true;
}

bool frugal_keeps_element(TclSnap_State state, Tcl_Obj *array, Tcl_Obj *key, Tcl_Obj *value,
                          size_t *spent)
{
    size_t cost = 0;

    add_cost(value, &cost);
    if (!pay(state, cost, spent)) {
        return false;
    }
    if (cost > MOST_FOR_ONE) {
        omit(state, array, key, size_of(value));
    }
    return cost <= MOST_FOR_ONE;
}

bool frugal_keeps_variable(TclSnap_State state, const TclSnap_Variable *variable, size_t *spent)
{
    if (variable->kind == TCLSNAP_SCALAR) {
        return frugal_keeps_element(state, variable->name, NULL, variable->value, spent);
    }
    if (!pay(state, 1, spent)) {
        return false;
    }
    if (variable->element_count > MOST_FOR_ONE) {
        omit(state, variable->name, NULL, (Size){"an array", "elements", variable->element_count});
    }
    return variable->element_count <= MOST_FOR_ONE;
}
