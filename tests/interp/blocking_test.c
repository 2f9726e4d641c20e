/* Blocking calls under signals and cancellation, and output that nobody flushed. */

#include "apart.h"
#include "scratch.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/time.h>

static Tcl_Interp *volatile canceled_by_signal;

static void on_alarm(int number)
{
    if (canceled_by_signal) {
        Tcl_CancelEval(canceled_by_signal, NULL, NULL, TCL_CANCEL_UNWIND);
    }
}

/* 0 stops the signals. */
static void signal_every(long microseconds)
{
    struct timeval period = {.tv_usec = microseconds};

    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

static void signal_handler_cancels_each_blocking_call(void **unused)
{
    static const char *const stuck[] = {
        "gets [lindex [chan pipe] 0]",
        "read [lindex [chan pipe] 0]",
        "puts [lindex [chan pipe] 1] [string repeat x 1000000]",
        "fcopy [lindex [chan pipe] 0] stdout",
        "fcopy [open /dev/zero] [open /dev/null w]",
        "open fifo",
        "source fifo",
        "exec cat < fifo",
        "exec cat <@ [lindex [chan pipe] 0]",
        "exec cat <@ [lindex [chan pipe] 0] > /dev/null",
        "close [open [list |cat <@ [lindex [chan pipe] 0]]]",
        "after 1000000",
    };

    assert_int_equal(mkfifo("fifo", 0600), 0);
    for (size_t i = 0; i < COUNT_OF(stuck); i++) {
        Tcl_Interp *interp = canceled_by_signal = Tcl_CreateInterp();

        signal_every(30000);

        int status = Tcl_Eval(interp, stuck[i]);

        signal_every(0);
        canceled_by_signal = NULL;
        assert_result(interp, "eval unwound");
        assert_int_equal(status, TCL_ERROR);
        /* A signal just after the evaluation cancels the next one, which must not be the clean-up.
         */
        Tcl_Eval(interp, "list");
        /* Closing a full pipe would wait for its reader. */
        Tcl_Eval(interp,
                 "foreach name [lsort -dictionary [chan names file*]] {catch {close $name}}");
        Tcl_DeleteInterp(interp);
    }
}

static void other_signals_lose_nothing(void **state)
{
    signal_every(500);

    int status = Tcl_Eval(*state, "set p [open {|sh -c {sleep 0.1; wc -c}} r+]\n"
                                  "puts -nonewline $p [string repeat x 1000000]\n"
                                  "close $p write; after 5\n"
                                  "list [gets $p] [close $p] [exec sh -c {sleep 0.1; echo late}]");

    signal_every(0);
    assert_result(*state, "1000000 {} late");
    assert_int_equal(status, TCL_OK);
}

static int interruptions;

/* Takes the place of the C library's, which blocks only on a file system such as NFS. */
__attribute__((visibility("default"))) int ftruncate(int fd, off_t length)
{
    if (interruptions > 0) {
        interruptions--;
        errno = EINTR;
        return -1;
    }
    return (int)syscall(SYS_ftruncate, fd, length);
}

static void interrupted_truncation_is_tried_again(void **state)
{
    put_file("file", "kept and cut");
    interruptions = 2;

    assert_script(*state, "chan truncate [open file r+] 4", TCL_OK, "");

    assert_int_equal(interruptions, 0);
    assert_string_equal(file_text("file"), "kept");
}

static void *cancel_soon(void *interp)
{
    Tcl_Sleep(30);
    Tcl_CancelEval(interp, NULL, NULL, 0);
    return NULL;
}

static void another_thread_cancels_a_sleep(void **state)
{
    pthread_t thread;

    assert_int_equal(pthread_create(&thread, NULL, cancel_soon, *state), 0);
    assert_script(*state, "after 1000000", TCL_ERROR, "eval canceled");
    pthread_join(thread, NULL);
}

static void another_thread_cancels_a_match(void **state)
{
    pthread_t thread;

    assert_script(*state, "string length [set text [string repeat a 1000000]]", TCL_OK, "1000000");
    assert_int_equal(pthread_create(&thread, NULL, cancel_soon, *state), 0);
    assert_script(*state, "regexp {a(?=.*[bc])} $text", TCL_ERROR, "eval canceled");
    pthread_join(thread, NULL);
}

static void *write_without_closing(void *unused)
{
    Tcl_WriteChars(Tcl_OpenFileChannel(NULL, "file", "w", 0600), "kept", -1);
    return NULL;
}

static void thread_that_ends_flushes_its_channels(void **unused)
{
    pthread_t thread;

    assert_int_equal(pthread_create(&thread, NULL, write_without_closing, NULL), 0);
    pthread_join(thread, NULL);
    assert_string_equal(file_text("file"), "kept");
}

static void write_and_exit(Tcl_Interp *interp)
{
    exit(Tcl_Eval(interp, "puts -nonewline [open file w] kept"));
}

static void process_that_ends_flushes_its_channels(void **state)
{
    assert_int_equal(exit_status_of(write_and_exit, *state), TCL_OK);
    assert_string_equal(file_text("file"), "kept");
}

static void interpreter_outlives_the_end_of_its_channels(void **state)
{
    assert_script(*state, "set f [open file w]; puts -nonewline $f kept", TCL_OK, "");

    Tcl_Finalize();

    assert_string_equal(file_text("file"), "kept");
    assert_script(*state, "list [catch {puts $f more}] [chan names]", TCL_OK, "1 {}");
}

static void standard_channel_stays_while_an_interpreter_has_it(void **state)
{
    Tcl_Channel channel = Tcl_OpenFileChannel(NULL, "file", "w", 0600);

    put_file("input", "copied ");
    Tcl_SetStdChannel(channel, TCL_STDOUT);
    Tcl_SetStdChannel(channel, TCL_STDERR);
    assert_script(*state, "fcopy [open input] stdout; puts stderr on", TCL_OK, "");

    Tcl_Finalize();

    assert_string_equal(file_text("file"), "copied on\n");
    assert_script(*state, "chan names", TCL_OK, "");
}

static void child_starts_with_no_signal_blocked(void **state)
{
    sigset_t blocked;

    sigemptyset(&blocked);
    sigaddset(&blocked, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &blocked, NULL);

    int status = Tcl_Eval(*state, "exec grep SigBlk /proc/self/status");

    pthread_sigmask(SIG_UNBLOCK, &blocked, NULL);
    assert_result(*state, "SigBlk:\t0000000000000000");
    assert_int_equal(status, TCL_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(signal_handler_cancels_each_blocking_call),
        scratch_test(other_signals_lose_nothing),
        scratch_test(interrupted_truncation_is_tried_again),
        scratch_test(another_thread_cancels_a_sleep),
        scratch_test(another_thread_cancels_a_match),
        scratch_test(thread_that_ends_flushes_its_channels),
        scratch_test(process_that_ends_flushes_its_channels),
        scratch_test(interpreter_outlives_the_end_of_its_channels),
        scratch_test(standard_channel_stays_while_an_interpreter_has_it),
        scratch_test(child_starts_with_no_signal_blocked),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
