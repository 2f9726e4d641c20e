/* SIGINT and SIGTERM, turned into the cancellation of a script. */

#include "interrupt.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

enum { DEADLINE_SECONDS = 2 };

typedef enum { STAGE_RUNNING, STAGE_WAITED, STAGE_SETTLED, STAGE_LEAVING } Stage;

static Tcl_Interp *volatile target;
static volatile sig_atomic_t caught, stage;
static sigset_t ignored; /* when the process started */

static void handle(int number, void (*handler)(int, siginfo_t *, void *))
{
    /* Without SA_RESTART, so that a blocking call gives up. */
    struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_SIGINFO}, before;

    sigfillset(&action.sa_mask);
    sigaction(number, &action, &before);
    if (before.sa_handler == SIG_IGN) {
        sigaddset(&ignored, number);
    }
}

static void die_by(int number)
{
    signal(number, SIG_DFL);
    raise(number);
}

/* The signal may have come just before a blocking call began. The alarm interrupts that too. */
static void on_alarm(int number, siginfo_t *details, void *context)
{
    (void)number, (void)details, (void)context;
    if (stage == STAGE_LEAVING) {
        die_by(caught);
    } else if (stage != STAGE_SETTLED) {
        stage = STAGE_WAITED;
        alarm(1);
    }
}

static void on_stop(int number, siginfo_t *details, void *context)
{
    int saved_errno = errno;

    (void)context;
    /* A shell shields its background jobs from the keyboard. kill is still meant. */
    if (sigismember(&ignored, number) && details->si_code != SI_USER) {
        return;
    }
    /* timeout(1) sends its signal twice in a row, which is no sign of impatience. */
    if (caught == 0) {
        caught = number;
        Tcl_CancelEval(target, NULL, NULL, TCL_CANCEL_UNWIND);
        handle(SIGALRM, on_alarm);
        alarm(1);
    } else if (stage == STAGE_WAITED) {
        die_by(number);
    }
    errno = saved_errno;
}

void interrupt_unwinds(Tcl_Interp *interp)
{
    target = interp;
    handle(SIGINT, on_stop);
    handle(SIGTERM, on_stop);
}

int interrupt_signal(void)
{
    return caught;
}

void interrupt_settle(void)
{
    stage = STAGE_SETTLED;
}

void interrupt_set_deadline(void)
{
    stage = STAGE_LEAVING;
    if (caught != 0) {
        alarm(DEADLINE_SECONDS);
    }
}

void interrupt_conclude(void)
{
    if (caught != 0) {
        die_by(caught);
    }
}

static void on_cancel(int number, siginfo_t *details, void *context)
{
    int saved_errno = errno;

    (void)details, (void)context;
    caught = number;
    if (target != NULL) {
        Tcl_CancelEval(target, NULL, NULL, 0);
    }
    errno = saved_errno;
}

void interrupt_cancels(Tcl_Interp *interp)
{
    target = interp;
    handle(SIGINT, on_cancel);
}

bool interrupt_take(void)
{
    bool came = caught != 0;

    caught = 0;
    return came;
}
