/* A state as the dict of tclsnap::inspect: the keys of show --json, and then the rest. */

#include "inspect.h"

#include "names.h"
#include "objects.h"

static void put(Tcl_Obj *dict, const char *key, Tcl_Obj *value)
{
    Tcl_DictObjPut(NULL, dict, object_from_text(key), value != NULL ? value : Tcl_NewObj());
}

/* What a script would read there, an array as a dict; NULL if it has no value. */
static Tcl_Obj *value_of(TclSnap_State state, const TclSnap_Variable *variable)
{
    Tcl_Obj *key = variable->target_key;

    if (variable->kind == TCLSNAP_LINK) {
        variable = state_find_variable(&state_body(state)->variables, variable->target);
    }
    return variable != NULL && key != NULL ? state_find_element(variable, key)
                                           : state_value_of(variable);
}

static Tcl_Obj *inspect_variables(TclSnap_State state, const Variables *variables)
{
    Tcl_Obj *dict = Tcl_NewDictObj();

    for (size_t i = 0; i < variables->count; i++) {
        Tcl_Obj *value = value_of(state, &variables->items[i]);

        if (value != NULL) {
            Tcl_DictObjPut(NULL, dict, variables->items[i].name, value);
        }
    }
    return dict;
}

/* A script cannot tell an array from a scalar that holds a dict. */
static Tcl_Obj *inspect_array_names(const Variables *variables)
{
    Tcl_Obj *names = Tcl_NewObj();

    for (size_t i = 0; i < variables->count; i++) {
        if (variables->items[i].kind == TCLSNAP_ARRAY) {
            Tcl_ListObjAppendElement(NULL, names, variables->items[i].name);
        }
    }
    return names;
}

static Tcl_Obj *inspect_links(const Variables *variables)
{
    Tcl_Obj *links = Tcl_NewDictObj();

    for (size_t i = 0; i < variables->count; i++) {
        if (variables->items[i].kind == TCLSNAP_LINK) {
            const TclSnap_Variable *link = &variables->items[i];

            Tcl_DictObjPut(NULL, links, link->name,
                           name_of_element(link->target, link->target_key));
        }
    }
    return links;
}

static Tcl_Obj *inspect_fields(const RecordSchema *schema, Tcl_Obj *const *record, size_t first,
                               size_t end)
{
    Tcl_Obj *dict = Tcl_NewDictObj();

    for (size_t i = first; i < end; i++) {
        put(dict, schema->field_names[i], record[i]);
    }
    return dict;
}

/* A dict by name, or a list where a name may occur twice. */
static Tcl_Obj *inspect_records(TclSnap_State state, RecordKind kind)
{
    const RecordSchema *schema = &record_schemas[kind];
    size_t end = kind == RECORD_PROC ? schema->required_count : schema->field_count;
    Tcl_Obj *records = Tcl_NewObj();
    Tcl_Obj *const *record;

    for (size_t i = 0; (record = state_record(state, kind, i)) != NULL; i++) {
        if (schema->key_count == 1) {
            Tcl_DictObjPut(NULL, records, record[0], inspect_fields(schema, record, 1, end));
        } else {
            Tcl_ListObjAppendElement(NULL, records, inspect_fields(schema, record, 0, end));
        }
    }
    return records;
}

static Tcl_Obj *inspect_stack(TclSnap_State state)
{
    const StateBody *body = state_body(state);
    Tcl_Obj *stack = Tcl_NewObj();

    for (size_t i = 0; i < body->frame_count; i++) {
        const TclSnap_Frame *frame = &body->frames[i].frame;
        Tcl_Obj *dict = Tcl_NewDictObj();

        put(dict, "level", Tcl_NewWideIntObj(frame->level));
        put(dict, "command", frame->command);
        put(dict, "file", frame->file);
        put(dict, "line", Tcl_NewWideIntObj(frame->line));
        put(dict, "locals", inspect_variables(state, &body->frames[i].locals));
        put(dict, "arrays", inspect_array_names(&body->frames[i].locals));
        put(dict, "procedure", frame->procedure);
        put(dict, "namespace", frame->namespace_name);
        put(dict, "source", frame->source);
        Tcl_ListObjAppendElement(NULL, stack, dict);
    }
    return stack;
}

static Tcl_Obj *inspect_children(TclSnap_State state)
{
    Tcl_Obj *children = Tcl_NewDictObj();
    const TclSnap_Child *child;

    for (size_t i = 0; (child = TclSnap_ChildAt(state, i)) != NULL; i++) {
        Tcl_Obj *dict = inspect_state(child->state);

        put(dict, "safe", Tcl_NewWideIntObj(child->safe));
        Tcl_DictObjPut(NULL, children, child->name, dict);
    }
    return children;
}

Tcl_Obj *inspect_state(TclSnap_State state)
{
    const Variables *variables = &state_body(state)->variables;
    Tcl_Obj *dict = Tcl_NewDictObj();

    put(dict, "status", Tcl_NewWideIntObj(TclSnap_Status(state)));
    put(dict, "result", TclSnap_Result(state));
    put(dict, "options", TclSnap_Options(state));
    put(dict, "variables", inspect_variables(state, variables));
    put(dict, "procs", inspect_records(state, RECORD_PROC));
    put(dict, "stack", inspect_stack(state));
    put(dict, "omitted", inspect_records(state, RECORD_OMISSION));
    put(dict, "arrays", inspect_array_names(variables));
    put(dict, "links", inspect_links(variables));
    for (RecordKind kind = 0; kind < RECORD_OMISSION; kind++) {
        if (kind != RECORD_PROC) {
            put(dict, record_schemas[kind].name, inspect_records(state, kind));
        }
    }
    put(dict, "children", inspect_children(state));
    return dict;
}
