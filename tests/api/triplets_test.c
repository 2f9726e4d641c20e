/* Tcl_SaveInterpState and Tcl_SaveResult, and the functions that undo them. */

#include "interps.h"

static void state_survives_a_nested_evaluation(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_InterpState saved =
        Tcl_SaveInterpState(interp, Tcl_Eval(interp, "error boom {its trace} {MY CODE}"));

    assert_result(interp, "boom");
    assert_script(interp, "catch {error other}; list fine", TCL_OK, "fine");

    assert_int_equal(Tcl_RestoreInterpState(interp, saved), TCL_ERROR);
    assert_result(interp, "boom");
    assert_string_equal(option_of(interp, TCL_ERROR, "-errorcode"), "MY CODE");
    assert_string_equal(option_of(interp, TCL_ERROR, "-errorinfo"), "its trace");
}

static void every_status_and_custom_option_survives(void **state)
{
    Tcl_Interp *interp = *state;

    for (int status = TCL_OK; status <= 7; status++) {
        Tcl_InterpState saved;

        Tcl_ResetResult(interp);
        Tcl_SetReturnOptions(interp, Tcl_NewStringObj("-level 0 -colour red", -1));
        saved = Tcl_SaveInterpState(interp, status);
        Tcl_Eval(interp, "list");

        assert_int_equal(Tcl_RestoreInterpState(interp, saved), status);
        assert_string_equal(option_of(interp, status, "-colour"), "red");
    }
}

static void pending_return_keeps_its_code_and_level(void **state)
{
    Tcl_Interp *interp = *state;
    int status = Tcl_SetReturnOptions(interp, Tcl_NewStringObj("-code break -level 3", -1));
    Tcl_InterpState saved = Tcl_SaveInterpState(interp, status);

    Tcl_Eval(interp, "list");

    assert_int_equal(Tcl_RestoreInterpState(interp, saved), TCL_RETURN);
    assert_string_equal(option_of(interp, TCL_RETURN, "-code"), "3");
    assert_string_equal(option_of(interp, TCL_RETURN, "-level"), "3");
}

static void saves_nest_and_come_back_in_any_order(void **state)
{
    enum { COUNT = 10000, STRIDE = 7919 };
    static Tcl_InterpState saved[COUNT];
    Tcl_Interp *interp = *state;

    for (int i = 0; i < COUNT; i++) {
        Tcl_SetObjResult(interp, Tcl_NewIntObj(i));
        saved[i] = Tcl_SaveInterpState(interp, i);
    }
    for (int i = 0; i < COUNT; i++) {
        int chosen = i * STRIDE % COUNT;
        int result;

        assert_int_equal(Tcl_RestoreInterpState(interp, saved[chosen]), chosen);
        Tcl_GetIntFromObj(NULL, Tcl_GetObjResult(interp), &result);
        assert_int_equal(result, chosen);
    }
}

static void saving_shares_the_result_and_discarding_lets_go(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Obj *result = Tcl_NewStringObj("kept", -1);
    Tcl_InterpState saved;

    Tcl_IncrRefCount(result);
    Tcl_SetObjResult(interp, result);
    saved = Tcl_SaveInterpState(interp, TCL_OK);
    Tcl_Eval(interp, "list later");
    assert_int_equal(result->refCount, 2);

    Tcl_DiscardInterpState(saved);

    assert_int_equal(result->refCount, 1);
    assert_result(interp, "later");
    Tcl_DecrRefCount(result);
}

static void appending_to_the_result_leaves_a_saved_one_alone(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_InterpState saved = Tcl_SaveInterpState(interp, Tcl_Eval(interp, "error [list a]"));

    Tcl_AppendResult(interp, "b", NULL);
    Tcl_AddErrorInfo(interp, "\nlater");
    Tcl_RestoreInterpState(interp, saved);

    assert_result(interp, "a");
    assert_null(strstr(option_of(interp, TCL_ERROR, "-errorinfo"), "later"));
}

static void restoring_a_clean_state_leaves_no_error_behind(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_InterpState saved = Tcl_SaveInterpState(interp, TCL_OK);

    Tcl_Eval(interp, "error boom");

    assert_int_equal(Tcl_RestoreInterpState(interp, saved), TCL_OK);
    assert_result(interp, "");
    assert_string_equal(option_of(interp, TCL_OK, "-errorinfo"), "(none)");
    assert_string_equal(option_of(interp, TCL_OK, "-errorcode"), "(none)");
}

static void state_moves_to_another_interpreter(void **state)
{
    Tcl_Interp *other = Tcl_CreateInterp();
    Tcl_InterpState saved = Tcl_SaveInterpState(other, Tcl_Eval(other, "throw {A B} moved"));

    Tcl_DeleteInterp(other);

    assert_int_equal(Tcl_RestoreInterpState(*state, saved), TCL_ERROR);
    assert_result(*state, "moved");
    assert_string_equal(option_of(*state, TCL_ERROR, "-errorcode"), "A B");
}

static void saving_a_result_moves_it_out(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_SavedResult saved;

    Tcl_Eval(interp, "list first");
    Tcl_SaveResult(interp, &saved);
    assert_result(interp, "");

    Tcl_Eval(interp, "list second");
    Tcl_DiscardResult(&saved);
    assert_result(interp, "second");
}

static void restoring_a_result_clears_the_error_in_flight(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_SavedResult saved;

    Tcl_Eval(interp, "throw FIRST first");
    Tcl_SaveResult(interp, &saved);
    Tcl_Eval(interp, "throw SECOND second");
    Tcl_RestoreResult(interp, &saved);

    assert_result(interp, "first");
    assert_string_equal(option_of(interp, TCL_OK, "-errorcode"), "(none)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(state_survives_a_nested_evaluation),
        interp_test(every_status_and_custom_option_survives),
        interp_test(pending_return_keeps_its_code_and_level),
        interp_test(saves_nest_and_come_back_in_any_order),
        interp_test(saving_shares_the_result_and_discarding_lets_go),
        interp_test(appending_to_the_result_leaves_a_saved_one_alone),
        interp_test(restoring_a_clean_state_leaves_no_error_behind),
        interp_test(state_moves_to_another_interpreter),
        interp_test(saving_a_result_moves_it_out),
        interp_test(restoring_a_result_clears_the_error_in_flight),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
