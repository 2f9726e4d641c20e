/* What the commands of the library share. */

#include "library.h"

#include "eval.h"
#include "list.h"
#include "text.h"

static int call(Interp *interp, const char *prefix, va_list arguments)
{
    Tcl_Obj *command = value_retain(Tcl_NewStringObj(prefix, -1));

    for (Tcl_Obj *word; (word = va_arg(arguments, Tcl_Obj *));) {
        Tcl_ListObjAppendElement(NULL, command, word);
    }
    const List *words = list_of(NULL, command);
    int status = eval_words(interp, interp->global, words->count, words->items);

    value_release(command);
    return status;
}

int library_call(Interp *interp, const char *prefix, ...)
{
    va_list arguments;

    va_start(arguments, prefix);
    int status = call(interp, prefix, arguments);

    va_end(arguments);
    return status;
}

static Tcl_Obj *ask(Interp *interp, const char *prefix, va_list arguments)
{
    Tcl_Obj *answer = call(interp, prefix, arguments) == TCL_OK ? result_take(interp) : NULL;

    outcome_discard(outcome_take(interp));
    return answer;
}

Tcl_Obj *library_ask(Interp *interp, const char *prefix, ...)
{
    va_list arguments;

    va_start(arguments, prefix);
    Tcl_Obj *answer = ask(interp, prefix, arguments);

    va_end(arguments);
    return answer;
}

Tcl_Obj *library_ask_list(Interp *interp, const char *prefix, ...)
{
    va_list arguments;

    va_start(arguments, prefix);
    Tcl_Obj *answer = ask(interp, prefix, arguments);

    va_end(arguments);
    Tcl_Obj *list = answer ? list_snapshot(NULL, answer) : NULL;

    value_assign(&answer, NULL);
    return list ? value_retain(list) : NULL;
}

bool library_test(Interp *interp, const char *prefix, ...)
{
    va_list arguments;
    int truth = 0;

    va_start(arguments, prefix);
    Tcl_Obj *answer = ask(interp, prefix, arguments);

    va_end(arguments);
    if (answer) {
        Tcl_GetBooleanFromObj(NULL, answer, &truth);
        value_release(answer);
    }
    return truth;
}

Tcl_Obj *library_join(Tcl_Obj *directory, const char *tail)
{
    const char *text = value_string(directory);
    Tcl_Obj *path = Tcl_NewStringObj(text, directory->length);
    bool needs_slash = directory->length > 0 && text[directory->length - 1] != '/';

    Tcl_AppendStringsToObj(path, needs_slash ? "/" : "", tail, NULL);
    return path;
}

Tcl_Obj *library_split_path(const char *path)
{
    Tcl_Obj *parts = Tcl_NewListObj(0, NULL);

    for (const char *at = path && *path ? path : NULL; at;) {
        size_t length = strcspn(at, ":");

        Tcl_ListObjAppendElement(NULL, parts, Tcl_NewStringObj(at, (int)length));
        at = at[length] ? at + length + 1 : NULL;
    }
    return parts;
}

int library_search(Tcl_Obj *list, Tcl_Obj *item)
{
    const List *items = list_of(NULL, list);

    for (int i = 0; items && i < items->count; i++) {
        if (text_equal(items->items[i], item)) {
            return i;
        }
    }
    return -1;
}

int library_source_index(Interp *interp, Tcl_Obj *directory, Tcl_Obj *file)
{
    return library_call(interp,
                        "apply {{dir file} {global auto_index auto_path env; source $file}}",
                        directory, file, NULL);
}
