/* Calling an ensemble: finding the subcommand, and passing the words on to its target. */

#include "ensemble.h"

#include "dict.h"
#include "eval.h"
#include "list.h"

#include <stdlib.h>

/* ---- The table of subcommands ---- */

void ensemble_forget_subcommands(Ensemble *ensemble)
{
    for (int i = 0; i < ensemble->count; i++) {
        value_release(ensemble->subcommands[i].name);
        value_release(ensemble->subcommands[i].words);
    }
    free(ensemble->subcommands);
    ensemble->subcommands = NULL;
    ensemble->count = 0;
    ensemble->id = 0;
}

static void add_subcommand(Ensemble *ensemble, int *capacity, Tcl_Obj *name, Tcl_Obj *words)
{
    ensemble->subcommands =
        memory_grow(ensemble->subcommands, ensemble->count, capacity, sizeof(Subcommand));
    value_string(name);
    ensemble->subcommands[ensemble->count++] =
        (Subcommand){value_retain(name), value_retain(words)};
}

static void add_listed(Ensemble *ensemble, Tcl_Obj *listed, Tcl_Obj *map)
{
    /* The list and the map may be one value. */
    Tcl_Obj *names = value_retain(list_snapshot(NULL, listed));
    const List *list = list_of(NULL, names);
    int capacity = 0;

    for (int i = 0; i < list->count; i++) {
        Tcl_Obj *name = list->items[i];
        Tcl_Obj *target = map ? dict_find(dict_of(NULL, map), name) : NULL;

        if (target) {
            add_subcommand(ensemble, &capacity, name, list_snapshot(NULL, target));
        } else {
            target = Tcl_NewStringObj(value_string(name), -1);
            add_subcommand(ensemble, &capacity, name, Tcl_NewListObj(1, &target));
        }
    }
    value_release(names);
}

static void add_mapped(Ensemble *ensemble, const Dict *map)
{
    int capacity = 0;
    Tcl_Obj *name;
    Tcl_Obj *target;

    for (int cursor = 0; dict_next(map, &cursor, &name, &target);) {
        add_subcommand(ensemble, &capacity, name, list_snapshot(NULL, target));
    }
}

static void add_exported(Ensemble *ensemble, Namespace *space)
{
    int capacity = 0;

    command_make_builtins(space);
    TABLE_FOR_EACH(node, &space->commands) {
        if (namespace_exports(space, node->name)) {
            Tcl_Obj *target = namespace_qualify(space, node->name);

            add_subcommand(ensemble, &capacity, node->name, Tcl_NewListObj(1, &target));
        }
    }
}

static int compare_subcommands(const void *left, const void *right)
{
    return strcmp(value_string(((const Subcommand *)left)->name),
                  value_string(((const Subcommand *)right)->name));
}

static void sort_and_merge(Ensemble *ensemble)
{
    Subcommand *all = ensemble->subcommands;
    int kept = 1;

    qsort(all, (size_t)ensemble->count, sizeof *all, compare_subcommands);
    for (int i = 1; i < ensemble->count; i++) {
        if (compare_subcommands(&all[kept - 1], &all[i]) != 0) {
            all[kept++] = all[i];
        } else {
            value_release(all[i].name);
            value_release(all[i].words);
        }
    }
    ensemble->count = kept;
}

static void make_subcommands(Ensemble *ensemble)
{
    Tcl_Obj *listed = ensemble->settings[ENSEMBLE_SUBCOMMANDS];
    Tcl_Obj *map = ensemble->settings[ENSEMBLE_MAP];
    Namespace *space = ensemble->namespace;

    if (ensemble->id && (listed || map || ensemble->revision == space->revision)) {
        return;
    }
    ensemble_forget_subcommands(ensemble);
    if (listed) {
        add_listed(ensemble, listed, map);
    } else if (map) {
        add_mapped(ensemble, dict_of(NULL, map));
    } else {
        add_exported(ensemble, space);
    }
    if (ensemble->count > 1) {
        sort_and_merge(ensemble);
    }
    ensemble->revision = space->revision;
    ensemble->id = thread_new_id(space->interp->thread);
}

/* ---- Finding one ---- */

/* The position of a subcommand, and the id of the table. */
static const Tcl_ObjType subcommand_name_type = {.name = "ensembleCommand"};

static bool starts_with(const Ensemble *ensemble, int position, const Tcl_Obj *word)
{
    return position < ensemble->count && strncmp(value_string(ensemble->subcommands[position].name),
                                                 word->bytes, (size_t)word->length) == 0;
}

static int search(const Ensemble *ensemble, Tcl_Obj *word)
{
    const char *text = value_string(word);
    int low = 0;
    int high = ensemble->count;

    while (low < high) {
        int middle = (low + high) / 2;
        int order = strcmp(text, value_string(ensemble->subcommands[middle].name));

        if (order == 0) {
            return middle;
        }
        low = order > 0 ? middle + 1 : low;
        high = order > 0 ? high : middle;
    }
    if (ensemble->prefixes && starts_with(ensemble, low, word) &&
        !starts_with(ensemble, low + 1, word)) {
        return low;
    }
    return -1;
}

static const Subcommand *find_subcommand(Ensemble *ensemble, Tcl_Obj *word)
{
    intptr_t position;

    make_subcommands(ensemble);
    if (word->typePtr == &subcommand_name_type &&
        word->internalRep.ptrAndLongRep.value == ensemble->id) {
        return &ensemble->subcommands[(intptr_t)word->internalRep.ptrAndLongRep.ptr];
    }
    position = search(ensemble, word);
    if (position < 0) {
        return NULL;
    }
    value_clear_type(word);
    word->typePtr = &subcommand_name_type;
    word->internalRep.ptrAndLongRep.ptr = (void *)position;
    word->internalRep.ptrAndLongRep.value = ensemble->id;
    return &ensemble->subcommands[position];
}

/* ---- Errors ---- */

static int error_too_few_words(Interp *interp, const Ensemble *ensemble, Tcl_Obj *const objv[])
{
    Tcl_Obj *parameters = ensemble->settings[ENSEMBLE_PARAMETERS];
    Tcl_Obj *usage =
        Tcl_ObjPrintf("%s%ssubcommand ?arg ...?", parameters ? value_string(parameters) : "",
                      parameters ? " " : "");

    error_usage(interp, objv, value_string(usage));
    value_release(usage);
    return TCL_ERROR;
}

static int error_no_subcommand(Interp *interp, const Ensemble *ensemble, Tcl_Obj *word)
{
    const char *name = value_string(word);
    Tcl_DString choices;

    if (ensemble->count == 0) {
        return error_about(interp, "TCL LOOKUP SUBCOMMAND", name,
                           "unknown subcommand \"%s\": namespace %s does not export any commands",
                           name, ensemble->namespace->public.fullName);
    }
    Tcl_DStringInit(&choices);
    for (int i = 0; i < ensemble->count; i++) {
        if (i > 0) {
            Tcl_DStringAppend(&choices, i == ensemble->count - 1 ? ", or " : ", ", -1);
        }
        Tcl_DStringAppend(&choices, value_string(ensemble->subcommands[i].name), -1);
    }
    error_about(interp, "TCL LOOKUP SUBCOMMAND", name, "unknown%s subcommand \"%s\": must be %s",
                ensemble->prefixes ? " or ambiguous" : "", name, Tcl_DStringValue(&choices));
    Tcl_DStringFree(&choices);
    return TCL_ERROR;
}

static void error_bad_code(Interp *interp, int status, Tcl_Obj *handler_call)
{
    static const char *const names[] = {
        [TCL_RETURN] = "return", [TCL_BREAK] = "break", [TCL_CONTINUE] = "continue"};
    char number[16];

    snprintf(number, sizeof number, "%d", status);
    Tcl_ResetResult(interp);
    error_format(interp, "TCL ENSEMBLE UNKNOWN_RESULT",
                 "unknown subcommand handler returned bad code: %s",
                 status > TCL_ERROR && status < COUNT_OF(names) ? names[status] : number);
    Tcl_AddErrorInfo(interp, "\n    result of ensemble unknown subcommand handler: ");
    Tcl_AppendObjToErrorInfo(interp, handler_call);
}

/* ---- Calling ---- */

/* Calls `target`, a list that stays one, with the words that are not the subcommand. */
static int call_target(Interp *interp, const Ensemble *ensemble, Subcommand target, int objc,
                       Tcl_Obj *const objv[])
{
    const List *prefix = list_of(NULL, target.words);
    int parameters = ensemble->parameter_count;
    int count = prefix->count + objc - 2;
    Thread *thread = interp->thread;
    Tcl_Obj **words = stack_push(thread, (size_t)count * sizeof *words);
    Tcl_Obj **next = words;
    Rewrite rewrite = {.outer = interp->rewrite,
                       .words = words,
                       .inserted = prefix->count + parameters,
                       .removed = parameters + 2,
                       .original = objv,
                       .subcommand = value_string(target.name)};
    int status;

    for (int i = 0; i < prefix->count; i++) {
        *next++ = prefix->items[i];
    }
    for (int i = 1; i < objc; i++) {
        if (i != parameters + 1) {
            *next++ = objv[i];
        }
    }
    value_retain(target.name);
    value_retain(target.words);
    interp->rewrite = &rewrite;
    status = eval_words(interp, ensemble->namespace, count, words);
    interp->rewrite = rewrite.outer;
    value_release(target.words);
    value_release(target.name);
    stack_pop(thread, words);
    return status;
}

/* Returns a reference to the list that the handler gave, or NULL after an error. */
static Tcl_Obj *ask_handler(Interp *interp, Ensemble *ensemble, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *call = value_retain(list_snapshot(NULL, ensemble->settings[ENSEMBLE_UNKNOWN]));
    Tcl_Obj *answer = NULL;
    const List *words;
    int status;

    Tcl_ListObjAppendElement(NULL, call, command_full_name(ensemble->command));
    for (int i = 1; i < objc; i++) {
        Tcl_ListObjAppendElement(NULL, call, objv[i]);
    }
    words = list_of(NULL, call);
    status = Tcl_EvalObjv(interp, words->count, words->items, 0);
    if (status == TCL_OK && !ensemble->command) {
        status = error_format(interp, "TCL ENSEMBLE UNKNOWN_DELETED",
                              "unknown subcommand handler deleted its ensemble");
    }
    if (status == TCL_ERROR) {
        error_note(interp, "ensemble unknown subcommand handler");
    } else if (status != TCL_OK) {
        error_bad_code(interp, status, call);
    } else if ((answer = list_snapshot(interp, Tcl_GetObjResult(interp)))) {
        value_retain(answer);
        Tcl_ResetResult(interp);
    } else {
        Tcl_AddErrorInfo(interp,
                         "\n    while parsing result of ensemble unknown subcommand handler");
    }
    value_release(call);
    return answer;
}

/* `answer` is NULL until the handler for unknown subcommands has been asked. */
static int dispatch(Interp *interp, Ensemble *ensemble, Tcl_Obj *answer, int objc,
                    Tcl_Obj *const objv[])
{
    const Subcommand *subcommand;
    Tcl_Obj *word;
    int status;

    if (objc < ensemble->parameter_count + 2) {
        return error_too_few_words(interp, ensemble, objv);
    }
    word = objv[ensemble->parameter_count + 1];
    if (answer && list_of(NULL, answer)->count > 0) {
        return call_target(interp, ensemble, (Subcommand){word, answer}, objc, objv);
    }
    subcommand = find_subcommand(ensemble, word);
    if (subcommand) {
        return call_target(interp, ensemble, *subcommand, objc, objv);
    }
    if (answer || !ensemble->settings[ENSEMBLE_UNKNOWN]) {
        return error_no_subcommand(interp, ensemble, word);
    }
    answer = ask_handler(interp, ensemble, objc, objv);
    if (!answer) {
        return TCL_ERROR;
    }
    status = dispatch(interp, ensemble, answer, objc, objv);
    value_release(answer);
    return status;
}

int ensemble_call(ClientData data, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Ensemble *ensemble = data;
    int status;

    ensemble->references++;
    status = dispatch(interp, ensemble, NULL, objc, objv);
    ensemble_release(ensemble);
    return status;
}
