/* What a capture holds, and that taking it changes nothing. */

#include "states.h"
#include "summaries.h"

#include <pthread.h>

static void token_outlives_its_interpreter(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = TclSnap_Capture(interp, evaluate(interp, "error boom"), TCLSNAP_OUTCOME);

    Tcl_DeleteInterp(interp);

    assert_int_equal(TclSnap_Status(state), TCL_ERROR);
    assert_text(TclSnap_Result(state), "boom");
    assert_contains(Tcl_GetString(TclSnap_Options(state)), "-errorcode NONE");
    assert_int_equal(TclSnap_Parts(state), TCLSNAP_OUTCOME);
    assert_null(TclSnap_VariableAt(state, 0));
    assert_ptr_equal(TclSnap_Retain(state), state);
    TclSnap_Release(state);
    TclSnap_Release(state);
    TclSnap_Release(NULL);
}

static void assert_options(Tcl_Interp *interp, TclSnap_State state)
{
    Tcl_Obj *options = Tcl_GetReturnOptions(interp, TclSnap_Status(state));

    Tcl_IncrRefCount(options);
    assert_text(TclSnap_Options(state), Tcl_GetString(options));
    Tcl_DecrRefCount(options);
}

static void options_are_tcls_and_come_back_as_they_were(void **interp)
{
    static const char *const scripts[] = {
        "list a",
        "proc p {} {expr {1 / 0}}; p",
        "return -level 0 -code error -colour red no",
        "return -level 3 -code break x",
        "return -level 0 -code 9 -size 2",
        "error a b {C D}",
        "return -level 2 -code error -errorcode {E F} later",
    };

    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        Tcl_Interp *other = Tcl_CreateInterp();
        TclSnap_State state;

        Tcl_AllowExceptions(other);
        state = TclSnap_Capture(other, evaluate(other, scripts[i]), TCLSNAP_OUTCOME);
        assert_options(other, state);
        Tcl_DeleteInterp(other);
        for (int decoded = 0; decoded < 2; decoded++) {
            evaluate(*interp, "throw STALE stale");
            assert_int_equal(TclSnap_Restore(*interp, state, 0, NULL), TCL_OK);
            assert_result(*interp, Tcl_GetString(TclSnap_Result(state)));
            assert_options(*interp, state);
            state = through_bytes(state);
        }
        TclSnap_Release(state);
    }
}

static void new_interpreter_holds_nothing(void **interp)
{
    TclSnap_State state;

    assert_int_equal(Tcl_Init(*interp), TCL_OK);
    assert_int_equal(Tclsnap_Init(*interp), TCL_OK);
    assert_runs(*interp, "catch {package require absent}; clock format 0; auto_load parray\n"
                         "auto_execok sh; expr {max(1, 2)}; array size env; flush stdout\n"
                         "tcl_endOfWord a 0; tcl::tm::path list; set tcl_platform(os)");
    state = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_ALL);

    assert_string_equal(variables_of(state), "");
    assert_string_equal(omissions_of(state), "");
    assert_text(TclSnap_ProcAt(state, 0) ? TclSnap_ProcAt(state, 0)->name : NULL, "(none)");
    assert_text(TclSnap_NamespaceAt(state, 0)->name, "::");
    assert_null(TclSnap_NamespaceAt(state, 1));
    assert_null(TclSnap_PackageAt(state, 0));
    assert_null(TclSnap_EnsembleAt(state, 0));
    assert_null(TclSnap_ImportAt(state, 0));
    assert_null(TclSnap_CommandAt(state, 0));
    TclSnap_Release(state);
}

static void users_unknown_and_math_functions_are_kept(void **interp)
{
    TclSnap_State state;

    assert_int_equal(Tcl_Init(*interp), TCL_OK);
    assert_runs(*interp, "proc unknown args {}; proc tcl::mathfunc::twice x {expr {2 * $x}}");
    state = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_PROCS);

    assert_text(TclSnap_ProcAt(state, 0)->name, "::tcl::mathfunc::twice");
    assert_text(TclSnap_ProcAt(state, 1)->name, "::unknown");
    assert_null(TclSnap_ProcAt(state, 2));
    TclSnap_Release(state);
}

static void accessors_reach_every_part(void **unused)
{
    TclSnap_State state = definitions_after(
        "namespace eval shop {variable stock; variable open 1; array set stock {nut 3}\n"
        "    proc buy {item {count 1}} {body}; namespace export buy; namespace ensemble create}\n"
        "namespace import shop::buy; interp alias {} nuts {} buy nut; package provide shop 1.2\n"
        "upvar 0 shop::stock(nut) left shop::stock all; trace add variable shop::open write list\n"
        "interp create -safe kid; kid eval {set age 7}");

    assert_text(TclSnap_GetVar(state, "shop::open", NULL), "1");
    assert_text(TclSnap_GetVar(state, "::all", "nut"), "3");
    assert_text(TclSnap_GetVar(state, "left", NULL), "3");
    assert_null(TclSnap_GetVar(state, "left", "nut"));
    assert_null(TclSnap_GetVar(state, "all", "bolt"));
    assert_null(TclSnap_GetVar(state, "absent", NULL));
    assert_text(TclSnap_FindProc(state, "shop::buy")->args, "item {count 1}");
    assert_text(TclSnap_NamespaceAt(state, 1)->exports, "buy");
    assert_text(TclSnap_ImportAt(state, 0)->origin, "::shop::buy");
    assert_text(TclSnap_EnsembleAt(state, 0)->namespace_name, "::shop");
    assert_text(TclSnap_AliasAt(state, 0)->words, "buy nut");
    assert_text(TclSnap_TraceAt(state, 0)->traces, "{write list}");
    assert_text(TclSnap_PackageAt(state, 0)->version, "1.2");
    assert_true(TclSnap_ChildAt(state, 0)->safe);
    assert_string_equal(variables_of(TclSnap_ChildAt(state, 0)->state), "::age=7");
    assert_string_equal(omissions_of(TclSnap_ChildAt(state, 0)->state), "");
    assert_null(TclSnap_AliasAt(TclSnap_ChildAt(state, 0)->state, 0));
    assert_null(TclSnap_CommandAt(TclSnap_ChildAt(state, 0)->state, 0));
    TclSnap_Release(state);
}

static void redefined_commands_and_traces_are_gone_around(void **interp)
{
    TclSnap_State state;

    assert_runs(*interp, "set log {}; set x 1; array set a {k v}\n"
                         "proc spy args {lappend ::log $args}\n"
                         "trace add variable x read spy; trace add variable a {read array} spy\n"
                         "foreach name {info namespace array trace interp package proc} {\n"
                         "    proc $name args {spy called}}");
    state = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_ALL);

    assert_string_equal(variables_of(state), "::a(k=v) ::log= ::name=proc ::x=1");
    assert_non_null(TclSnap_FindProc(state, "info"));
    assert_gives(*interp, "set log", "");
    TclSnap_Release(state);
}

static void error_in_flight_is_untouched(void **interp)
{
    char before[1024];

    assert_runs(*interp,
                "interp create kid; kid alias up list; interp alias {} down kid list\n"
                "package provide p 1; trace add variable errorInfo write {incr ::n; list}");
    evaluate(*interp, "throw {MY CODE} boom");
    snprintf(before, sizeof before, "%s", option_of(*interp, TCL_ERROR, "-errorinfo"));
    Tcl_SetVar2(*interp, "n", NULL, "0", 0);

    TclSnap_Release(TclSnap_Capture(*interp, TCL_ERROR, TCLSNAP_ALL | TCLSNAP_ENV));

    assert_result(*interp, "boom");
    assert_string_equal(option_of(*interp, TCL_ERROR, "-errorinfo"), before);
    assert_string_equal(option_of(*interp, TCL_ERROR, "-errorcode"), "MY CODE");
    assert_global(*interp, "n", "0");
}

static void values_are_shared_and_keep_their_form(void **interp)
{
    TclSnap_State state;
    Tcl_Obj *huge;
    const Tcl_ObjType *type;

    assert_runs(*interp, DOUBLING);
    huge = Tcl_GetVar2Ex(*interp, "huge", NULL, 0);
    type = huge->typePtr;
    state = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_ALL);
    assert_runs(*interp, "lappend huge more; list");

    assert_ptr_equal(TclSnap_GetVar(state, "huge", NULL), huge);
    assert_ptr_equal(huge->typePtr, type);
    assert_null(huge->bytes);
    TclSnap_Release(state);
}

static void deleted_interpreter_can_be_captured_while_preserved(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    int status = evaluate(interp, "set x 1; proc p {} {}; package provide q 2; throw CODE boom");
    TclSnap_State state;

    Tcl_Preserve(interp);
    Tcl_DeleteInterp(interp);
    state = TclSnap_Capture(interp, status, TCLSNAP_ALL);
    Tcl_Release(interp);

    assert_string_equal(variables_of(state), "::x=1");
    assert_non_null(TclSnap_FindProc(state, "p"));
    assert_text(TclSnap_PackageAt(state, 0)->version, "2");
    assert_contains(Tcl_GetString(TclSnap_Options(state)), "-errorcode CODE");
    TclSnap_Release(state);
}

static void channels_and_c_commands_are_omissions(void **interp)
{
    TclSnap_State state;
    char expected[128];

    Tcl_CreateObjCommand(*interp, "host", host_cmd, NULL, NULL);
    assert_runs(*interp, "set channel [open /dev/null]");
    snprintf(expected, sizeof expected, "::host: a command written in C, %s: an open channel",
             Tcl_GetStringResult(*interp));
    state = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_ALL);

    assert_string_equal(omissions_of(state), expected);
    assert_non_null(TclSnap_FindVariable(state, "channel"));
    TclSnap_Release(state);
}

static void link_to_what_is_gone_is_an_omission(void **unused)
{
    TclSnap_State state =
        definitions_after("namespace eval n {variable v 1}; upvar 0 n::v link; namespace delete n");

    assert_string_equal(omissions_of(state), "::link: a link to a variable that is gone");
    TclSnap_Release(state);
}

static void environment_is_left_out_unless_asked_for(void **interp)
{
    TclSnap_State without;
    TclSnap_State with;

    assert_runs(*interp, "set env(TCLSNAP_TEST) yes");
    without = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_ALL);
    with = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_ENV);

    assert_null(TclSnap_FindVariable(without, "env"));
    assert_text(TclSnap_GetVar(with, "env", "TCLSNAP_TEST"), "yes");
    assert_null(TclSnap_VariableAt(with, 1));
    TclSnap_Release(without);
    TclSnap_Release(with);
}

static void elements_come_in_the_order_of_their_bytes(void **unused)
{
    TclSnap_State state = definitions_after(
        "foreach prefix [list {} item, [string repeat long 100] \\u00e9] {\n"
        "    for {set i 0} {$i < 1000} {incr i} {set a($prefix[expr {$i * 7919 % 1000}]) $i}}");
    const TclSnap_Variable *array = TclSnap_FindVariable(state, "a");

    assert_int_equal(array->element_count, 4000);
    for (size_t i = 1; i < array->element_count; i++) {
        assert_true(strcmp(Tcl_GetString(array->elements[i - 1].key),
                           Tcl_GetString(array->elements[i].key)) < 0);
    }
    assert_text(TclSnap_FindElement(array, "item,919"), "1");
    TclSnap_Release(state);
}

static void interpreters_nested_too_deep_are_omitted(void **unused)
{
    TclSnap_State state = definitions_after(
        "for {set i 0} {$i < 66} {incr i} {interp create -safe [lappend path c]}");
    TclSnap_State deepest = state;

    while (TclSnap_ChildAt(deepest, 0) != NULL) {
        deepest = TclSnap_ChildAt(deepest, 0)->state;
    }
    assert_string_equal(omissions_of(deepest), "c: an interpreter that is nested too deep");
    TclSnap_Release(through_bytes(state));
}

static void *capture_in_thread(void *matched)
{
    for (int i = 0; i < 20; i++) {
        TclSnap_State state = definitions_after("set x [expr {6 * 7}]");

        *(int *)matched += strcmp(Tcl_GetString(TclSnap_GetVar(state, "x", NULL)), "42") == 0;
        TclSnap_Release(state);
    }
    Tcl_FinalizeThread();
    return NULL;
}

static void threads_capture_at_once(void **unused)
{
    pthread_t threads[4];
    int matched[4] = {0};

    for (int i = 0; i < 4; i++) {
        pthread_create(&threads[i], NULL, capture_in_thread, &matched[i]);
    }
    for (int i = 0; i < 4; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(matched[i], 20);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(token_outlives_its_interpreter),
        interp_test(options_are_tcls_and_come_back_as_they_were),
        interp_test(new_interpreter_holds_nothing),
        interp_test(users_unknown_and_math_functions_are_kept),
        interp_test(accessors_reach_every_part),
        interp_test(redefined_commands_and_traces_are_gone_around),
        interp_test(error_in_flight_is_untouched),
        interp_test(values_are_shared_and_keep_their_form),
        interp_test(deleted_interpreter_can_be_captured_while_preserved),
        interp_test(channels_and_c_commands_are_omissions),
        interp_test(link_to_what_is_gone_is_an_omission),
        interp_test(environment_is_left_out_unless_asked_for),
        interp_test(elements_come_in_the_order_of_their_bytes),
        interp_test(interpreters_nested_too_deep_are_omitted),
        interp_test(threads_capture_at_once),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
