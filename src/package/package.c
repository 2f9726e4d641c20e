/* Tclsnap_Init, and the commands tclsnap::save, restore, inspect and watch. */

#include <stdio.h>
#include <stdlib.h>

#include "inspect.h"
#include "objects.h"
#include "path.h"
#include "restore.h"
#include "step.h"

typedef enum {
    INTERP,
    EXCLUDE,
    ENV,
    EXACT,
    KEEP_SECRETS,
    MAX_SIZE,
    MAX_VALUES,
    MAX_DEPTH,
    OPTION_COUNT
} Option;

#define TAKES(option) (1u << (option))
#define LIMITS (TAKES(MAX_SIZE) | TAKES(MAX_VALUES) | TAKES(MAX_DEPTH))
#define WITH_VALUE (TAKES(INTERP) | TAKES(EXCLUDE) | LIMITS)

static const char *const option_names[OPTION_COUNT] = {
    "-interp", "-exclude", "-env", "-exact", "-keepsecrets", "-maxsize", "-maxvalues", "-maxdepth",
};

/* One call of a command, with its arguments read. */
typedef struct {
    Tcl_Interp *caller;
    Tcl_Interp *subject;
    unsigned given; /* a bit for each option */
    TclSnap_Config config;
    Tcl_Obj *excluded; /* a list of patterns */
    Tcl_DString path_buffer;
    const char *path; /* as the system takes it; NULL if there is none */
    TclSnap_Error error;
} Call;

typedef struct {
    const char *name;
    int (*run)(Call *call); /* explains a failure in call->error */
    unsigned options;
    bool needs_path;
    const char *usage;
} Command;

/* ---- The commands ---- */

/* At the top level the stack would only say where the call stands, and make equal states differ. */
static bool is_in_procedure(Tcl_Interp *interp)
{
    TclSnap_State stack = TclSnap_Capture(interp, TCL_OK, TCLSNAP_STACK);
    bool nested = TclSnap_FrameAt(stack, 1) != NULL;

    TclSnap_Release(stack);
    return nested;
}

static int run_save(Call *call)
{
    unsigned parts = TCLSNAP_VARS | TCLSNAP_PROCS;
    TclSnap_State state;
    int status;

    parts |= is_in_procedure(call->subject) ? TCLSNAP_STACK : 0;
    parts |= call->given & TAKES(ENV) ? TCLSNAP_ENV : 0;
    Tcl_ResetResult(call->subject);
    state = TclSnap_Capture(call->subject, TCL_OK, parts);
    status = TclSnap_WriteFile(state, call->path, &call->config, &call->error);
    TclSnap_Release(state);
    if (status == TCL_OK && call->error.code != TCLSNAP_OK) {
        (void)fprintf(stderr, "tclsnap: %s\n", call->error.message);
    }
    return status;
}

static int run_restore(Call *call)
{
    TclSnap_State whole = TclSnap_ReadFile(call->path, &call->config, &call->error);
    TclSnap_State state;
    Tcl_Obj *missing;
    int status;

    if (whole == NULL) {
        return TCL_ERROR;
    }
    state = TclSnap_Exclude(whole, call->config.exclude);
    missing = object_hold(Tcl_NewObj());
    status = restore_parts(call->subject, state, call->given & TAKES(EXACT) ? TCLSNAP_EXACT : 0,
                           missing, &call->error);
    Tcl_SetObjResult(call->caller, missing);
    object_drop(missing);
    TclSnap_Release(state);
    TclSnap_Release(whole);
    return status;
}

static int run_inspect(Call *call)
{
    TclSnap_State state = TclSnap_ReadFile(call->path, &call->config, &call->error);

    if (state == NULL) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(call->caller, inspect_state(state));
    TclSnap_Release(state);
    return TCL_OK;
}

static int run_watch(Call *call)
{
    call->config.keep_secrets = (call->given & TAKES(KEEP_SECRETS)) != 0;
    return TclSnap_WatchDir(call->subject, call->path, &call->config, &call->error);
}

static const Command commands[] = {
    {"::tclsnap::save", run_save, TAKES(INTERP) | TAKES(EXCLUDE) | TAKES(ENV), true,
     "?-interp path? ?-exclude patterns? ?-env? file"},
    {"::tclsnap::restore", run_restore, TAKES(INTERP) | TAKES(EXCLUDE) | TAKES(EXACT) | LIMITS,
     true, "?-interp path? ?-exact? ?-option value ...? file"},
    {"::tclsnap::inspect", run_inspect, LIMITS, true, "?-option value ...? file"},
    {"::tclsnap::watch", run_watch, TAKES(INTERP) | TAKES(EXCLUDE) | TAKES(KEEP_SECRETS), false,
     "?-interp path? ?-exclude patterns? ?-keepsecrets? ?dir?"},
};

/* ---- Their arguments ---- */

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

static void report_failure(const Call *call)
{
    static const char *const codes[] = {
        [TCLSNAP_ERR_SYSTEM] = "SYSTEM",       [TCLSNAP_ERR_MEMORY] = "MEMORY",
        [TCLSNAP_ERR_FOREIGN] = "FOREIGN",     [TCLSNAP_ERR_NEWER] = "NEWER",
        [TCLSNAP_ERR_TRUNCATED] = "TRUNCATED", [TCLSNAP_ERR_DAMAGED] = "DAMAGED",
        [TCLSNAP_ERR_LIMIT] = "LIMIT",         [TCLSNAP_ERR_ARGUMENT] = "ARGUMENT",
        [TCLSNAP_ERR_RESTORE] = "RESTORE",     [TCLSNAP_ERR_BUSY] = "BUSY",
    };

    Tcl_SetObjResult(call->caller, object_from_text(call->error.message));
    Tcl_SetErrorCode(call->caller, "TCLSNAP", codes[call->error.code], (char *)NULL);
}

static int dispatch(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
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

int Tclsnap_Init(Tcl_Interp *interp)
{
    if (engine_start(interp) != TCL_OK) {
        return TCL_ERROR;
    }
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        Tcl_CreateObjCommand(interp, commands[i].name, dispatch, (void *)&commands[i], NULL);
    }
    step_commands_create(interp);
    return Tcl_PkgProvide(interp, "tclsnap", TCLSNAP_VERSION);
}
