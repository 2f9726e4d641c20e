/* Running a step and recording it, or replaying its checkpoint. */

#include <string.h>
#include <time.h>

#include "changes.h"
#include "contents.h"
#include "job.h"
#include "notice.h"
#include "objects.h"

/* A checkpoint says which step it is by two return options of its outcome. */
#define NAME_OPTION "-step"
#define TEXT_OPTION "-steptext"

typedef struct {
    TclSnap_Job job;
    size_t number;
    const char *name;
    Tcl_Obj *text;
    TclSnap_StepProc *proc;
    void *data;
} Step;

static double seconds_now(void)
{
    struct timespec now = {0};

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static int fail_step(const Step *step, const char *action, const char *cause)
{
    Tcl_Obj *message = Tcl_NewObj();

    Tcl_AppendStringsToObj(message, "cannot ", action, " step \"", step->name, "\": ", cause,
                           (char *)NULL);
    Tcl_ResetResult(step->job->interp);
    Tcl_SetObjResult(step->job->interp, message);
    Tcl_SetErrorCode(step->job->interp, "TCLSNAP", "STEP", step->name, (char *)NULL);
    return TCL_ERROR;
}

/* ---- Return options ---- */

/* Gives `key` the value `value` in an unshared dict, or removes it if that is NULL. */
static void set_option(Tcl_Obj *options, const char *key, Tcl_Obj *value)
{
    Tcl_Obj *name = Tcl_NewStringObj(key, -1);

    Tcl_IncrRefCount(name);
    if (value != NULL) {
        Tcl_DictObjPut(NULL, options, name, value);
    } else {
        Tcl_DictObjRemove(NULL, options, name);
    }
    Tcl_DecrRefCount(name);
}

/* A step may finish by break, continue or return, unless what it returns is an error. */
static bool is_failure(TclSnap_State outcome)
{
    Tcl_Obj *code = object_get(TclSnap_Options(outcome), "-code");

    return TclSnap_Status(outcome) == TCL_ERROR || (code != NULL && object_is(code, "1"));
}

/* ---- Running ---- */

static int record(const Step *step, TclSnap_State changes, TclSnap_State outcome)
{
    TclSnap_Job job = step->job;
    Tcl_Obj *options = Tcl_DuplicateObj(TclSnap_Options(outcome));
    Tcl_Obj *script = TclSnap_GetVar(outcome, "argv0", NULL);
    TclSnap_Error error = {0};

    set_option(options, NAME_OPTION, Tcl_NewStringObj(step->name, -1));
    set_option(options, TEXT_OPTION, step->text);
    state_set_outcome(changes, TclSnap_Status(outcome), TclSnap_Result(outcome), options);
    if (!store_put_checkpoint(job->store, step->number, changes, step->name,
                              script != NULL ? script->bytes : NULL, &job->settings->config,
                              &error)) {
        return fail_step(step, "record", error.message);
    }
    if (error.code != TCLSNAP_OK) {
        notice_say("%s", error.message);
    }
    job->steps_done++;
    return TclSnap_Status(outcome);
}

static int run(const Step *step)
{
    Tcl_Interp *interp = step->job->interp;

    Tcl_ResetResult(interp);
    TclSnap_State before = changes_capture(interp, TCL_OK);
    step->job->in_step = true;
    int status = step->proc(step->data, interp);
    step->job->in_step = false;

    /* The step may have closed its job. */
    if (status != TCL_ERROR && step->job->store != NULL) {
        TclSnap_State after = changes_capture(interp, status);

        if (!is_failure(after)) {
            TclSnap_State changes = changes_between(before, after);

            status = record(step, changes, after);
            TclSnap_Release(changes);
        }
        TclSnap_Release(after);
    }
    TclSnap_Release(before);
    return status;
}

/* ---- Replaying ---- */

typedef struct {
    TclSnap_State state; /* NULL if the step has to run */
    Header header;
} Checkpoint;

static int replay(const Step *step, const Checkpoint *checkpoint)
{
    Tcl_Interp *interp = step->job->interp;

    if (changes_apply(interp, checkpoint->state) != TCL_OK) {
        return fail_step(step, "replay", Tcl_GetStringResult(interp));
    }
    notice_gaps(step->name, checkpoint->state, step->text, checkpoint->header.time);
    Tcl_Obj *options = Tcl_DuplicateObj(TclSnap_Options(checkpoint->state));
    Tcl_IncrRefCount(options);
    set_option(options, NAME_OPTION, NULL);
    set_option(options, TEXT_OPTION, NULL);
    Tcl_ResetResult(interp);
    Tcl_SetObjResult(interp, TclSnap_Result(checkpoint->state));
    int status = Tcl_SetReturnOptions(interp, options);
    Tcl_DecrRefCount(options);
    step->job->steps_done++;
    return status;
}

/* Says once, for each place in the job, why the checkpoint that is there is not used. */
static void explain(const Step *step, const char *reason, const char *detail)
{
    if (step->job->explained != step->number) {
        notice_say("running step %zu (%s) and all after it: %s%s", step->number,
                   notice_label(step->name).text, reason, detail);
    }
    step->job->explained = step->number;
}

static bool matches(const Step *step, TclSnap_State checkpoint)
{
    Tcl_Obj *name = object_get(TclSnap_Options(checkpoint), NAME_OPTION);
    Tcl_Obj *text = object_get(TclSnap_Options(checkpoint), TEXT_OPTION);

    if (name == NULL || name->bytes == NULL || text == NULL) {
        explain(step, "the file in its place is not a checkpoint", "");
    } else if (strcmp(name->bytes, step->name) != 0) {
        explain(step, "the step that was recorded here is ", notice_label(name->bytes).text);
    } else if (!contents_equal(text, step->text)) {
        explain(step, "its script has changed", "");
    } else {
        return true;
    }
    return false;
}

/* Fails if there is a checkpoint that might be read another time: running the step would then throw
 * finished work away. */
static bool find_checkpoint(const Step *step, Checkpoint *checkpoint, TclSnap_Error *error)
{
    TclSnap_Job job = step->job;

    checkpoint->state = NULL;
    if (step->number > store_last_checkpoint(job->store)) {
        return true;
    }
    TclSnap_State found = store_get_checkpoint(job->store, step->number, &job->settings->config,
                                               &checkpoint->header, error);
    if (found == NULL) {
        bool lost = error->code == TCLSNAP_ERR_DAMAGED || error->code == TCLSNAP_ERR_TRUNCATED ||
                    error->code == TCLSNAP_ERR_FOREIGN;

        if (lost) {
            explain(step, "its checkpoint is damaged: ", error->message);
        }
        return lost;
    }
    if (matches(step, found)) {
        checkpoint->state = found;
    } else {
        TclSnap_Release(found);
    }
    return true;
}

/* ---- Either ---- */

static int run_or_replay(const Step *step)
{
    double start = seconds_now();
    Checkpoint checkpoint;
    TclSnap_Error error;

    if (!job_begin(step->job, &error)) {
        return fail_step(step, "begin", error.message);
    }
    if (!find_checkpoint(step, &checkpoint, &error)) {
        return fail_step(step, "replay", error.message);
    }
    int status = checkpoint.state != NULL ? replay(step, &checkpoint) : run(step);
    if (step->job->shows_progress) {
        const char *verb = checkpoint.state != NULL ? "replayed" : "ran";

        notice_progress(step->name, step->job->steps_done == step->number ? verb : "failed",
                        seconds_now() - start);
    }
    TclSnap_Release(checkpoint.state);
    return status;
}

static int take_step(Step step)
{
    if (step.job == NULL) {
        object_drop(object_hold(step.text));
        return TCL_ERROR;
    }
    Tcl_Interp *interp = step.job->interp;

    step.number = step.job->steps_done + 1;
    Tcl_IncrRefCount(step.text);
    Tcl_Preserve(interp);
    step.job->holders++;
    /* A step inside a step is part of the outer one, whose checkpoint covers it. */
    int status = step.job->in_step ? step.proc(step.data, interp) : run_or_replay(&step);
    job_release(step.job);
    Tcl_Release(interp);
    Tcl_DecrRefCount(step.text);
    return status;
}

static int evaluate(void *script, Tcl_Interp *interp)
{
    return Tcl_EvalObjEx(interp, script, 0);
}

int TclSnap_Step(TclSnap_Job job, const char *name, Tcl_Obj *script)
{
    return take_step(
        (Step){.job = job, .name = name, .text = script, .proc = evaluate, .data = script});
}

int TclSnap_CallStep(TclSnap_Job job, const char *name, const char *text, TclSnap_StepProc *proc,
                     void *clientData)
{
    return take_step((Step){.job = job,
                            .name = name,
                            .text = Tcl_NewStringObj(text != NULL ? text : "", -1),
                            .proc = proc,
                            .data = clientData});
}
