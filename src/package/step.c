/* The commands tclsnap::job and tclsnap::step. */

#include "step.h"

#include "job.h"
#include "path.h"

static int fail_job(Tcl_Interp *interp, const char *message, const char *code)
{
    Tcl_SetObjResult(interp, Tcl_NewStringObj(message, -1));
    Tcl_SetErrorCode(interp, "TCLSNAP", code, (char *)NULL);
    return TCL_ERROR;
}

static int open_job(Tcl_Interp *interp, Tcl_Obj *store, Tcl_Obj *name, bool resume)
{
    Tcl_DString buffer;
    TclSnap_Error error;

    Tcl_DStringInit(&buffer);
    const char *dir = store != NULL ? path_from_word(interp, store, &buffer) : NULL;
    int status = store != NULL && dir == NULL ? TCL_ERROR : TCL_OK;
    if (status == TCL_OK &&
        job_open_for_script(interp, dir, Tcl_GetString(name), resume, &error) == NULL) {
        status = fail_job(interp, error.message, error.code == TCLSNAP_ERR_BUSY ? "BUSY" : "JOB");
    }
    Tcl_DStringFree(&buffer);
    return status;
}

static int job_cmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-resume", "-store", NULL};
    enum { RESUME, STORE };
    Tcl_Obj *store = NULL;
    bool resume = false;
    int next = 1, option = 0;

    (void)unused;
    while (next < objc - 1) {
        if (Tcl_GetIndexFromObj(interp, objv[next++], options, "option", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (option == STORE) {
            store = objv[next++];
        }
        resume = resume || option == RESUME;
    }
    if (next != objc - 1) {
        Tcl_WrongNumArgs(interp, 1, objv, "?-store dir? ?-resume? name");
        return TCL_ERROR;
    }
    return open_job(interp, store, objv[next], resume);
}

static int step_cmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    TclSnap_Job job = job_of(interp);

    (void)unused;
    if (objc != 3) {
        Tcl_WrongNumArgs(interp, 1, objv, "name script");
        return TCL_ERROR;
    }
    if (job == NULL) {
        return fail_job(interp, "no job is open: call tclsnap::job before the first step", "JOB");
    }
    return TclSnap_Step(job, Tcl_GetString(objv[1]), objv[2]);
}

void step_commands_create(Tcl_Interp *interp)
{
    Tcl_CreateObjCommand(interp, "::tclsnap::job", job_cmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::tclsnap::step", step_cmd, NULL, NULL);
}
