/* Reading the parts of a state, by position and by name. */

#include "objects.h"
#include "state.h"

const StateBody *state_body(TclSnap_State state)
{
    static const StateBody outcome_alone = {.parts = TCLSNAP_OUTCOME, .captured = true};

    return state != NULL && state->body != NULL ? state->body : &outcome_alone;
}

unsigned TclSnap_Parts(TclSnap_State state)
{
    return state_body(state)->parts;
}

/* ---- By position ---- */

Tcl_Obj *const *state_record(TclSnap_State state, RecordKind kind, size_t index)
{
    const Records *records = &state_body(state)->records[kind];

    if (index >= records->count) {
        return NULL;
    }
    return &records->fields[index * record_schemas[kind].field_count];
}

#define DEFINE_RECORD_AT(Type, kind)                           \
    const Type *Type##At(TclSnap_State state, size_t index)    \
    {                                                          \
        return (const Type *)state_record(state, kind, index); \
    }

DEFINE_RECORD_AT(TclSnap_Namespace, RECORD_NAMESPACE)
DEFINE_RECORD_AT(TclSnap_Proc, RECORD_PROC)
DEFINE_RECORD_AT(TclSnap_Import, RECORD_IMPORT)
DEFINE_RECORD_AT(TclSnap_Ensemble, RECORD_ENSEMBLE)
DEFINE_RECORD_AT(TclSnap_Alias, RECORD_ALIAS)
DEFINE_RECORD_AT(TclSnap_Trace, RECORD_TRACE)
DEFINE_RECORD_AT(TclSnap_Package, RECORD_PACKAGE)
DEFINE_RECORD_AT(TclSnap_Command, RECORD_COMMAND)
DEFINE_RECORD_AT(TclSnap_Omission, RECORD_OMISSION)

static const TclSnap_Variable *variable_at(const Variables *variables, size_t index)
{
    return index < variables->count ? &variables->items[index] : NULL;
}

const TclSnap_Variable *TclSnap_VariableAt(TclSnap_State state, size_t index)
{
    return variable_at(&state_body(state)->variables, index);
}

const TclSnap_Child *TclSnap_ChildAt(TclSnap_State state, size_t index)
{
    const StateBody *body = state_body(state);

    return index < body->child_count ? &body->children[index] : NULL;
}

const TclSnap_Frame *TclSnap_FrameAt(TclSnap_State state, size_t index)
{
    const StateBody *body = state_body(state);

    return index < body->frame_count ? &body->frames[index].frame : NULL;
}

static const Variables *locals_of(const TclSnap_Frame *frame)
{
    static const Variables none = {0};

    return frame != NULL ? &((const StateFrame *)frame)->locals : &none;
}

const TclSnap_Variable *TclSnap_LocalAt(const TclSnap_Frame *frame, size_t index)
{
    return variable_at(locals_of(frame), index);
}

/* ---- By name ---- */

/* Searches a sorted array of structs that begin with `key_count` names. */
static const void *find_item(const void *items, size_t count, size_t item_size, Tcl_Obj *const *key,
                             size_t key_count)
{
    size_t low = 0;

    while (low < count) {
        size_t middle = low + (count - low) / 2;
        const void *item = (const char *)items + middle * item_size;
        int order = state_compare_fields(key, item, key_count);

        if (order == 0) {
            return item;
        }
        if (order < 0) {
            count = middle;
        } else {
            low = middle + 1;
        }
    }
    return NULL;
}

Tcl_Obj *const *state_find_record(TclSnap_State state, RecordKind kind, Tcl_Obj *const *key)
{
    const Records *records = &state_body(state)->records[kind];
    const RecordSchema *schema = &record_schemas[kind];

    return find_item(records->fields, records->count, schema->field_count * sizeof *key, key,
                     schema->key_count);
}

const TclSnap_Variable *state_find_variable(const Variables *variables, Tcl_Obj *name)
{
    return find_item(variables->items, variables->count, sizeof *variables->items, &name, 1);
}

const TclSnap_Child *state_find_child(TclSnap_State state, Tcl_Obj *name)
{
    const StateBody *body = state_body(state);

    return find_item(body->children, body->child_count, sizeof *body->children, &name, 1);
}

Tcl_Obj *state_find_element(const TclSnap_Variable *array, Tcl_Obj *key)
{
    const TclSnap_Element *element =
        find_item(array->elements, array->element_count, sizeof *element, &key, 1);

    return element != NULL ? element->value : NULL;
}

Tcl_Obj *state_value_of(const TclSnap_Variable *variable)
{
    if (variable == NULL || variable->kind != TCLSNAP_ARRAY) {
        return variable != NULL ? variable->value : NULL;
    }
    Tcl_Obj *dict = Tcl_NewDictObj();

    for (size_t i = 0; i < variable->element_count; i++) {
        Tcl_DictObjPut(NULL, dict, variable->elements[i].key, variable->elements[i].value);
    }
    return dict;
}

static Tcl_Obj *hold_full_name(const char *name)
{
    Tcl_Obj *full = object_from_text(strncmp(name, "::", 2) == 0 ? "" : "::");

    Tcl_AppendToObj(full, name, -1);
    return object_hold(full);
}

const TclSnap_Variable *TclSnap_FindVariable(TclSnap_State state, const char *name)
{
    Tcl_Obj *full = hold_full_name(name);
    const TclSnap_Variable *variable = state_find_variable(&state_body(state)->variables, full);

    object_drop(full);
    return variable;
}

const TclSnap_Proc *TclSnap_FindProc(TclSnap_State state, const char *name)
{
    Tcl_Obj *full = hold_full_name(name);
    Tcl_Obj *const *record = state_find_record(state, RECORD_PROC, &full);

    object_drop(full);
    return (const TclSnap_Proc *)record;
}

const TclSnap_Variable *TclSnap_FindLocal(const TclSnap_Frame *frame, const char *name)
{
    Tcl_Obj *key = object_hold(object_from_text(name));
    const TclSnap_Variable *local = state_find_variable(locals_of(frame), key);

    object_drop(key);
    return local;
}

Tcl_Obj *TclSnap_FindElement(const TclSnap_Variable *array, const char *key)
{
    Tcl_Obj *name = object_hold(object_from_text(key));
    Tcl_Obj *value = array != NULL ? state_find_element(array, name) : NULL;

    object_drop(name);
    return value;
}

Tcl_Obj *TclSnap_GetVar(TclSnap_State state, const char *name, const char *key)
{
    const TclSnap_Variable *variable = TclSnap_FindVariable(state, name);

    if (variable != NULL && variable->kind == TCLSNAP_LINK) {
        if (variable->target_key != NULL) {
            if (key != NULL) {
                return NULL;
            }
            key = Tcl_GetString(variable->target_key);
        }
        variable = state_find_variable(&state_body(state)->variables, variable->target);
    }
    if (variable == NULL) {
        return NULL;
    }
    return key != NULL ? TclSnap_FindElement(variable, key) : variable->value;
}
