/* A job that is killed at random moments gets the right answer and repeats no finished step. */

#include "scratch.h"
#include "states.h"

#include <signal.h>
#include <sys/wait.h>

enum { STEPS = 300, SEED = 20260131, MOST_STEPS_PER_LIFE = 20, STALL_SECONDS = 60 };

static const char script[] = "tclsnap::job -store store -resume job\n"
                             "set sum 1\n"
                             "for {set i 0} {$i < $steps} {incr i} {\n"
                             "    tclsnap::step \"part $i\" {\n"
                             "        report [expr {-$i - 1}]\n"
                             "        set sum [expr {($sum * 31 + $i) % 1000003}]\n"
                             "        set parts([expr {$i % 17}]) $sum\n"
                             "        unset -nocomplain parts([expr {$sum % 17}])\n"
                             "        proc last {} [list return $i]\n"
                             "    }\n"
                             "    report [expr {$i + 1}]\n"
                             "}\n"
                             "set file [open answer w]\n"
                             "puts $file [list $sum [lsort -stride 2 [array get parts]] [last]]\n"
                             "close $file";

/* A job that is to be killed stalls when this reaches 0, so it cannot outrun a slow killer. */
static int bodies_allowed;

/* The job reports -N as the body of step N begins, and N once that step has returned. */
static int report_cmd(void *pipe, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int event = 0;

    Tcl_GetIntFromObj(interp, objv[1], &event);
    if (event < 0 && --bodies_allowed == 0) {
        sleep(STALL_SECONDS);
    }
    return write(*(int *)pipe, &event, sizeof event) == sizeof event ? TCL_OK : TCL_ERROR;
}

static void live(int pipe)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tclsnap_Init(interp);
    Tcl_CreateObjCommand(interp, "report", report_cmd, &pipe, NULL);
    Tcl_SetVar2Ex(interp, "steps", NULL, Tcl_NewIntObj(STEPS), 0);
    dup2(pipe, STDERR_FILENO);
    _exit(Tcl_Eval(interp, script));
}

/* Runs the job, and kills it `delay` microseconds after `bodies` steps have begun, or never if that
 * is negative. *finished is the last step that is known to have returned. Returns whether the job
 * came to its end. */
static bool run_until_killed(int bodies, useconds_t delay, int *finished)
{
    int ends[2], event = 0, status = 0;

    assert_int_equal(pipe(ends), 0);
    pid_t child = fork();
    if (child == 0) {
        bodies_allowed = bodies > 0 ? bodies + MOST_STEPS_PER_LIFE : -1;
        live(ends[1]);
    }
    close(ends[1]);
    while (read(ends[0], &event, sizeof event) == sizeof event) {
        /* Anything else is a complaint on standard error, as of half a checkpoint. */
        assert_in_range(abs(event), 1, STEPS);
        if (event > 0) {
            *finished = event > *finished ? event : *finished;
        } else if (-event <= *finished) {
            fail_msg("step %d ran again after it had finished", -event);
        } else if (--bodies == 0) {
            usleep(delay);
            kill(child, SIGKILL);
        }
    }
    close(ends[0]);
    waitpid(child, &status, 0);
    assert_true(status == 0 || (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL));
    return status == 0;
}

static void killed_job_gives_the_same_answer(void **unused)
{
    unsigned seed = SEED;
    int finished = 0, kills = 0;

    assert_true(run_until_killed(-1, 0, &finished));
    Bytes undisturbed = get_file("answer");
    remove_tree("store");
    unlink("answer");

    finished = 0;
    while (!run_until_killed(finished < STEPS ? 1 + rand_r(&seed) % MOST_STEPS_PER_LIFE : -1,
                             (useconds_t)(rand_r(&seed) % 1500), &finished)) {
        kills++;
    }
    Bytes disturbed = get_file("answer");

    assert_true(kills >= STEPS / (2 * MOST_STEPS_PER_LIFE));
    assert_contains((char *)undisturbed.data, "} 299\n");
    assert_string_equal(disturbed.data, undisturbed.data);
    assert_int_equal(count_files("store/jobs/*/step-*"), STEPS);
    assert_int_equal(count_files("store/jobs/*/.tclsnap-*"), 0);
    print_message("killed %d times\n", kills);
    free(undisturbed.data);
    free(disturbed.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {scratch_test(killed_job_gives_the_same_answer)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
