/* The arguments and the failures that tclsnap::save, restore, inspect and watch share. */

#include "call.h"

#include <stdlib.h>

#include "objects.h"
#include "path.h"
#include "state.h"

#define WITH_VALUE (TAKES(INTERP) | TAKES(EXCLUDE) | LIMITS)

static const char *const option_names[OPTION_COUNT] = {
    "-interp", "-exclude", "-env", "-exact", "-keepsecrets", "-maxsize", "-maxvalues", "-maxdepth",
};

static int find_option(Tcl_Interp *interp, const Command *command, Tcl_Obj *word, Option *found)
{
    const char *names[OPTION_COUNT + 1] = {NULL};
    Option options[OPTION_COUNT];
    Tcl_Obj *copy = object_hold(object_from_text(Tcl_GetString(word)));
    int count = 0;
    int status;

    for (Option option = 0; option < OPTION_COUNT; option++) {
        if (command->options & TAKES(option)) {
            names[count] = option_names[option];
            options[count++] = option;
        }
    }
    /* A copy, because the word would remember a table that is about to go. */
    status = Tcl_GetIndexFromObj(interp, copy, names, "option", 0, &count);
    object_drop(copy);
    if (status == TCL_OK) {
        *found = options[count];
    }
    return status;
}

static int read_limit(Tcl_Interp *interp, Tcl_Obj *word, uint64_t *limit)
{
    Tcl_WideInt number;

    if (Tcl_GetWideIntFromObj(NULL, word, &number) != TCL_OK || number <= 0) {
        Tcl_SetObjResult(interp, Tcl_ObjPrintf("expected a positive integer but got \"%s\"",
                                               Tcl_GetString(word)));
        Tcl_SetErrorCode(interp, "TCL", "VALUE", "NUMBER", (char *)NULL);
        return TCL_ERROR;
    }
    *limit = (uint64_t)number;
    return TCL_OK;
}

/* The caller frees the array. */
static const char **strings_of(Tcl_Obj *list)
{
    Tcl_Size count;
    Tcl_Obj **items;
    const char **strings = NULL;
    size_t capacity = 0;

    Tcl_ListObjGetElements(NULL, list, &count, &items);
    for (Tcl_Size i = 0; i <= count; i++) {
        strings = state_grow(strings, (size_t)i, &capacity, sizeof *strings);
        strings[i] = i < count ? Tcl_GetString(items[i]) : NULL;
    }
    return strings;
}

static int read_value(Call *call, Option option, Tcl_Obj *word)
{
    switch (option) {
    case INTERP:
        call->subject = Tcl_GetChild(call->caller, Tcl_GetString(word));
        return call->subject != NULL ? TCL_OK : TCL_ERROR;
    case EXCLUDE:
        return Tcl_ListObjAppendList(call->caller, call->excluded, word);
    case MAX_SIZE:
        return read_limit(call->caller, word, &call->config.max_size);
    case MAX_VALUES:
        return read_limit(call->caller, word, &call->config.max_values);
    default:
        return read_limit(call->caller, word, &call->config.max_depth);
    }
}

static int read_arguments(Call *call, const Command *command, int objc, Tcl_Obj *const objv[])
{
    int next = 1;

    while (next < objc - command->needs_path && Tcl_GetString(objv[next])[0] == '-') {
        Option option;

        if (find_option(call->caller, command, objv[next++], &option) != TCL_OK) {
            return TCL_ERROR;
        }
        call->given |= TAKES(option);
        if ((WITH_VALUE & TAKES(option)) && next++ < objc &&
            read_value(call, option, objv[next - 1]) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    call->config.exclude = strings_of(call->excluded);
    if (next == objc - 1) {
        call->path = path_from_word(call->caller, objv[next], &call->path_buffer);
        return call->path != NULL ? TCL_OK : TCL_ERROR;
    }
    if (next == objc && !command->needs_path) {
        return TCL_OK;
    }
    Tcl_WrongNumArgs(call->caller, 1, objv, command->usage);
    return TCL_ERROR;
}

/* A message about a limit ends with the option of the command, --max-size, which here is -maxsize.
 */
static Tcl_Obj *message_for_script(const TclSnap_Error *error)
{
    static const char stem[] = " --max-";
    const char *option = strrchr(error->message, ' ');

    if (error->code != TCLSNAP_ERR_LIMIT || option == NULL ||
        strncmp(option, stem, strlen(stem)) != 0) {
        return object_from_text(error->message);
    }
    Tcl_Obj *message = Tcl_NewStringObj(error->message, (Tcl_Size)(option - error->message));

    Tcl_AppendStringsToObj(message, " -max", option + strlen(stem), (char *)NULL);
    return message;
}

static void report_failure(const Call *call)
{
    static const char *const codes[] = {
        [TCLSNAP_ERR_SYSTEM] = "SYSTEM",       [TCLSNAP_ERR_MEMORY] = "MEMORY",
        [TCLSNAP_ERR_FOREIGN] = "FOREIGN",     [TCLSNAP_ERR_NEWER] = "NEWER",
        [TCLSNAP_ERR_TRUNCATED] = "TRUNCATED", [TCLSNAP_ERR_DAMAGED] = "DAMAGED",
        [TCLSNAP_ERR_LIMIT] = "LIMIT",         [TCLSNAP_ERR_ARGUMENT] = "ARGUMENT",
        [TCLSNAP_ERR_RESTORE] = "RESTORE",     [TCLSNAP_ERR_BUSY] = "BUSY",
    };

    Tcl_SetObjResult(call->caller, message_for_script(&call->error));
    Tcl_SetErrorCode(call->caller, "TCLSNAP", codes[call->error.code], (char *)NULL);
}

int call_dispatch(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Command *command = data;
    Call call = {.caller = interp, .subject = interp, .config = TCLSNAP_CONFIG_INIT};
    int status;

    call.excluded = object_hold(Tcl_NewObj());
    Tcl_DStringInit(&call.path_buffer);
    status = read_arguments(&call, command, objc, objv);
    if (status == TCL_OK && (status = command->run(&call)) != TCL_OK) {
        report_failure(&call);
    }
    Tcl_DStringFree(&call.path_buffer);
    free((void *)call.config.exclude);
    object_drop(call.excluded);
    return status;
}
