/* Files that earlier releases wrote, on either engine, restore on this one. */

#include "states.h"

static const char *const checks[][2] = {
    {"string equal $text \"caf\\u00e9 \\0 [encoding convertfrom utf-8 \\xf0\\x9f\\x98\\x80]\"",
     "1"},
    {"string equal $lone \"half of a pair: \\ud800\"", "1"},
    {"string equal $long [string repeat {piece } 30000]", "1"},
    {"binary encode hex $bytes", "007f80ff"},
    {"lindex $twice 1", "-42 4611686018427387904 1267650600228229401496703205376"},
    {"list [lindex $doubles 0] [lindex $doubles end] [llength $doubles]", "0.125 5.0 40"},
    {"join [list $hex $spaced $pairs] |", "0x10|a  b|k 1  j 2"},
    {"list [dict keys $record] [dict get $record sum]", "{sum {a b}} 20.5"},
    {"list [incr nuts] $stock(nut) [array exists empty]", "4 4 1"},
    {"list [shop price nut 2] [price bolt] [namespace origin price]", "6 4 ::shop::price"},
    {"list [pair second] [backwards {a b}] [package present sample]", "{first second} {b a} 1.2"},
    {"list [trace info variable stock] [info vars shop::*]", "{{write list}} ::shop::declared"},
    {"list [interp issafe kid] [kid eval {set inner}]", "1 7"},
};

static void check_fixture(const char *path)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = TclSnap_ReadFile(path, NULL, NULL);

    assert_non_null(state);
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, 0);
    assert_int_equal(frame->line, 42);
    assert_text(frame->source, "    tclsnap::save $path");
    assert_non_null(TclSnap_FindElement(TclSnap_FindLocal(frame, "local"), "key"));
    assert_text(TclSnap_OmissionAt(state, 0)->reason, "an open channel");

    assert_int_equal(TclSnap_Restore(interp, state, 0, NULL), TCL_OK);
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        assert_gives(interp, checks[i][0], checks[i][1]);
    }
    TclSnap_Release(state);
    Tcl_DeleteInterp(interp);
}

static void version_1_from_the_built_in_engine_restores(void **unused)
{
    check_fixture(FIXTURES "/builtin-1.tclsnap");
}

static void version_1_from_stock_tcl_restores(void **unused)
{
    check_fixture(FIXTURES "/stock-1.tclsnap");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_1_from_the_built_in_engine_restores),
        cmocka_unit_test(version_1_from_stock_tcl_restores),
    };

    Tcl_FindExecutable(NULL);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
