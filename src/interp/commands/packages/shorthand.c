/* What `unknown` makes of a word typed at a prompt: a program, an earlier event or a prefix. */

#include "eval.h"
#include "library.h"
#include "list.h"

static bool is_at_prompt(Interp *interp)
{
    Tcl_Obj *flag = library_global(interp, "tcl_interactive", NULL);
    int interactive = 0;

    return flag && interp->frame == &interp->global_frame &&
           (!interp->script_file || value_is(interp->script_file, "")) &&
           Tcl_GetBooleanFromObj(NULL, flag, &interactive) == TCL_OK && interactive;
}

/* Each of the next three gives the caller a reference to the script to run, or NULL. */

static Tcl_Obj *as_program(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *program = library_global(interp, "auto_noexec", NULL)
                           ? NULL
                           : library_ask(interp, "auto_execok", objv[0], NULL);
    Tcl_Obj *script = NULL;

    if (program && !value_is(program, "")) {
        script = value_retain(Tcl_NewStringObj("exec >&@stdout <@stdin", -1));
        Tcl_ListObjAppendList(NULL, script, program);
        Tcl_ListObjReplace(NULL, script, INT_MAX, 0, objc - 1, objv + 1);
    }
    value_assign(&program, NULL);
    return script;
}

/* `!!`, `!event` or `^old^new`. */
static Tcl_Obj *as_event(Interp *interp, const char *name, int *status)
{
    const char *middle = name[0] == '^' ? strchr(name + 1, '^') : NULL;

    if (!middle && (name[0] != '!' || !name[1])) {
        return NULL;
    }
    bool is_last = middle || strcmp(name, "!!") == 0;

    *status = library_call(interp, "history event", Tcl_NewStringObj(is_last ? "-1" : name + 1, -1),
                           NULL);
    if (*status == TCL_OK && middle) {
        *status = library_call(interp, "regsub -all --",
                               Tcl_NewStringObj(name + 1, (int)(middle - name - 1)),
                               Tcl_GetObjResult(interp),
                               Tcl_NewStringObj(middle + 1, (int)strcspn(middle + 1, "^")), NULL);
    }
    Tcl_Obj *script = *status == TCL_OK ? result_take(interp) : NULL;

    if (script) {
        library_test(interp, "tclLog", script, NULL);
        library_test(interp, "history change", script, NULL);
    }
    return script;
}

static Tcl_Obj *as_prefix(Interp *interp, int objc, Tcl_Obj *const objv[], int *status)
{
    const char *name = value_string(objv[0]);
    Tcl_Obj *names = strpbrk(name, "*?[\\")
                         ? NULL
                         : library_ask(interp, "info commands", Tcl_ObjPrintf("%s*", name), NULL);
    Tcl_Obj *sorted = names ? library_ask_list(interp, "lsort", names, NULL) : NULL;
    const List *list = sorted ? list_of(NULL, sorted) : NULL;
    Tcl_Obj *script = NULL;

    if (list && list->count == 1) {
        script = value_retain(Tcl_NewListObj(objc, objv));
        Tcl_ListObjReplace(NULL, script, 0, 1, 1, list->items);
    } else if (list && list->count > 1) {
        *status = error_format(interp, NULL, "ambiguous command name \"%s\": %s", name,
                               value_string(sorted));
    }
    value_assign(&names, NULL);
    value_assign(&sorted, NULL);
    return script;
}

bool shorthand_run(Interp *interp, int objc, Tcl_Obj *const objv[], int *status)
{
    if (objc == 0 || !is_at_prompt(interp)) {
        return false;
    }
    Tcl_Obj *script = as_program(interp, objc, objv);

    *status = TCL_OK;
    if (!script) {
        script = as_event(interp, value_string(objv[0]), status);
    }
    if (!script && *status == TCL_OK) {
        script = as_prefix(interp, objc, objv, status);
    }
    if (!script) {
        return *status != TCL_OK;
    }
    *status = eval_script(interp, script);
    value_release(script);
    return true;
}
