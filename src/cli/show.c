/* tclsnap show: a whole snapshot, or one thing from it in full. */

#include <string.h>
#include <unistd.h>

#include "export.h"
#include "frames.h"
#include "names.h"
#include "overview.h"
#include "preview.h"
#include "scope.h"

static void print_array(const TclSnap_Variable *array, uint64_t budget)
{
    for (size_t i = 0; i < array->element_count; i++) {
        screen_text(STYLE_PLAIN, slice_short_name(array->name), SCREEN_UNCUT);
        screen_say(STYLE_PLAIN, "(");
        screen_text(STYLE_NAME, slice_of(array->elements[i].key), SCREEN_UNCUT);
        screen_say(STYLE_PLAIN, ") = ");
        preview_print_whole(array->elements[i].value, budget);
    }
}

/* Splits array(key) in place and returns the key. NULL for a name of another form. */
static char *split_element(char *name)
{
    char *key = strchr(name, '(');

    if (key == NULL || key[strlen(key) - 1] != ')') {
        return NULL;
    }
    key[strlen(key) - 1] = '\0';
    *key = '\0';
    return key + 1;
}

static bool find_value(TclSnap_State state, const TclSnap_Frame *frame, const char *name,
                       TclSnap_Variable *resolved)
{
    const TclSnap_Variable *variable = scope_find(state, frame, name);

    return variable != NULL && scope_resolve(state, variable, resolved);
}

static int complain_of_variable(TclSnap_State state, const char *name)
{
    TclSnap_Variable unused;

    for (size_t index = 0; index < frames_count(state); index++) {
        if (find_value(state, TclSnap_FrameAt(state, index), name, &unused)) {
            return cli_complain("no variable \"%s\" has a value in this frame; --frame %zu has one",
                                name, frames_number(state, index));
        }
    }
    return cli_complain("no variable \"%s\" has a value in this snapshot; --all lists them", name);
}

/* `name` is a copy that it may split. */
static int show_element(const Invocation *call, TclSnap_State state, const TclSnap_Frame *frame,
                        char *name)
{
    const char *key = split_element(name);
    TclSnap_Variable array;
    Tcl_Obj *element;

    if (key == NULL || !find_value(state, frame, name, &array)) {
        return complain_of_variable(state, name);
    }
    element = TclSnap_FindElement(&array, key);
    if (element == NULL) {
        return cli_complain("there is no element \"%s\"; --var %s prints what there is",
                            call->variable, name);
    }
    preview_print_whole(element, preview_budget(call));
    return EXIT_DONE;
}

static int show_variable(const Invocation *call, TclSnap_State state, const TclSnap_Frame *frame)
{
    TclSnap_Variable variable;
    Tcl_DString name;
    int status = EXIT_DONE;

    if (!find_value(state, frame, call->variable, &variable)) {
        Tcl_DStringInit(&name);
        status = show_element(call, state, frame, Tcl_DStringAppend(&name, call->variable, -1));
        Tcl_DStringFree(&name);
    } else if (variable.kind == TCLSNAP_ARRAY) {
        print_array(&variable, preview_budget(call));
    } else {
        preview_print_whole(variable.value, preview_budget(call));
    }
    return status;
}

/* A frame shows a procedure as it was called, which is often without its namespace. */
static int complain_of_procedure(TclSnap_State state, const char *name)
{
    const TclSnap_Proc *procedure;

    for (size_t i = 0; (procedure = TclSnap_ProcAt(state, i)) != NULL; i++) {
        if (strcmp(name_last_part(Tcl_GetString(procedure->name)), name_last_part(name)) == 0) {
            return cli_complain("there is no procedure \"%s\" in this snapshot, but there is %s",
                                name, Tcl_GetString(procedure->name));
        }
    }
    return cli_complain("there is no procedure \"%s\" in this snapshot; --all lists them", name);
}

static int show_procedure(const Invocation *call, TclSnap_State state)
{
    const TclSnap_Proc *procedure = TclSnap_FindProc(state, call->procedure);
    Tcl_Obj *definition;

    if (procedure == NULL) {
        return complain_of_procedure(state, call->procedure);
    }
    definition = Tcl_NewListObj(4, (Tcl_Obj *[]){Tcl_NewStringObj("proc", -1), procedure->name,
                                                 procedure->args, procedure->body});
    Tcl_IncrRefCount(definition);
    preview_print_whole(definition, preview_budget(call));
    Tcl_DecrRefCount(definition);
    return EXIT_DONE;
}

static int show_trace(const Invocation *call, TclSnap_State state)
{
    Tcl_Obj *trace = overview_option(state, "-errorinfo");

    if (trace == NULL) {
        return cli_complain("this snapshot holds no error, and so no trace");
    }
    preview_print_whole(trace, preview_budget(call));
    return EXIT_DONE;
}

static void show_overview(const Invocation *call, const Loaded *loaded)
{
    overview_print(loaded, call->all);
    if (isatty(STDOUT_FILENO) && !call->all) {
        screen_end_line();
        screen_say(STYLE_FAINT, "More: --frame N, --var NAME, --trace, --all, or tclsnap shell");
        screen_end_line();
    }
}

static int show_part(const Invocation *call, const Loaded *loaded)
{
    TclSnap_State state = loaded->state;
    size_t index;

    if (!frames_choose(state, call->frame, &index)) {
        return EXIT_FAILED;
    }
    if (call->variable != NULL) {
        return show_variable(call, state, TclSnap_FrameAt(state, index));
    }
    if (call->procedure != NULL) {
        return show_procedure(call, state);
    }
    if (call->trace) {
        return show_trace(call, state);
    }
    if (call->json) {
        export_json(state, preview_budget(call));
    } else if (call->frame >= 0) {
        frames_print_one(state, index, DETAIL_FULL);
    } else {
        show_overview(call, loaded);
    }
    return EXIT_DONE;
}

int cli_show(const Invocation *call)
{
    int views = (call->variable != NULL || call->frame >= 0) + (call->procedure != NULL) +
                call->trace + call->json + call->all;
    Loaded loaded;
    int status;

    if (views > 1) {
        cli_complain("choose one of --json, --all, --trace, --proc, and --var or --frame");
        return EXIT_USAGE;
    }
    if (!cli_load(call, call->operands[0], &loaded)) {
        return EXIT_FAILED;
    }
    status = show_part(call, &loaded);
    cli_unload(&loaded);
    return status;
}
