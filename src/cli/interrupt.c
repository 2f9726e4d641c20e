/* SIGINT and SIGTERM, turned into the unwinding of a script. */

#include "interrupt.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

enum { DEADLINE_SECONDS = 2 };

static Tcl_Interp *volatile target;
static volatile sig_atomic_t caught;
static volatile sig_atomic_t waited;  /* a second has passed since then */
static volatile sig_atomic_t leaving; /* the next alarm is the deadline */
static volatile sig_atomic_t ignored; /* a bit for each of the two, if it was when we started */

static void handle(int number, void (*handler)(int, siginfo_t *, void *), int flags)
{
    struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_SIGINFO | flags};

    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void die_by(int number)
{
    signal(number, SIG_DFL);
    raise(number);
}

/* The signal may have come just before a blocking call began, and our own messages may block on a
 * full pipe. An alarm each second interrupts those too. */
static void on_alarm(int number, siginfo_t *details, void *context)
{
    (void)number, (void)details, (void)context;
    if (leaving) {
        die_by(caught);
    }
    waited = true;
    alarm(1);
}

static void on_stop(int number, siginfo_t *details, void *context)
{
    int saved_errno = errno;

    (void)context;
    /* A shell shields its background jobs from the keyboard. kill is still meant. */
    if ((ignored & (1 << number)) != 0 && details->si_code != SI_USER) {
        return;
    }
    /* timeout(1) sends its signal twice in a row, which is no sign of impatience. */
    if (caught == 0) {
        caught = number;
        Tcl_CancelEval(target, NULL, NULL, TCL_CANCEL_UNWIND);
        handle(SIGALRM, on_alarm, 0);
        alarm(1);
    } else if (waited) {
        die_by(number);
    }
    errno = saved_errno;
}

static void stop_on(int number)
{
    struct sigaction before;

    if (sigaction(number, NULL, &before) == 0 && before.sa_handler == SIG_IGN) {
        ignored |= 1 << number;
    }
    /* Without SA_RESTART, so that a blocking call gives up. */
    handle(number, on_stop, 0);
}

void interrupt_unwinds(Tcl_Interp *interp)
{
    target = interp;
    stop_on(SIGINT);
    stop_on(SIGTERM);
}

int interrupt_signal(void)
{
    return caught;
}

void interrupt_set_deadline(void)
{
    if (caught != 0) {
        alarm(DEADLINE_SECONDS);
    }
    leaving = true;
}

void interrupt_conclude(void)
{
    if (caught != 0) {
        die_by(caught);
    }
}

static void on_cancel(int number, siginfo_t *details, void *context)
{
    (void)details, (void)context;
    caught = number;
    if (target != NULL) {
        Tcl_CancelEval(target, NULL, NULL, TCL_CANCEL_UNWIND);
    }
}

void interrupt_cancels(Tcl_Interp *interp)
{
    target = interp;
    /* The prompt has to stop reading, but stdio would take an interrupted write for a failure. */
    handle(SIGINT, on_cancel, interp != NULL ? SA_RESTART : 0);
}

bool interrupt_take(void)
{
    bool came = caught != 0;

    caught = 0;
    return came;
}
