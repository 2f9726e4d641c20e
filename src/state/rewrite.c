/* Copies a state, leaving out or replacing some of what it holds. */

#include "rewrite.h"

#include "names.h"
#include "objects.h"

static bool keeps(Rewriter *rewriter, const Place *place)
{
    return rewriter->keeps == NULL || rewriter->keeps(rewriter, place);
}

static Tcl_Obj *replace(Rewriter *rewriter, const Place *place, Tcl_Obj *value)
{
    return rewriter->replace != NULL && value != NULL ? rewriter->replace(rewriter, place, value)
                                                      : value;
}

void rewrite_omit(const Place *place, const char *reason)
{
    state_add_omission(place->copy, name_of_element(place->name, place->key), reason);
}

static void copy_variable(Rewriter *rewriter, Place place, TclSnap_Variable variable, Variables *to)
{
    TclSnap_Variable *copy;

    place.name = variable.name;
    if (!keeps(rewriter, &place)) {
        return;
    }
    variable.value = replace(rewriter, &place, variable.value);
    copy = state_add_variable(to, &variable);
    for (size_t i = 0; i < variable.element_count; i++) {
        place.key = variable.elements[i].key;
        if (keeps(rewriter, &place)) {
            state_add_element(copy, place.key,
                              replace(rewriter, &place, variable.elements[i].value));
        }
    }
}

static void copy_variables(Rewriter *rewriter, Place place, const Variables *from, Variables *to)
{
    for (size_t i = 0; i < from->count; i++) {
        copy_variable(rewriter, place, from->items[i], to);
    }
}

static bool holds_code(RecordKind kind, size_t field)
{
    const char *name = record_schemas[kind].field_names[field];

    return strcmp(name, "args") == 0 || strcmp(name, "body") == 0 || strcmp(name, "words") == 0 ||
           strcmp(name, "traces") == 0 || strcmp(name, "map") == 0;
}

static void copy_records(Rewriter *rewriter, Place place, RecordKind kind)
{
    const RecordSchema *schema = &record_schemas[kind];
    bool is_command = kind != RECORD_NAMESPACE && kind != RECORD_PACKAGE && kind != RECORD_OMISSION;
    Tcl_Obj *const *record;

    for (size_t i = 0; (record = state_record(place.original, kind, i)) != NULL; i++) {
        Place named = {place.original, place.copy, NULL, record[0], NULL};
        Tcl_Obj *fields[RECORD_MAX_FIELDS];

        if (is_command && !keeps(rewriter, &named)) {
            continue;
        }
        for (size_t field = 0; field < schema->field_count; field++) {
            fields[field] =
                holds_code(kind, field) ? replace(rewriter, &place, record[field]) : record[field];
        }
        state_add_record(place.copy, kind, fields);
    }
}

static void copy_frame(Rewriter *rewriter, Place place, const StateFrame *from)
{
    TclSnap_Frame frame = from->frame;

    frame.command = replace(rewriter, &place, frame.command);
    frame.source = replace(rewriter, &place, frame.source);
    place.frame = &from->frame;
    copy_variables(rewriter, place, &from->locals, &state_add_frame(place.copy, &frame)->locals);
}

TclSnap_State rewrite_state(TclSnap_State state, Rewriter *rewriter)
{
    const StateBody *body = state_body(state);
    Place place = {.original = state, .copy = state_new_like(state)};

    if (rewriter->replace != NULL) {
        state_set_outcome(place.copy, state->status,
                          replace(rewriter, &place, TclSnap_Result(state)),
                          replace(rewriter, &place, TclSnap_Options(state)));
    }
    copy_variables(rewriter, place, &body->variables, &place.copy->body->variables);
    for (RecordKind kind = 0; kind < RECORD_KINDS; kind++) {
        if ((rewriter->dropped_kinds >> kind & 1) == 0) {
            copy_records(rewriter, place, kind);
        }
    }
    for (size_t i = 0; i < body->frame_count; i++) {
        copy_frame(rewriter, place, &body->frames[i]);
    }
    for (size_t i = 0; i < body->child_count; i++) {
        const TclSnap_Child *child = &body->children[i];

        state_add_child(place.copy, child->name, child->safe,
                        rewrite_state(child->state, rewriter));
    }
    state_finish(place.copy);
    return place.copy;
}
