/* Defining procedures. */

#include "procedure.h"

#include "list.h"

#include <stdlib.h>

static const char bad_format[] = "TCL OPERATION PROC FORMALARGUMENTFORMAT";

static int check_parameter_name(Interp *interp, Tcl_Obj *name)
{
    const char *text = value_string(name);

    for (const char *at = text; at[0] && at[1]; at++) {
        if (at[0] == '(' && text[name->length - 1] == ')') {
            return error_format(interp, bad_format, "formal parameter \"%s\" is an array element",
                                text);
        }
        if (at[0] == ':' && at[1] == ':') {
            return error_format(interp, bad_format, "formal parameter \"%s\" is not a simple name",
                                text);
        }
    }
    return TCL_OK;
}

static int add_parameter(Interp *interp, Procedure *procedure, Tcl_Obj *specifier)
{
    const List *fields = list_of(interp, specifier);

    if (!fields) {
        return TCL_ERROR;
    }
    if (fields->count > 2) {
        return error_format(interp, bad_format, "too many fields in argument specifier \"%s\"",
                            value_string(specifier));
    }
    if (fields->count == 0 || !*value_string(fields->items[0])) {
        return error_format(interp, bad_format, "argument with no name");
    }
    if (check_parameter_name(interp, fields->items[0]) != TCL_OK) {
        return TCL_ERROR;
    }
    procedure->parameters[procedure->parameter_count++] = (Parameter){
        .name = value_retain(fields->items[0]),
        .fallback = fields->count == 2 ? value_retain(fields->items[1]) : NULL,
    };
    procedure->variadic = value_is(fields->items[0], "args");
    return TCL_OK;
}

static int count_required(const Procedure *procedure)
{
    int count = procedure->parameter_count - procedure->variadic;

    while (count > 0 && procedure->parameters[count - 1].fallback) {
        count--;
    }
    return count;
}

Procedure *procedure_new(Interp *interp, Tcl_Obj *signature, Tcl_Obj *body, Origin origin)
{
    const List *specifiers = list_of(interp, signature);

    if (!specifiers) {
        return NULL;
    }
    Procedure *procedure =
        memory_allocate(sizeof *procedure + (size_t)specifiers->count * sizeof(Parameter));

    *procedure = (Procedure){.references = 1,
                             .signature = value_retain(signature),
                             .body = value_retain(body),
                             .origin = origin_retain(origin)};
    for (int index = 0; index < specifiers->count; index++) {
        if (add_parameter(interp, procedure, specifiers->items[index]) != TCL_OK) {
            procedure_free(procedure);
            return NULL;
        }
    }
    procedure->required_count = count_required(procedure);
    return procedure;
}

void procedure_free(Procedure *procedure)
{
    for (int index = 0; index < procedure->parameter_count; index++) {
        value_release(procedure->parameters[index].name);
        value_assign(&procedure->parameters[index].fallback, NULL);
    }
    if (procedure->code) {
        code_release(procedure->code);
    }
    value_release(procedure->signature);
    value_release(procedure->body);
    origin_release(procedure->origin);
    free(procedure);
}

static void forget_command(ClientData data)
{
    Procedure *procedure = data;

    procedure->command = NULL;
    procedure_release(procedure);
}

int procedure_define(Interp *interp, Tcl_Obj *name, Tcl_Obj *signature, Tcl_Obj *body,
                     Origin origin)
{
    const char *tail;
    Namespace *namespace = namespace_for_command(interp, name, &tail);

    if (!namespace) {
        return error_format(interp, "TCL VALUE COMMAND",
                            "can't create procedure \"%s\": unknown namespace", value_string(name));
    }
    Procedure *procedure = procedure_new(interp, signature, body, origin);

    if (!procedure) {
        error_note(interp, "creating proc \"%s\"", tail);
        return TCL_ERROR;
    }
    procedure->command =
        command_create(interp, namespace, tail, procedure_call, procedure, forget_command);
    if (!procedure->command) {
        procedure_release(procedure);
    }
    return TCL_OK;
}

bool procedure_location(const Procedure *procedure, Tcl_Obj **file, int *line)
{
    if (!procedure->origin.file) {
        return false;
    }
    *file = procedure->origin.file->path;
    *line = origin_line(procedure->origin);
    return true;
}

Procedure *command_procedure(Command *command)
{
    const Command *origin = command_origin(command);

    return origin->proc == procedure_call ? origin->client_data : NULL;
}

static Tcl_Obj *describe_parameter(const Parameter *parameter)
{
    return parameter->fallback ? Tcl_ObjPrintf("?%s?", value_string(parameter->name))
                               : parameter->name;
}

int procedure_usage(Interp *interp, const Procedure *procedure, Tcl_Obj *const objv[])
{
    Tcl_Obj *name = value_retain(Tcl_NewListObj(1, objv));
    Tcl_Obj *words = Tcl_NewListObj(1, &name);
    const char *rest = NULL;

    value_release(name);
    if (procedure->is_lambda) {
        Tcl_ListObjAppendElement(NULL, words, Tcl_NewStringObj("lambdaExpr", -1));
    }
    for (int index = 0; index < procedure->parameter_count; index++) {
        const Parameter *parameter = &procedure->parameters[index];

        if (procedure->variadic && index == procedure->parameter_count - 1 &&
            !parameter->fallback) {
            rest = "?arg ...?";
        } else {
            Tcl_ListObjAppendElement(NULL, words, describe_parameter(parameter));
        }
    }
    return error_usage_of(interp, objv, words, rest);
}
