/* A script that uses up the memory gets an error, and its interpreter stays whole. */

#include "interps.h"
#include "scarce.h"

#include <tclsnap.h>

#define TEXT "set s [string repeat x 12000000]; "
#define PAIRS "for {} {[incr i] < 100000} {} {lappend s $i x}; "

/* Each would go on for ever. What it leaves in `s` is the same as before the loop. */
static const char *const greedy_scripts[] = {
    "while 1 {lappend l \"item [incr i]\"}",
    "while 1 {catch {set l [list [lappend l] [incr i]]}}",
    "while 1 {dict set l a [incr i] x}",
    "while 1 {dict lappend l [incr i] x}",
    "while 1 {set l([incr i]) x}",
    "while 1 {lappend l [expr {2**1000 + [incr i]}]}",
    TEXT "while 1 {set t $s; append t y; lappend l $t}",
    TEXT "while 1 {lappend l $s; set s [string range $s 1 end]y}",
    TEXT "while 1 {lappend l [string trim \"$s \"]}",
    TEXT "while 1 {lappend l [binary format a* $s.]}",
    TEXT "while 1 {set t \"$s y\"; llength $t; lappend l $t}",
    TEXT "split $s x",
    TEXT "regexp -all -inline . $s",
    "llength [string repeat {a } 5000000]",
    "binary scan [binary format x4000000] s* l",
    "file split [string repeat a/ 5000000]",
    "list {*}[lrepeat 4000000 a]",
    PAIRS "while 1 {array set a[incr j] $s}",
    PAIRS "dict size $s; while 1 {set t $s; dict unset t 1; lappend l $t}",
    PAIRS "while 1 {lappend l [dict filter $s key *]}",
};

static int run_out(const void *script)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    leave_megabytes(strstr(script, "set s") != NULL ? 60 : 24);
    assert_int_equal(Tcl_Eval(interp, script), TCL_ERROR);
    assert_string_equal(option_of(interp, TCL_ERROR, "-errorcode"), "TCL MEMORY");
    assert_null(strstr(Tcl_GetStringResult(interp), "exceeds"));
    if (strncmp(script, TEXT, strlen(TEXT)) == 0) {
        assert_script(interp, "string length $s", TCL_OK, "12000000");
    }
    assert_script(interp, "unset -nocomplain l; list usable", TCL_OK, "usable");
    return 0;
}

static void greedy_script_gets_an_error(void **unused)
{
    for (size_t i = 0; i < sizeof greedy_scripts / sizeof *greedy_scripts; i++) {
        if (status_of_child(run_out, greedy_scripts[i]) != 0) {
            fail_msg("%s", greedy_scripts[i]);
        }
    }
}

static int run_out_again_and_again(const void *script)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    leave_megabytes(10);
    for (int round = 0; round < 12; round++) {
        assert_script(interp, script, TCL_ERROR, "out of memory");
        assert_script(interp, "unset l", TCL_OK, "");
    }
    return 0;
}

static void reserve_comes_back_when_memory_is_freed(void **unused)
{
    assert_int_equal(
        status_of_child(run_out_again_and_again, "set l {}; while 1 {set l [list $l [incr i]]}"),
        0);
}

static int fill_a_dict(const void *unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    leave_megabytes(16);
    assert_script(interp, "while 1 {dict set d [incr i] x}", TCL_ERROR, "out of memory");
    assert_script(interp, "expr {$i - [dict size $d] <= 1 && [dict exists $d [incr i -1]]}", TCL_OK,
                  "1");
    return 0;
}

static void dict_that_cannot_grow_keeps_its_entries(void **unused)
{
    assert_int_equal(status_of_child(fill_a_dict, NULL), 0);
}

static void check_postmortem(void *called, TclSnap_State state)
{
    const TclSnap_Omission *omission = TclSnap_OmissionAt(state, 0);
    unsigned char *bytes;
    size_t size;

    assert_string_equal(Tcl_GetString(TclSnap_GetVar(state, "small", NULL)), "kept");
    assert_non_null(TclSnap_FindLocal(TclSnap_FrameAt(state, 0), "i"));
    assert_non_null(strstr(Tcl_GetString(omission->name), "large"));
    assert_non_null(strstr(Tcl_GetString(omission->reason), "elements, left out because memory"));
    assert_int_equal(TclSnap_Encode(TclSnap_HideSecrets(state), NULL, &bytes, &size, NULL), TCL_OK);
    free(bytes);
    *(bool *)called = true;
}

static int die_of_greed(const void *step)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    bool called = false;

    TclSnap_Watch(interp, TCLSNAP_ALL, check_postmortem, &called);
    leave_megabytes(16);
    Tcl_VarEval(interp, "set small kept; proc p {} {while 1 {", step, "}}; p", NULL);
    Tcl_DeleteInterp(interp);
    return !called;
}

static void postmortem_names_what_filled_the_memory(void **unused)
{
    assert_int_equal(status_of_child(die_of_greed, "set ::large([incr i]) x"), 0);
    assert_int_equal(status_of_child(die_of_greed, "set large([incr i]) x"), 0);
    assert_int_equal(status_of_child(die_of_greed, "lappend ::large [list [incr i]]"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(greedy_script_gets_an_error),
        cmocka_unit_test(reserve_comes_back_when_memory_is_freed),
        cmocka_unit_test(dict_that_cannot_grow_keeps_its_entries),
        cmocka_unit_test(postmortem_names_what_filled_the_memory),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
