/* Building the body of a state, and freeing it. */

#include <stdlib.h>

#include "objects.h"
#include "token.h"

const RecordSchema record_schemas[RECORD_KINDS] = {
    [RECORD_NAMESPACE] =
        {"namespaces", "namespace", 4, 1, 4, {"name", "exports", "path", "unknown"}},
    [RECORD_PROC] = {"procs", "procedure", 5, 1, 3, {"name", "args", "body", "file", "line"}},
    [RECORD_IMPORT] = {"imports", "import", 2, 1, 2, {"name", "origin"}},
    [RECORD_ENSEMBLE] = {"ensembles",
                         "ensemble",
                         7,
                         1,
                         7,
                         {"name", "namespace", "map", "subcommands", "parameters", "unknown",
                          "prefixes"}},
    [RECORD_ALIAS] = {"aliases", "alias", 5, 1, 5, {"name", "up", "path", "words", "token"}},
    [RECORD_TRACE] = {"traces", "trace", 3, 2, 3, {"name", "type", "traces"}},
    [RECORD_PACKAGE] = {"packages", "package", 2, 1, 2, {"name", "version"}},
    [RECORD_COMMAND] = {"commands", "command", 2, 1, 1, {"name", "builtin"}},
    [RECORD_OMISSION] = {"omitted", "omission", 2, 2, 2, {"name", "reason"}},
    [RECORD_REMOVAL] = {"removed", "removal", 3, 2, 2, {"name", "type", "keys"}},
};

void *state_grow(void *items, size_t count, size_t *capacity, size_t item_size)
{
    if (count < *capacity) {
        return items;
    }
    *capacity = count == 0 ? 1 : 2 * count;
    items = reallocarray(items, *capacity, item_size);
    if (items == NULL) {
        Tcl_Panic("unable to alloc memory for a state");
    }
    return items;
}

TclSnap_State state_new(unsigned parts)
{
    TclSnap_State state = token_new(TCL_OK, (EngineFlight){object_hold(Tcl_NewObj()), NULL});
    size_t capacity = 0;

    state->body = state_grow(NULL, 0, &capacity, sizeof *state->body);
    *state->body = (StateBody){.parts = parts | TCLSNAP_OUTCOME};
    return state;
}

TclSnap_State state_new_from_flight(unsigned parts, int status, EngineFlight flight)
{
    TclSnap_State state = state_new(parts);

    engine_flight_retain(flight);
    engine_flight_release(state->flight);
    state->status = status;
    state->flight = flight;
    state->body->captured = true;
    return state;
}

TclSnap_State state_new_like(TclSnap_State state)
{
    const StateBody *body = state_body(state);
    TclSnap_State copy = state_new_from_flight(body->parts, state->status, state->flight);

    copy->options = object_hold(state->options);
    copy->body->captured = body->captured;
    return copy;
}

void state_set_outcome(TclSnap_State state, int status, Tcl_Obj *result, Tcl_Obj *options)
{
    object_hold(result);
    object_hold(options);
    engine_flight_release(state->flight);
    object_drop(state->options);
    state->status = status;
    state->flight = (EngineFlight){result, NULL};
    state->options = options;
    state->body->captured = false;
}

TclSnap_Variable *state_add_variable(Variables *variables, const TclSnap_Variable *variable)
{
    TclSnap_Variable *added;

    variables->items =
        state_grow(variables->items, variables->count, &variables->capacity, sizeof *added);
    added = &variables->items[variables->count++];
    *added = (TclSnap_Variable){
        .name = object_hold(variable->name),
        .kind = variable->kind,
        .value = object_hold(variable->value),
        .target = object_hold(variable->target),
        .target_key = object_hold(variable->target_key),
    };
    return added;
}

void state_add_element(TclSnap_Variable *array, Tcl_Obj *key, Tcl_Obj *value)
{
    size_t count = array->element_count;

    /* The capacity need not be stored: it is the power of two that the count has reached. */
    if ((count & (count - 1)) == 0) {
        size_t capacity = count;

        array->elements = state_grow(array->elements, count, &capacity, sizeof *array->elements);
    }
    array->elements[array->element_count++] =
        (TclSnap_Element){object_hold(key), object_hold(value)};
}

void state_add_record(TclSnap_State state, RecordKind kind, const void *record)
{
    Records *records = &state->body->records[kind];
    size_t width = record_schemas[kind].field_count;
    Tcl_Obj **fields;

    records->fields =
        state_grow(records->fields, records->count, &records->capacity, width * sizeof *fields);
    fields = &records->fields[width * records->count++];
    memcpy(fields, record, width * sizeof *fields);
    for (size_t i = 0; i < width; i++) {
        object_hold(fields[i]);
    }
}

void state_add_omission(TclSnap_State state, Tcl_Obj *name, const char *reason)
{
    state_add_record(state, RECORD_OMISSION, &(TclSnap_Omission){name, object_from_text(reason)});
}

StateFrame *state_add_frame(TclSnap_State state, const TclSnap_Frame *frame)
{
    StateBody *body = state->body;
    StateFrame *added;

    body->frames =
        state_grow(body->frames, body->frame_count, &body->frame_capacity, sizeof *added);
    added = &body->frames[body->frame_count++];
    *added = (StateFrame){.frame = *frame};
    object_hold(frame->command);
    object_hold(frame->procedure);
    object_hold(frame->namespace_name);
    object_hold(frame->file);
    object_hold(frame->source);
    return added;
}

void state_add_child(TclSnap_State state, Tcl_Obj *name, bool safe, TclSnap_State child)
{
    StateBody *body = state->body;

    body->children = state_grow(body->children, body->child_count, &body->child_capacity,
                                sizeof *body->children);
    body->children[body->child_count++] = (TclSnap_Child){object_hold(name), safe, child};
}

static void free_variables(Variables *variables)
{
    for (size_t i = 0; i < variables->count; i++) {
        TclSnap_Variable *variable = &variables->items[i];

        for (size_t j = 0; j < variable->element_count; j++) {
            object_drop(variable->elements[j].key);
            object_drop(variable->elements[j].value);
        }
        free(variable->elements);
        object_drop(variable->name);
        object_drop(variable->value);
        object_drop(variable->target);
        object_drop(variable->target_key);
    }
    free(variables->items);
}

static void free_records(Records *records, size_t width)
{
    for (size_t i = 0; i < records->count * width; i++) {
        object_drop(records->fields[i]);
    }
    free(records->fields);
}

static void free_frame(StateFrame *frame)
{
    free_variables(&frame->locals);
    object_drop(frame->frame.command);
    object_drop(frame->frame.procedure);
    object_drop(frame->frame.namespace_name);
    object_drop(frame->frame.file);
    object_drop(frame->frame.source);
}

void state_free_body(StateBody *body)
{
    free_variables(&body->variables);
    for (RecordKind kind = 0; kind < RECORD_KINDS; kind++) {
        free_records(&body->records[kind], record_schemas[kind].field_count);
    }
    for (size_t i = 0; i < body->frame_count; i++) {
        free_frame(&body->frames[i]);
    }
    for (size_t i = 0; i < body->child_count; i++) {
        object_drop(body->children[i].name);
        TclSnap_Release(body->children[i].state);
    }
    free(body->frames);
    free(body->children);
    free(body);
}
