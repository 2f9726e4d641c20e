/* Limits on commands and on time, from C. */

#include "interps.h"
#include "notes.h"

#include <limits.h>

static void raise_twice(ClientData calls, Tcl_Interp *interp)
{
    if (++*(int *)calls <= 2) {
        Tcl_LimitSetCommands(interp, Tcl_LimitGetCommands(interp) + 100);
    }
}

static void handler_may_raise_a_command_limit(void **state)
{
    Tcl_Interp *interp = *state;
    int calls = 0;

    Tcl_LimitSetCommands(interp, 100);
    Tcl_LimitAddHandler(interp, TCL_LIMIT_COMMANDS, raise_twice, &calls, NULL);
    Tcl_LimitTypeSet(interp, TCL_LIMIT_COMMANDS);
    assert_int_equal(Tcl_Eval(interp, "proc f {} {}; while 1 f"), TCL_ERROR);
    assert_result(interp, "command count limit exceeded");
    assert_int_equal(Tcl_LimitGetCommands(interp), 300);
    assert_true(Tcl_LimitExceeded(interp));
    assert_false(Tcl_LimitTypeExceeded(interp, TCL_LIMIT_TIME));
    Tcl_LimitRemoveHandler(interp, TCL_LIMIT_COMMANDS, raise_twice, &calls);
    Tcl_LimitTypeReset(interp, TCL_LIMIT_COMMANDS);
    assert_gives(interp, "set x 1", "1");
}

static void deadline_stops_an_endless_loop(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Time deadline;
    Tcl_Time kept;

    Tcl_GetTime(&deadline);
    Tcl_LimitSetTime(interp, &deadline);
    Tcl_LimitSetGranularity(interp, TCL_LIMIT_TIME, 3);
    Tcl_LimitTypeSet(interp, TCL_LIMIT_TIME);
    assert_int_equal(Tcl_Eval(interp, "while 1 {}"), TCL_ERROR);
    assert_result(interp, "time limit exceeded");
    Tcl_LimitGetTime(interp, &kept);
    assert_memory_equal(&kept, &deadline, sizeof kept);
    assert_true(Tcl_LimitTypeEnabled(interp, TCL_LIMIT_TIME));
    assert_int_equal(Tcl_LimitGetGranularity(interp, TCL_LIMIT_TIME), 3);
}

static void note_limit(ClientData text, Tcl_Interp *interp)
{
    note_deletion(text);
}

static void loop_in_c_can_honour_a_limit(void **state)
{
    int ready = 0;

    assert_false(Tcl_LimitReady(*state));
    assert_int_equal(Tcl_LimitCheck(*state), TCL_OK);
    Tcl_LimitAddHandler(*state, TCL_LIMIT_TIME, note_limit, "late", NULL);
    Tcl_LimitSetTime(*state, &(Tcl_Time){1, 0});
    Tcl_LimitSetGranularity(*state, TCL_LIMIT_TIME, 3);
    Tcl_LimitTypeSet(*state, TCL_LIMIT_TIME);
    for (int round = 0; round < 6; round++) {
        ready += Tcl_LimitReady(*state);
    }
    assert_int_equal(ready, 2);
    assert_int_equal(Tcl_LimitCheck(*state), TCL_ERROR);
    assert_result(*state, "time limit exceeded");
    assert_notes("late");
}

static void far_deadline_is_never_reached(void **state)
{
    Tcl_Time deadline = {LONG_MAX / 2, 0};

    Tcl_LimitSetTime(*state, &deadline);
    Tcl_LimitTypeSet(*state, TCL_LIMIT_TIME);
    assert_int_equal(Tcl_Eval(*state, "for {set i 0} {$i < 1000} {incr i} {}"), TCL_OK);
    Tcl_LimitGetTime(*state, &deadline);
    assert_true(deadline.sec == LONG_MAX / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(handler_may_raise_a_command_limit),
        interp_test(deadline_stops_an_endless_loop),
        interp_test(loop_in_c_can_honour_a_limit),
        interp_test(far_deadline_is_never_reached),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
