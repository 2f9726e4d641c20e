/* Large variables behind a link, which a watched error borrows instead of copying. */

#include "interps.h"

#include <tclsnap.h>

static const char definitions[] =
    "proc fail {name} {upvar 1 $name linked; error boom}\n"
    "proc fill {name} {upvar 1 $name a; for {set i 0} {$i < 100} {incr i} {set a($i) $i}}\n";

static void ignore(void *unused, TclSnap_State state)
{
}

static int create_watched(void **state)
{
    create_interp(state);
    TclSnap_Watch(*state, TCLSNAP_ALL, ignore, NULL);
    return Tcl_Eval(*state, definitions);
}

/* How many elements or items the innermost frame's `linked` has; -1 if it is not there. */
static int size_in_post_mortem(Tcl_Interp *interp, const char *script)
{
    TclSnap_State state = TclSnap_Capture(interp, Tcl_Eval(interp, script), TCLSNAP_STACK);
    const TclSnap_Variable *local = TclSnap_FindLocal(TclSnap_FrameAt(state, 0), "linked");
    int size = local ? (int)local->element_count : -1;

    assert_text(TclSnap_Result(state), "boom");
    if (local && local->value) {
        Tcl_ListObjLength(NULL, local->value, &size);
    }
    TclSnap_Release(state);
    return size;
}

static void large_variables_are_shown_wherever_they_live(void **state)
{
    static const char *const scripts[] = {
        "fill whole; fail whole",
        "set items [lrepeat 100 x]; fail items",
        "apply {{} {set slot [lrepeat 100 x]; fail slot}}",
        "apply {{} {fill no_slot; fail no_slot}}",
        "apply {{} {set e(1) [lrepeat 100 x]; fail e(1)}}",
        ("set kept [apply {{} {fill a; catch {fail a}; catch {fail a} m options; set options}}]\n"
         "apply {{} {return -options $::kept boom}}"),
    };

    for (size_t index = 0; index < COUNT_OF(scripts); index++) {
        assert_int_equal(size_in_post_mortem(*state, scripts[index]), 100);
    }
}

static void a_variable_that_is_unset_on_the_way_out_is_left_out(void **state)
{
    assert_int_equal(size_in_post_mortem(*state, "fill a; try {fail a} finally {unset a}"), -1);
}

static void a_caught_error_leaves_a_large_list_unshared(void **state)
{
    assert_script(*state, "set items [lrepeat 100 x]; catch {fail items}", TCL_OK, "1");
    assert_false(Tcl_IsShared(Tcl_GetVar2Ex(*state, "items", NULL, 0)));
}

static void an_error_does_not_keep_the_one_before_it(void **state)
{
    Tcl_Obj *argument = Tcl_SetVar2Ex(*state, "first", NULL, Tcl_NewStringObj("argument", -1), 0);

    Tcl_Eval(*state, "proc p x {global errorInfo; error boom}; catch {p $first}; catch {p next}");
    assert_false(Tcl_IsShared(argument));
}

#define watched_test(test) cmocka_unit_test_setup_teardown(test, create_watched, delete_interp)

int main(void)
{
    const struct CMUnitTest tests[] = {
        watched_test(large_variables_are_shown_wherever_they_live),
        watched_test(a_variable_that_is_unset_on_the_way_out_is_left_out),
        watched_test(a_caught_error_leaves_a_large_list_unshared),
        watched_test(an_error_does_not_keep_the_one_before_it),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
