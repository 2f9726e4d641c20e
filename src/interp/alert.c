/* Stopping an evaluation at a safe point, because it was canceled or has gone past a limit. */

#include "result.h"

#include <stdlib.h>

/* These two are safe in a signal handler and on any thread. */

void interp_raise_alert(Interp *interp, unsigned alerts)
{
    if (atomic_fetch_or(&interp->alerts, alerts) == 0) {
        atomic_fetch_add(&interp->thread->alerts, 1);
    }
}

void interp_clear_alert(Interp *interp, unsigned alerts)
{
    if (!(atomic_load(&interp->alerts) & alerts)) {
        return;
    }
    unsigned before = atomic_fetch_and(&interp->alerts, ~alerts);

    if (before && !(before & ~alerts)) {
        atomic_fetch_sub(&interp->thread->alerts, 1);
    }
    if (!(before & ~alerts & (ALERT_CANCELED | ALERT_UNWIND))) {
        free(atomic_exchange(&interp->cancel_message, NULL));
    }
    if (alerts & ALERT_LIMITED) {
        interp->over_limit = false;
    }
}

int Tcl_CancelEval(Tcl_Interp *interp, Tcl_Obj *message, ClientData reserved, int flags)
{
    (void)reserved;
    if (!interp) {
        return TCL_ERROR;
    }
    if (message) {
        free(atomic_exchange(&interp->cancel_message, strdup(value_string(message))));
        value_release(message);
    }
    interp_raise_alert(interp, flags & TCL_CANCEL_UNWIND ? ALERT_UNWIND : ALERT_CANCELED);
    return TCL_OK;
}

/* Canceling an interpreter stops what it runs in its children too. */
static Interp *find_alerted(const Interp *interp, unsigned alerts)
{
    while (interp && !(atomic_load(&interp->alerts) & alerts)) {
        interp = interp->parent;
    }
    return (Interp *)interp;
}

static void explain_cancel(Interp *interp, Interp *canceled, bool unwinds)
{
    /* Taken while it is read, because another thread may replace it. */
    char *message = atomic_exchange(&canceled->cancel_message, NULL);
    const char *text = unwinds ? "eval unwound" : "eval canceled";
    char *none = NULL;

    if (message && *message) {
        text = message;
    }
    Tcl_ResetResult(interp);
    error_about(interp, unwinds ? "TCL CANCEL IUNWIND" : "TCL CANCEL ICANCEL", text, "%s", text);
    if (!atomic_compare_exchange_strong(&canceled->cancel_message, &none, message)) {
        free(message);
    }
}

int Tcl_Canceled(Tcl_Interp *interp, int flags)
{
    unsigned wanted = flags & TCL_CANCEL_UNWIND ? ALERT_UNWIND : ALERT_UNWIND | ALERT_CANCELED;
    Interp *canceled = find_alerted(interp, wanted);

    if (!canceled) {
        return TCL_OK;
    }
    if (flags & TCL_LEAVE_ERR_MSG) {
        explain_cancel(interp, canceled, atomic_load(&canceled->alerts) & ALERT_UNWIND);
    }
    /* A plain cancellation is one error, which a script may catch. */
    interp_clear_alert(canceled, ALERT_CANCELED);
    return TCL_ERROR;
}

int interp_handle_alerts(Interp *interp)
{
    if (thread_is_unwinding(interp->thread)) {
        return interp_explain_strain(interp);
    }
    if (Tcl_Canceled(interp, TCL_LEAVE_ERR_MSG) != TCL_OK) {
        return TCL_ERROR;
    }
    if (!(atomic_load(&interp->alerts) & ALERT_LIMITED)) {
        return TCL_OK;
    }
    int status = interp->check_limits(interp);

    interp->over_limit = status != TCL_OK;
    return status;
}

bool interp_is_unwinding(const Interp *interp)
{
    return interp->deleted || interp->over_limit || thread_is_unwinding(interp->thread) ||
           (atomic_load(&interp->thread->alerts) && find_alerted(interp, ALERT_UNWIND));
}
