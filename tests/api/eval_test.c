/* The Tcl_Eval and Tcl_Expr families, and canceling. */

#include "interps.h"

#include <pthread.h>
#include <unistd.h>

static void scripts_come_whole_in_part_or_in_pieces(void **state)
{
    assert_int_equal(Tcl_EvalEx(*state, "set a 12345", 8, 0), TCL_OK);
    assert_result(*state, "12");
    assert_int_equal(Tcl_VarEval(*state, "incr ", "a", " 3", NULL), TCL_OK);
    assert_result(*state, "15");
    assert_script(*state, "", TCL_OK, "");
}

static int eval_globally(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return Tcl_GlobalEval(interp, Tcl_GetString(objv[1]));
}

static void a_global_evaluation_leaves_the_procedure(void **state)
{
    Tcl_CreateObjCommand(*state, "globally", eval_globally, NULL, NULL);
    assert_script(*state, "proc p {} {set a local; globally {set a global}; set a}; list [p] $a",
                  TCL_OK, "local global");
    assert_script(*state, "catch {globally break}", TCL_OK, "3");
}

static void the_top_level_takes_only_ok_and_error(void **state)
{
    assert_script(*state, "return done; error no", TCL_OK, "done");
    assert_script(*state, "return -code error failed", TCL_ERROR, "failed");
    assert_script(*state, "break", TCL_ERROR, "invoked \"break\" outside of a loop");
    assert_script(*state, "return -level 0 -code 7", TCL_ERROR, "command returned bad code: 7");
    Tcl_AllowExceptions(*state);
    assert_script(*state, "continue", TCL_CONTINUE, "");
    assert_script(*state, "continue", TCL_ERROR, "invoked \"continue\" outside of a loop");
}

static void a_top_level_loop_is_named_in_the_trace(void **state)
{
    Tcl_Eval(*state, "\nforeach x {1} {\n\nerror a}");
    assert_int_equal(Tcl_GetErrorLine(*state), 2);
    assert_global(*state, "errorInfo",
                  "a\n    while executing\n\"error a\"\n    (\"foreach\" body line 3)\n"
                  "    invoked from within\n\"foreach x {1} {\n\nerror a}\"");
}

static void words_are_called_without_substitution(void **state)
{
    Tcl_Obj *words[] = {Tcl_NewStringObj("error", -1), Tcl_NewStringObj("$a [b]", -1)};
    Tcl_Obj *holder = Tcl_NewListObj(2, words);

    Tcl_IncrRefCount(holder);
    assert_int_equal(Tcl_EvalObjv(*state, 2, words, 0), TCL_ERROR);
    assert_global(*state, "errorInfo", "$a [b]\n    while executing\n\"error {$a [b]}\"");
    assert_int_equal(Tcl_EvalObjEx(*state, holder, TCL_EVAL_GLOBAL), TCL_ERROR);
    assert_result(*state, "$a [b]");
    Tcl_DecrRefCount(holder);
}

static void one_script_value_serves_two_interpreters_and_outlives_them(void **state)
{
    Tcl_Interp *other = Tcl_CreateInterp();
    Tcl_Obj *script = Tcl_NewStringObj("list [who] [incr n] [llength {a b}]", -1);

    Tcl_IncrRefCount(script);
    Tcl_Eval(*state, "proc who {} {return first}");
    Tcl_Eval(other, "proc who {} {return second}; proc llength list {return mine}; set n 10");
    for (int round = 0; round < 2; round++) {
        Tcl_EvalObjEx(*state, script, 0);
        Tcl_EvalObjEx(other, script, 0);
    }
    assert_result(other, "second 12 mine");
    Tcl_DeleteInterp(other);
    Tcl_EvalObjEx(*state, script, 0);
    assert_result(*state, "first 3 2");
    Tcl_DecrRefCount(script);
}

static void the_recursion_limit_can_be_changed(void **state)
{
    assert_int_equal(Tcl_SetRecursionLimit(*state, 50), 1000);
    assert_int_equal(Tcl_SetRecursionLimit(*state, 0), 50);
    assert_script(*state, "proc p {} {incr ::depth; p}; p", TCL_ERROR,
                  "too many nested evaluations (infinite loop?)");
    assert_global(*state, "depth", "50");
}

static void expressions_give_c_values(void **state)
{
    long integer;
    double real;
    int truth;

    Tcl_Eval(*state, "set a 7");
    assert_int_equal(Tcl_ExprLong(*state, "$a / 2.0", &integer), TCL_OK);
    assert_int_equal(integer, 3);
    assert_int_equal(Tcl_ExprDouble(*state, "$a / 2", &real), TCL_OK);
    assert_true(real == 3.0);
    assert_int_equal(Tcl_ExprBoolean(*state, "\"yes\"", &truth), TCL_OK);
    assert_true(truth);
    assert_result(*state, "7");
    assert_int_equal(Tcl_ExprString(*state, "$a ** 30"), TCL_OK);
    assert_result(*state, "22539340290692258087863249");
    assert_int_equal(Tcl_ExprLong(*state, "\"word\"", &integer), TCL_ERROR);
    assert_result(*state, "expected number but got \"word\"");
}

static void text_is_substituted_and_checked_for_completeness(void **state)
{
    Tcl_Obj *text = Tcl_NewStringObj("$a [set a]", -1);

    Tcl_IncrRefCount(text);
    assert_null(Tcl_SubstObj(*state, text, TCL_SUBST_ALL));
    Tcl_Eval(*state, "set a 1");
    assert_text(Tcl_SubstObj(*state, text, TCL_SUBST_COMMANDS), "$a 1");
    Tcl_DecrRefCount(text);
    assert_true(Tcl_CommandComplete("a {b}"));
    assert_false(Tcl_CommandComplete("a {b"));
}

typedef struct Canceler {
    Tcl_Interp *interp;
    int flags;
    pthread_t thread;
} Canceler;

static void *cancel_soon(void *data)
{
    const Canceler *canceler = data;

    usleep(10000);
    Tcl_CancelEval(canceler->interp, NULL, NULL, canceler->flags);
    return NULL;
}

static int start_canceler(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return pthread_create(&((Canceler *)data)->thread, NULL, cancel_soon, data) ? TCL_ERROR
                                                                                : TCL_OK;
}

static void another_thread_stops_a_tight_loop(void **state)
{
    Canceler canceler = {.interp = *state};

    Tcl_CreateObjCommand(*state, "start", start_canceler, &canceler, NULL);
    assert_script(*state, "catch {start; while 1 {}} message; set message", TCL_OK,
                  "eval canceled");
    pthread_join(canceler.thread, NULL);

    canceler.flags = TCL_CANCEL_UNWIND;
    assert_script(*state, "while 1 {catch {start; while 1 {}}}", TCL_ERROR, "eval unwound");
    pthread_join(canceler.thread, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(scripts_come_whole_in_part_or_in_pieces),
        interp_test(a_global_evaluation_leaves_the_procedure),
        interp_test(the_top_level_takes_only_ok_and_error),
        interp_test(a_top_level_loop_is_named_in_the_trace),
        interp_test(words_are_called_without_substitution),
        interp_test(one_script_value_serves_two_interpreters_and_outlives_them),
        interp_test(the_recursion_limit_can_be_changed),
        interp_test(expressions_give_c_values),
        interp_test(text_is_substituted_and_checked_for_completeness),
        interp_test(another_thread_stops_a_tight_loop),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
