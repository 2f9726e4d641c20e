/* Chains of traces, whatever they are on, and the names of their operations. */

#include "trace.h"

#include "list.h"

#include <stdlib.h>

Trace *trace_add(Trace **chain, const Trace *model)
{
    Trace *trace = memory_allocate(sizeof *trace);

    *trace = *model;
    trace->older = *chain;
    trace->references = 1;
    if (trace->script) {
        value_retain(trace->script);
    }
    *chain = trace;
    return trace;
}

static void trace_release(Trace *trace)
{
    if (--trace->references == 0) {
        value_assign(&trace->script, NULL);
        free(trace);
    }
}

void trace_remove_at(Trace **link)
{
    Trace *trace = *link;

    *link = trace->older;
    trace->flags = 0;
    if (trace->delete_proc) {
        trace->delete_proc(trace->data);
    }
    trace_release(trace);
}

static bool trace_matches(const Trace *trace, const Trace *model)
{
    if ((trace->flags ^ model->flags) & ~TRACE_OLD_STYLE) {
        return false;
    }
    if (model->script) {
        return trace->script && value_is(trace->script, value_string(model->script));
    }
    return trace->proc.any == model->proc.any && trace->data == model->data;
}

bool trace_remove(Trace **chain, const Trace *model)
{
    for (Trace **link = chain; *link; link = &(*link)->older) {
        if (trace_matches(*link, model)) {
            trace_remove_at(link);
            return true;
        }
    }
    return false;
}

void trace_free_all(Trace *chain)
{
    while (chain) {
        trace_remove_at(&chain);
    }
}

ClientData trace_next_data(const Trace *chain, const Trace *model)
{
    bool passed = !model->data;

    for (const Trace *trace = chain; trace; trace = trace->older) {
        if (trace->proc.any == model->proc.any) {
            if (passed) {
                return trace->data;
            }
            passed = trace->data == model->data;
        }
    }
    return NULL;
}

TraceBatch trace_batch_begin(Interp *interp, Trace *chain, int operations)
{
    TraceBatch batch = {0};
    size_t length = 0;

    for (Trace *trace = chain; trace; trace = trace->older) {
        length++;
    }
    batch.traces = stack_push(interp->thread, length * sizeof(Trace *));
    for (Trace *trace = chain; trace; trace = trace->older) {
        if (trace->flags & operations) {
            trace->references++;
            batch.traces[batch.count++] = trace;
        }
    }
    return batch;
}

void trace_batch_end(Interp *interp, TraceBatch batch)
{
    for (int i = 0; i < batch.count; i++) {
        trace_release(batch.traces[i]);
    }
    stack_pop(interp->thread, batch.traces);
}

/* Whether a script is one command whose words are the elements that it has as a list. */
static bool is_plain_words(Tcl_Obj *script)
{
    if (list_is_canonical(script)) {
        return true;
    }
    return !strpbrk(value_string(script), "$[;#*\\\n") && list_of(NULL, script);
}

int trace_run_script(Interp *interp, const Trace *trace, int count, Tcl_Obj *const words[])
{
    Tcl_DString command;
    int status;

    /* A list needs no compiling. */
    if (is_plain_words(trace->script)) {
        Tcl_Obj *list = list_snapshot(NULL, trace->script);

        Tcl_ListObjReplace(NULL, list, list_of(NULL, list)->count, 0, count, words);
        return Tcl_EvalObjEx(interp, list, 0);
    }
    Tcl_DStringInit(&command);
    Tcl_DStringAppend(&command, value_string(trace->script), -1);
    for (int i = 0; i < count; i++) {
        Tcl_DStringAppendElement(&command, value_string(value_retain(words[i])));
        value_release(words[i]);
    }
    status = Tcl_EvalEx(interp, Tcl_DStringValue(&command), Tcl_DStringLength(&command), 0);
    Tcl_DStringFree(&command);
    return status;
}

typedef struct Operations {
    /* In the order of an error message. */
    const char *names[5];
    int flags[4];
    const char *choices;
    /* In the order of `trace info`. */
    int listed[4];
} Operations;

static const Operations operations_of[] = {
    [TRACE_ON_EXECUTION] = {{"enter", "leave", "enterstep", "leavestep"},
                            {TRACE_ENTER, TRACE_LEAVE, TRACE_ENTER_STEP, TRACE_LEAVE_STEP},
                            "enter, leave, enterstep, or leavestep",
                            {TRACE_ENTER, TRACE_LEAVE, TRACE_ENTER_STEP, TRACE_LEAVE_STEP}},
    [TRACE_ON_COMMAND] = {{"delete", "rename"},
                          {TCL_TRACE_DELETE, TCL_TRACE_RENAME},
                          "delete or rename",
                          {TCL_TRACE_RENAME, TCL_TRACE_DELETE}},
    [TRACE_ON_VARIABLE] = {{"array", "read", "unset", "write"},
                           {TCL_TRACE_ARRAY, TCL_TRACE_READS, TCL_TRACE_UNSETS, TCL_TRACE_WRITES},
                           "array, read, unset, or write",
                           {TCL_TRACE_ARRAY, TCL_TRACE_READS, TCL_TRACE_WRITES, TCL_TRACE_UNSETS}},
};

int trace_parse_operations(Interp *interp, TraceType type, Tcl_Obj *list, int *flags)
{
    const Operations *operations = &operations_of[type];
    const List *words = list_of(interp, list);

    if (!words) {
        return TCL_ERROR;
    }
    if (words->count == 0) {
        return error_format(interp, "TCL OPERATION TRACE NOOPS",
                            "bad operation list \"\": must be one or more of %s",
                            operations->choices);
    }
    *flags = 0;
    for (int i = 0; i < words->count; i++) {
        int index;

        if (Tcl_GetIndexFromObj(interp, words->items[i], operations->names, "operation", TCL_EXACT,
                                &index) != TCL_OK) {
            return TCL_ERROR;
        }
        *flags |= operations->flags[index];
    }
    return TCL_OK;
}

const char *trace_operation_name(TraceType type, int flags)
{
    const Operations *operations = &operations_of[type];
    int index = 0;

    while (!(operations->flags[index] & flags)) {
        index++;
    }
    return operations->names[index];
}

Tcl_Obj *trace_describe(const Trace *chain, TraceType type)
{
    const int *listed = operations_of[type].listed;
    int of_type = listed[0] | listed[1] | listed[2] | listed[3];
    Tcl_Obj *described = Tcl_NewListObj(0, NULL);

    for (const Trace *trace = chain; trace; trace = trace->older) {
        if (trace->script && (trace->flags & of_type)) {
            Tcl_Obj *pair[] = {Tcl_NewListObj(0, NULL), trace->script};

            for (int i = 0; i < 4; i++) {
                if (trace->flags & listed[i]) {
                    const char *name = trace_operation_name(type, listed[i]);

                    Tcl_ListObjAppendElement(NULL, pair[0], Tcl_NewStringObj(name, -1));
                }
            }
            Tcl_ListObjAppendElement(NULL, described, Tcl_NewListObj(2, pair));
        }
    }
    return described;
}
