/* Results, error information and return options. */

#include "interps.h"

static int released;

static void count_release(char *text)
{
    released++;
}

static void a_string_result_is_copied_or_freed_as_asked(void **state)
{
    char text[] = "volatile";

    Tcl_SetResult(*state, text, TCL_VOLATILE);
    text[0] = 'X';
    assert_result(*state, "volatile");
    Tcl_SetResult(*state, strcpy(Tcl_Alloc(8), "dynamic"), TCL_DYNAMIC);
    assert_result(*state, "dynamic");
    Tcl_SetResult(*state, text, count_release);
    Tcl_ResetResult(*state);
    assert_int_equal(released, 1);
    assert_result(*state, "");
}

static void appending_leaves_a_shared_result_alone(void **state)
{
    Tcl_Eval(*state, "set a start");
    Tcl_AppendResult(*state, "-", "end", NULL);
    assert_result(*state, "start-end");
    assert_global(*state, "a", "start");
}

static void elements_are_quoted_and_spaced(void **state)
{
    Tcl_AppendElement(*state, "#a");
    Tcl_AppendElement(*state, "b c");
    Tcl_AppendResult(*state, " {", NULL);
    Tcl_AppendElement(*state, "d");
    Tcl_AppendElement(*state, "");
    Tcl_AppendResult(*state, "}", NULL);
    assert_result(*state, "{#a} {b c} {d {}}");
}

static int write_into_result(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_AppendToObj(Tcl_GetObjResult(interp), "written", -1);
    return TCL_OK;
}

static void a_command_may_write_into_its_empty_result(void **state)
{
    Tcl_CreateObjCommand(*state, "write", write_into_result, NULL, NULL);
    assert_script(*state, "list [write] [if 0 {}] [write]", TCL_OK, "written {} written");
}

static int fail_in_detail(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_SetObjResult(interp, Tcl_NewStringObj("broken", -1));
    Tcl_SetErrorCode(interp, "MINE", "a b", NULL);
    Tcl_AddErrorInfo(interp, "\n    (in detail)");
    return TCL_ERROR;
}

static void an_error_gathers_its_code_trace_and_line(void **state)
{
    Tcl_CreateObjCommand(*state, "fail", fail_in_detail, NULL, NULL);
    assert_script(*state, "set a 1\nset b [fail now]", TCL_ERROR, "broken");
    assert_int_equal(Tcl_GetErrorLine(*state), 2);
    assert_string_equal(option_of(*state, TCL_ERROR, "-errorcode"), "MINE {a b}");
    assert_global(*state, "errorInfo",
                  "broken\n    (in detail)\n    invoked from within\n\"fail now\"\n"
                  "    invoked from within\n\"set b [fail now]\"");
    Tcl_AddErrorInfo(*state, "!");
    assert_contains(Tcl_GetVar(*state, "errorInfo", 0), "now]\"!");
}

static void a_reset_ends_the_error_but_not_its_variables(void **state)
{
    Tcl_Eval(*state, "error message trace CODE");
    Tcl_ResetResult(*state);
    assert_string_equal(option_of(*state, TCL_OK, "-errorcode"), "(none)");
    assert_global(*state, "errorCode", "CODE");
}

static void return_options_can_be_set_and_read(void **state)
{
    assert_int_equal(Tcl_SetReturnOptions(*state, Tcl_NewStringObj("-code 7 -level 2 -x y", -1)),
                     TCL_RETURN);
    assert_string_equal(option_of(*state, TCL_RETURN, "-code"), "7");
    assert_string_equal(option_of(*state, TCL_RETURN, "-level"), "2");
    assert_string_equal(option_of(*state, TCL_RETURN, "-x"), "y");
    assert_int_equal(Tcl_SetReturnOptions(*state, Tcl_NewStringObj("odd", -1)), TCL_ERROR);
    assert_result(*state, "expected dict but got \"odd\"");
}

static void an_error_moves_to_another_interpreter(void **state)
{
    Tcl_Interp *other = Tcl_CreateInterp();

    Tcl_TransferResult(other, Tcl_Eval(other, "throw {A B} moved"), *state);
    assert_result(other, "");
    Tcl_DeleteInterp(other);
    assert_result(*state, "moved");
    assert_string_equal(option_of(*state, TCL_ERROR, "-errorcode"), "A B");
    assert_string_equal(option_of(*state, TCL_ERROR, "-errorinfo"),
                        "moved\n    while executing\n\"throw {A B} moved\"");
}

static void a_command_can_be_logged_by_hand(void **state)
{
    const char *script = "first\nsecond third";

    Tcl_SetObjResult(*state, Tcl_NewStringObj("why", -1));
    Tcl_LogCommandInfo(*state, script, script + 6, 6);
    assert_int_equal(Tcl_GetErrorLine(*state), 2);
    assert_global(*state, "errorInfo", "why\n    while executing\n\"second\"");
}

static void usage_messages_quote_their_words(void **state)
{
    Tcl_Obj *words[] = {Tcl_NewStringObj("cmd", -1), Tcl_NewStringObj("a b", -1)};
    Tcl_Obj *holder = Tcl_NewListObj(2, words);

    Tcl_IncrRefCount(holder);
    Tcl_WrongNumArgs(*state, 2, words, "x ?y?");
    assert_result(*state, "wrong # args: should be \"cmd {a b} x ?y?\"");
    Tcl_WrongNumArgs(*state, 1, words, NULL);
    assert_result(*state, "wrong # args: should be \"cmd\"");
    Tcl_DecrRefCount(holder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(a_string_result_is_copied_or_freed_as_asked),
        interp_test(appending_leaves_a_shared_result_alone),
        interp_test(elements_are_quoted_and_spaced),
        interp_test(a_command_may_write_into_its_empty_result),
        interp_test(an_error_gathers_its_code_trace_and_line),
        interp_test(a_reset_ends_the_error_but_not_its_variables),
        interp_test(return_options_can_be_set_and_read),
        interp_test(an_error_moves_to_another_interpreter),
        interp_test(a_command_can_be_logged_by_hand),
        interp_test(usage_messages_quote_their_words),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
