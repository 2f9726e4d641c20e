/* `wrong # args` messages, in the words that the script used. */

#include "builtin.h"
#include "list.h"

/* Replaces the words that an ensemble or an alias put in with those that they stand for. */
static void undo_rewrite(Tcl_Obj *words, const Rewrite *rewrite)
{
    Tcl_ListObjReplace(NULL, words, 0, rewrite->inserted, rewrite->removed, rewrite->original);
    if (rewrite->subcommand) {
        Tcl_Obj *name = Tcl_NewStringObj(rewrite->subcommand, -1);

        Tcl_ListObjReplace(NULL, words, rewrite->removed - 1, 1, 1, &name);
    }
}

static void append_word(Tcl_DString *message, Tcl_Obj *word, bool is_first)
{
    if (is_first) {
        Tcl_DStringAppend(message, value_string(word), -1);
        return;
    }
    const char *text = value_string(word);
    char *quoted = Tcl_Merge(1, &text);

    Tcl_DStringAppend(message, " ", 1);
    Tcl_DStringAppend(message, quoted, -1);
    Tcl_Free(quoted);
}

int error_usage_of(Interp *interp, Tcl_Obj *const objv[], Tcl_Obj *words, const char *usage)
{
    Tcl_DString message;

    value_retain(words);
    for (const Rewrite *rewrite = interp->rewrite;
         rewrite && rewrite->words == objv && rewrite->inserted <= list_of(NULL, words)->count;
         rewrite = rewrite->outer) {
        undo_rewrite(words, rewrite);
        objv = rewrite->original;
    }
    const List *list = list_of(NULL, words);

    Tcl_DStringInit(&message);
    for (int index = 0; index < list->count; index++) {
        append_word(&message, list->items[index], index == 0);
    }
    error_format(interp, "TCL WRONGARGS", "wrong # args: should be \"%s%s%s\"",
                 Tcl_DStringValue(&message), usage && list->count ? " " : "", usage ? usage : "");
    Tcl_DStringFree(&message);
    value_release(words);
    return TCL_ERROR;
}

void Tcl_WrongNumArgs(Tcl_Interp *interp, int objc, Tcl_Obj *const objv[], const char *usage)
{
    Tcl_Obj *words = Tcl_NewListObj(0, NULL);

    for (int index = 0; index < objc; index++) {
        Tcl_ListObjAppendElement(NULL, words, Tcl_NewStringObj(option_spelling(objv[index]), -1));
    }
    error_usage_of(interp, objv, words, usage);
}

int error_usage(Interp *interp, Tcl_Obj *const objv[], const char *usage)
{
    Tcl_WrongNumArgs(interp, 1, objv, usage && *usage ? usage : NULL);
    return TCL_ERROR;
}

int error_unsupported(Interp *interp, const char *feature)
{
    return error_about(interp, "TCLSNAP UNSUPPORTED", feature,
                       "the built-in engine does not have %s; run this script on stock Tcl, with "
                       "\"package require tclsnap\" or the tclsnap-stock library",
                       feature);
}
