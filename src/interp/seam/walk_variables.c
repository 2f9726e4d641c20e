/* The seam: walks variables, past their traces. */

#include "walk.h"

static void report_value(EngineVisitor *visitor, Tcl_Obj *name, Var *var)
{
    if (variable_is_scalar(var)) {
        visitor->variable(visitor, &(TclSnap_Variable){.name = name,
                                                       .kind = TCLSNAP_SCALAR,
                                                       .value = variable_value(var)});
    } else if (variable_kind(var) == VAR_ARRAY) {
        visitor->variable(
            visitor, &(TclSnap_Variable){.name = name,
                                         .kind = TCLSNAP_ARRAY,
                                         .element_count = (size_t)var->as.array->elements.count});
        TABLE_FOR_EACH(node, &var->as.array->elements) {
            if (variable_is_scalar(variable_of_node(node))) {
                visitor->element(visitor, node->name, variable_value(variable_of_node(node)));
            }
        }
    }
}

static void report_variable(EngineVisitor *visitor, Tcl_Obj *name, Var *var)
{
    TclSnap_Variable link = {.name = name, .kind = TCLSNAP_LINK};

    if (variable_kind(var) == VAR_UNSET && (var->flags & VAR_DECLARED)) {
        visitor->variable(visitor, &(TclSnap_Variable){.name = name, .kind = TCLSNAP_DECLARED});
    } else if (variable_kind(var) != VAR_LINK) {
        report_value(visitor, name, var);
    } else if ((link.target = variable_full_name(variable_target(var), &link.target_key))) {
        visitor->variable(visitor, &link);
    } else {
        walk_omit(visitor, name, "a link to a variable that is gone");
    }
}

static void walk_traces_of(EngineVisitor *visitor, Interp *interp, Tcl_Obj *name, Var *var)
{
    if (var->tag & VAR_TRACED) {
        walk_traces(visitor, name, trace_of_variable(interp, var), TRACE_ON_VARIABLE);
    }
    if (variable_kind(var) != VAR_ARRAY) {
        return;
    }
    TABLE_FOR_EACH(node, &var->as.array->elements) {
        if (variable_of_node(node)->tag & VAR_TRACED) {
            Tcl_Obj *element = value_retain(Tcl_DuplicateObj(name));

            Tcl_AppendStringsToObj(element, "(", value_string(node->name), ")", NULL);
            walk_traces_of(visitor, interp, element, variable_of_node(node));
            value_release(element);
        }
    }
}

void walk_variables(EngineVisitor *visitor, Namespace *space, unsigned parts)
{
    TABLE_FOR_EACH(node, &space->variables) {
        Tcl_Obj *name = value_retain(namespace_qualify(space, node->name));

        if (parts & (value_is(name, "::env") ? TCLSNAP_ENV : TCLSNAP_VARS)) {
            report_variable(visitor, name, variable_of_node(node));
        }
        if (parts & TCLSNAP_PROCS) {
            walk_traces_of(visitor, space->interp, name, variable_of_node(node));
        }
        value_release(name);
    }
}

static void report_local(EngineVisitor *visitor, Tcl_Obj *name, Var *var)
{
    Var *target = variable_target(var);

    if ((target->flags & VAR_IN_NAMESPACE) && !variable_is_dead(target)) {
        report_variable(visitor, name, var);
    } else {
        report_value(visitor, name, target);
    }
}

void engine_walk_locals(Tcl_Interp *interp, EngineVisitor *visitor)
{
    const Frame *frame = interp->frame;

    for (int i = 0; frame->locals && i < frame->locals->count; i++) {
        if (frame->locals->names[i]) {
            report_local(visitor, frame->locals->names[i], &frame->slots[i]);
        }
    }
    if (frame->others) {
        TABLE_FOR_EACH(node, frame->others) {
            report_local(visitor, node->name, variable_of_node(node));
        }
    }
}
