/* What a thread does when a function that cannot fail has lacked the memory for its work.
 *
 * Such a function goes on with a stand-in, or on the reserve. No script may go on with that, so
 * every evaluation in the thread unwinds, and the outermost returns the error. */

#include "reserve.h"
#include "result.h"

/* Returns false if no script is running. */
static bool begin_unwinding(Thread *thread, Strain strain)
{
    if (!thread || stack_is_empty(thread)) {
        return false;
    }
    if (!thread_is_unwinding(thread)) {
        thread->strain = strain;
        atomic_fetch_add(&thread->alerts, 1);
    }
    memory_is_short = memory_is_short || strain == STRAIN_SHORTAGE;
    return true;
}

void value_report_overflow(void)
{
    bool is_shortage = memory_was_refused();

    if (!begin_unwinding(thread_current, is_shortage ? STRAIN_SHORTAGE : STRAIN_OVERFLOW)) {
        misuse_report(is_shortage
                          ? "memory ran out, and a value was left incomplete"
                          : "a value is too large to have a string, and was given a stand-in");
    }
}

void value_report_reserve_spent(void)
{
    Thread *thread = thread_current;

    if (!begin_unwinding(thread, STRAIN_SHORTAGE) && thread && thread->strain == STRAIN_NONE) {
        thread->strain = STRAIN_RECOVERING;
    }
}

int interp_explain_strain(Interp *interp)
{
    return interp->thread->strain == STRAIN_SHORTAGE ? error_out_of_memory(interp)
                                                     : error_too_large(interp);
}

int interp_end_strain(Interp *interp, int status)
{
    Thread *thread = interp->thread;

    if (thread_is_unwinding(thread)) {
        status = interp_explain_strain(interp);
        atomic_fetch_sub(&thread->alerts, 1);
    }
    memory_is_short = false;
    thread->strain = reserve_fill() ? STRAIN_NONE : STRAIN_RECOVERING;
    return status;
}
