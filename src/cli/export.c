/* A state as the JSON object of show --json. examples/read_snapshot.py makes the same. */

#include "export.h"

#include "contents.h"
#include "json.h"
#include "scope.h"
#include "state.h"

static void export_options(Json *json, Tcl_Obj *options)
{
    Contents contents = contents_open(options);

    json_open(json, '{');
    for (size_t i = 0; i + 1 < contents.count; i += 2) {
        json_value(json_name(json, contents.items[i]), contents.items[i + 1]);
    }
    json_close(json, '}');
    contents_close(&contents);
}

static void export_array(Json *json, const TclSnap_Variable *array)
{
    json_open(json, '{');
    for (size_t i = 0; i < array->element_count; i++) {
        json_value(json_name(json, array->elements[i].key), array->elements[i].value);
    }
    json_close(json, '}');
}

static void export_variables(Json *json, TclSnap_State state, const Variables *variables)
{
    json_open(json, '{');
    for (size_t i = 0; i < variables->count; i++) {
        TclSnap_Variable variable;

        if (!scope_resolve(state, &variables->items[i], &variable)) {
            continue;
        }
        if (variable.kind == TCLSNAP_ARRAY) {
            export_array(json_name(json, variable.name), &variable);
        } else {
            json_value(json_name(json, variable.name), variable.value);
        }
    }
    json_close(json, '}');
}

static void export_procedures(Json *json, TclSnap_State state)
{
    const TclSnap_Proc *procedure;

    json_open(json, '{');
    for (size_t i = 0; (procedure = TclSnap_ProcAt(state, i)) != NULL; i++) {
        json_open(json_name(json, procedure->name), '{');
        json_value(json_key(json, "args"), procedure->args);
        json_value(json_key(json, "body"), procedure->body);
        json_close(json, '}');
    }
    json_close(json, '}');
}

static void export_stack(Json *json, TclSnap_State state)
{
    const StateBody *body = state_body(state);

    json_open(json, '[');
    for (size_t i = 0; i < body->frame_count; i++) {
        const TclSnap_Frame *frame = &body->frames[i].frame;

        json_open(json, '{');
        json_number(json_key(json, "level"), frame->level);
        json_value(json_key(json, "command"), frame->command);
        json_string(json_key(json, "file"), slice_of(frame->file).text);
        json_number(json_key(json, "line"), frame->line);
        export_variables(json_key(json, "locals"), state, &body->frames[i].locals);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void export_omissions(Json *json, TclSnap_State state)
{
    const TclSnap_Omission *omission;

    json_open(json, '[');
    for (size_t i = 0; (omission = TclSnap_OmissionAt(state, i)) != NULL; i++) {
        json_open(json, '{');
        json_value(json_key(json, "name"), omission->name);
        json_value(json_key(json, "reason"), omission->reason);
        json_close(json, '}');
    }
    json_close(json, ']');
}

void export_json(TclSnap_State state, uint64_t budget)
{
    Json *json = &(Json){.budget = budget};

    json_open(json, '{');
    json_number(json_key(json, "status"), TclSnap_Status(state));
    json_value(json_key(json, "result"), TclSnap_Result(state));
    export_options(json_key(json, "options"), TclSnap_Options(state));
    export_variables(json_key(json, "variables"), state, &state_body(state)->variables);
    export_procedures(json_key(json, "procs"), state);
    export_stack(json_key(json, "stack"), state);
    export_omissions(json_key(json, "omitted"), state);
    json_close(json, '}');
}
