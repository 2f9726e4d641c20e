/* The `append` command. */

#include "text.h"
#include "text_commands.h"
#include "variable.h"

static Tcl_Obj *append_words(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    if (!old && count == 1) {
        return words[0];
    }
    Tcl_Obj *text = old ? text_unshare(old) : Tcl_NewObj();

    if (!text) {
        error_too_large(interp);
        return NULL;
    }
    for (int i = 0; i < count; i++) {
        if (!text_append_value(text, words[i])) {
            if (text != old) {
                value_free(text);
            }
            error_too_large(interp);
            return NULL;
        }
    }
    return text;
}

const Update append_update = {append_words, .appends = true};

int append_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc == 2) {
        return result_forward(interp, variable_get(interp, objv[1]));
    }
    return variable_update(interp, &append_update, objc, objv);
}
