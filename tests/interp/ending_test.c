/* Evaluations that end abnormally: what they leave behind, and what a watch is given. */

#include "states.h"

#define TOO_LARGE "result exceeds max size for a Tcl value (2147483647 bytes)"

static void an_error_put_back_after_a_clean_up_is_the_outcome(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State last = NULL;

    TclSnap_Watch(interp, TCLSNAP_ALL, keep_state, &last);

    Tcl_InterpState saved = Tcl_SaveInterpState(interp, Tcl_Eval(interp, "error first"));

    Tcl_Eval(interp, "list cleaned");
    Tcl_RestoreInterpState(interp, saved);
    Tcl_ResetResult(interp);
    Tcl_DeleteInterp(interp);
    assert_int_equal(TclSnap_Status(last), TCL_ERROR);
    assert_text(TclSnap_Result(last), "first");
    TclSnap_Release(last);
}

static void an_unwound_interpreter_can_be_used_again(void **state)
{
    Tcl_CancelEval(*state, Tcl_NewStringObj("enough", -1), NULL, TCL_CANCEL_UNWIND);
    assert_script(*state, "catch {while 1 {}}", TCL_ERROR, "enough");
    assert_script(*state, "list again", TCL_OK, "again");
}

static void a_string_too_large_to_make_is_an_error_wherever_it_is_needed(void **state)
{
    static const char *const uses[] = {"set a($v) 1",       "set $v 1",      "$v",
                                       "expr {$v eq {a}}",  "expr $v",       "list x$v",
                                       "proc $v {} {}",     "switch $v a b", "dict create a 1 $v 2",
                                       "subst $v",          "regexp $v a",   "format %s $v",
                                       "lsort [list $v a]", "file tail $v",  "incr v",
                                       "string length $v"};

    Tcl_Eval(*state, "proc huge {} {set v x; time {set v [list $v $v]} 60; return $v}");
    for (size_t index = 0; index < COUNT_OF(uses); index++) {
        assert_int_equal(Tcl_VarEval(*state, "set v [huge]; ", uses[index], NULL), TCL_ERROR);
        assert_result(*state, TOO_LARGE);
        assert_script(*state, "list usable", TCL_OK, "usable");
    }
}

static void an_error_message_too_large_to_make_stays_a_list(void **state)
{
    int length = 0;

    assert_int_equal(Tcl_Eval(*state, DOUBLING "error $huge"), TCL_ERROR);
    assert_int_equal(Tcl_ListObjLength(NULL, Tcl_GetObjResult(*state), &length), TCL_OK);
    assert_int_equal(length, 2);
    assert_script(*state, "list usable", TCL_OK, "usable");
}

static void a_string_too_large_for_a_substitution_fails_that_alone(void **state)
{
    Tcl_Obj *text = Tcl_NewStringObj("[set a($v) 1]", -1);

    Tcl_IncrRefCount(text);
    Tcl_Eval(*state, "set v x; time {set v [list $v $v]} 60");
    assert_null(Tcl_SubstObj(*state, text, TCL_SUBST_ALL));
    assert_result(*state, TOO_LARGE);
    assert_script(*state, "list usable", TCL_OK, "usable");
    Tcl_DecrRefCount(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_put_back_after_a_clean_up_is_the_outcome),
        interp_test(an_unwound_interpreter_can_be_used_again),
        interp_test(a_string_too_large_to_make_is_an_error_wherever_it_is_needed),
        interp_test(an_error_message_too_large_to_make_stays_a_list),
        interp_test(a_string_too_large_for_a_substitution_fails_that_alone),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
