/* tclsnap show: a whole snapshot, or one thing from it in full. */

#include <string.h>
#include <unistd.h>

#include "export.h"
#include "frames.h"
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

/* For a name of the form array(key); otherwise NULL. */
static Tcl_Obj *find_element(TclSnap_State state, const TclSnap_Frame *frame, const char *name)
{
    const TclSnap_Variable *array = NULL;
    TclSnap_Variable resolved;
    Tcl_Obj *element = NULL;
    Tcl_DString copy;
    char *key, *last;

    Tcl_DStringInit(&copy);
    key = strchr(Tcl_DStringAppend(&copy, name, -1), '(');
    last = key != NULL ? key + strlen(key) - 1 : NULL;
    if (key != NULL && *last == ')') {
        *key++ = *last = '\0';
        array = scope_find(state, frame, Tcl_DStringValue(&copy));
    }
    if (array != NULL && scope_resolve(state, array, &resolved)) {
        element = TclSnap_FindElement(&resolved, key);
    }
    Tcl_DStringFree(&copy);
    return element;
}

static int show_variable(const Invocation *call, TclSnap_State state, const TclSnap_Frame *frame)
{
    const TclSnap_Variable *variable = scope_find(state, frame, call->variable);
    TclSnap_Variable resolved = {.kind = TCLSNAP_SCALAR};

    if (variable == NULL) {
        resolved.value = find_element(state, frame, call->variable);
    }
    if (variable != NULL ? !scope_resolve(state, variable, &resolved) : resolved.value == NULL) {
        return cli_complain("no variable \"%s\" has a value %s", call->variable,
                            frames_count(state) > 1 ? "in this frame; --frame chooses another"
                                                    : "in this snapshot");
    }
    if (resolved.kind == TCLSNAP_ARRAY) {
        print_array(&resolved, preview_budget(call));
    } else {
        preview_print_whole(resolved.value, preview_budget(call));
    }
    return EXIT_DONE;
}

static int show_procedure(const Invocation *call, TclSnap_State state)
{
    const TclSnap_Proc *procedure = TclSnap_FindProc(state, call->procedure);
    Tcl_Obj *definition;

    if (procedure == NULL) {
        return cli_complain("there is no procedure \"%s\" in this snapshot", call->procedure);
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
        frames_print_one(state, index,
                         (Detail){.context = INT_MAX, .rest = true, .locals = SIZE_MAX});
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
