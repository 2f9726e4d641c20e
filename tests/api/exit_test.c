/* The end of the process: exit handlers, the exit procedure and Tcl_Finalize. */

#include "apart.h"
#include "scratch.h"

static void log_word(ClientData word)
{
    FILE *log = fopen("log", "a");

    fputs(word, log);
    fclose(log);
}

static void exit_with_handlers(Tcl_Interp *interp)
{
    static char removed[] = "removed ";

    Tcl_CreateThreadExitHandler(log_word, "thread");
    Tcl_CreateExitHandler(log_word, "older ");
    Tcl_CreateExitHandler(log_word, removed);
    Tcl_CreateExitHandler(log_word, "newer ");
    Tcl_DeleteExitHandler(log_word, removed);
    Tcl_CreateThreadExitHandler(log_word, removed);
    Tcl_DeleteThreadExitHandler(log_word, removed);
    Tcl_Eval(interp, "puts [open file w] flushed; exit 3");
}

static void exit_runs_handlers_newest_first_and_flushes(void **state)
{
    assert_int_equal(exit_status_of(exit_with_handlers, *state), 3);
    assert_string_equal(file_text("log"), "newer older thread");
    assert_string_equal(file_text("file"), "flushed\n");
}

static TCL_NORETURN void exit_with_more(ClientData status)
{
    _exit((int)(intptr_t)status + 10);
}

static void exit_through_proc(Tcl_Interp *interp)
{
    Tcl_SetExitProc(exit_with_more);
    Tcl_Eval(interp, "exit 4");
}

static void exit_proc_takes_the_place_of_exit(void **state)
{
    assert_int_equal(exit_status_of(exit_through_proc, *state), 14);
}

static void finalize_twice(Tcl_Interp *interp)
{
    Tcl_DeleteInterp(interp);
    Tcl_CreateExitHandler(log_word, "once");
    Tcl_Finalize();
    Tcl_Finalize();
}

static void finalize_runs_each_handler_once_and_returns(void **state)
{
    assert_int_equal(exit_status_of(finalize_twice, *state), BODY_RETURNED);
    assert_string_equal(file_text("log"), "once");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(exit_runs_handlers_newest_first_and_flushes),
        scratch_test(exit_proc_takes_the_place_of_exit),
        scratch_test(finalize_runs_each_handler_once_and_returns),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
