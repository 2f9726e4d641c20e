/* Differences between states, and the equality of values under them. */

#include "states.h"
#include "summaries.h"

#include "contents.h"
#include "diff.h"

static void add_side(Tcl_DString *summary, const char *before, Tcl_Obj *value)
{
    if (value != NULL) {
        add_text(summary, before, value);
    }
}

static void add_difference(void *summary, const Difference *difference)
{
    Tcl_DStringAppend(summary, Tcl_DStringLength((Tcl_DString *)summary) > 0 ? "; " : "", -1);
    Tcl_DStringAppend(summary, &"+-~"[difference->change], 1);
    add_text(summary, "", difference->interp);
    Tcl_DStringAppend(summary, "/", 1);
    Tcl_DStringAppend(summary, difference->what, -1);
    add_text(summary, " ", difference->name);
    add_side(summary, " at ", difference->element);
    add_side(summary, " keys ", *Tcl_GetString(difference->keys) ? difference->keys : NULL);
    Tcl_DStringAppend(summary, difference->field != NULL ? "." : "", -1);
    Tcl_DStringAppend(summary, difference->field != NULL ? difference->field : "", -1);
    add_side(summary, " <", difference->before);
    add_side(summary, " >", difference->after);
}

static void differences_are_as_small_as_they_can_be(void **unused)
{
    static const struct {
        const char *before, *after, *differences;
    } cases[] = {
        {"set x [expr {1 + 1}]; set l [list a {b c}]", "set x 2; set l {a {b c}}", ""},
        {"set x 1; set y 2", "set y 3; set z 4",
         "-/variable ::x <1; ~/variable ::y <2 >3; +/variable ::z >4"},
        {"set x [expr {16}]", "set x 0x10; incr x 0; set x 0x10", "~/variable ::x <16 >0x10"},
        {"array set a {i 1 j 2}", "array set a {j 3 k 4}",
         "-/variable ::a at i <1; ~/variable ::a at j <2 >3; +/variable ::a at k >4"},
        {"set a(k) 1", "set a 1", "-/variable ::a <k 1; +/variable ::a >1"},
        {"set d {u {n 1 m 2} gone 0}", "dict set d u n 1; dict set d u m 3; dict set d new 4",
         "~/variable ::d keys u m <2 >3; -/variable ::d keys gone <0; +/variable ::d keys new >4"},
        {"set d [dict create a 1 b 2]", "set d [dict create b 2 a 1]",
         "~/variable ::d <a 1 b 2 >b 2 a 1"},
        {"set d [dict create a 1]", "set d [list odd]", "~/variable ::d <a 1 >odd"},
        {"set a(k) 1; upvar 0 a l", "set a(k) 1; upvar 0 a(k) l",
         "~/variable ::l.link <::a >::a(k)"},
        {"", "variable v", "+/variable ::v.declared >"},
        {"proc p {} {old}; proc q {} {}", "proc p {} {new}",
         "~/procedure ::p.body <old >new; -/procedure ::q <args {} body {}"},
        {"interp create a; interp create b; b eval {set x 1}", "interp create b; b eval {set x 2}",
         "-/interpreter a <trusted; ~b/variable ::x <1 >2"},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        TclSnap_State before = definitions_after(cases[i].before);
        TclSnap_State after = definitions_after(cases[i].after);
        Tcl_DString *summary = new_summary();

        diff_states(before, after, add_difference, summary);
        assert_string_equal(Tcl_DStringValue(summary), cases[i].differences);
        TclSnap_Release(before);
        TclSnap_Release(after);
    }
}

static void outcomes_and_frames_are_compared(void **unused)
{
    TclSnap_State before = postmortem_of("proc p {x} {error $x}; p 1");
    TclSnap_State after = postmortem_of("proc p {x} {if {$x < 3} {p 3}; error $x}; p 2");
    Tcl_DString *summary = new_summary();

    diff_states(before, after, add_difference, summary);
    assert_non_null(strstr(Tcl_DStringValue(summary), "~/outcome result <1 >3; "));
    assert_non_null(strstr(Tcl_DStringValue(summary),
                           "~/frame 1.command <p 1 >p 2; ~/local x <1 >2; +/frame 2 >p 3"));
    TclSnap_Release(before);
    TclSnap_Release(after);
}

static void ignore_difference(void *unused, const Difference *difference)
{
}

static size_t count_differences(const char *first, const char *second)
{
    TclSnap_State before = definitions_after(first);
    TclSnap_State after = definitions_after(second);
    size_t count = diff_states(before, after, ignore_difference, NULL);

    TclSnap_Release(before);
    TclSnap_Release(after);
    return count;
}

#define DOUBLING_DICT "for {set i 0} {$i < 60} {incr i} {set d [dict create l $d r $d]}"
#define DEEP "for {set i 0} {$i < 100000} {incr i} {set d [list $d 1]}"

static void huge_strings_are_never_built(void **unused)
{
    assert_int_equal(count_differences(DOUBLING, DOUBLING), 0);
    assert_int_equal(count_differences(DOUBLING, DOUBLING "lset huge 1 0 1 x; list"), 1);
    assert_int_equal(count_differences(DOUBLING, "set i 60; set huge {{a b} c}"), 1);
    assert_int_equal(count_differences(DOUBLING, "set i 60; set huge [dict create a b]"), 1);
    assert_in_range(count_differences("set d a;" DOUBLING_DICT, "set d b;" DOUBLING_DICT), 1, 100);
    assert_int_equal(count_differences("set d a;" DEEP, "set d b;" DEEP), 1);
}

static void values_are_equal_when_their_strings_are(void **interp)
{
    static const char *const makers[] = {
        "list",
        "format { }",
        "list {}",
        "format {{}}",
        "list a b",
        "dict create a b",
        "format {a b}",
        "format {a  b}",
        "list [list a] b",
        "list [expr {1}] [expr {2.0}]",
        "format {1 2.0}",
        "list #a",
        "format #a",
        "format \\{",
        "binary format a3 {a b}",
        "list [binary format a1 a] b",
        "set l [format { a b}]; llength $l; set l",
    };
    enum { COUNT = COUNT_OF(makers) };

    for (size_t i = 0; i < COUNT * COUNT; i++) {
        Tcl_Obj *pair[2];
        bool equal;

        for (size_t side = 0; side < 2; side++) {
            assert_runs(*interp, makers[side == 0 ? i / COUNT : i % COUNT]);
            pair[side] = Tcl_GetObjResult(*interp);
            Tcl_IncrRefCount(pair[side]);
        }
        equal = contents_equal(pair[0], pair[1]);
        assert_int_equal(equal, strcmp(Tcl_GetString(pair[0]), Tcl_GetString(pair[1])) == 0);
        Tcl_DecrRefCount(pair[0]);
        Tcl_DecrRefCount(pair[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(differences_are_as_small_as_they_can_be),
        interp_test(outcomes_and_frames_are_compared),
        interp_test(huge_strings_are_never_built),
        interp_test(values_are_equal_when_their_strings_are),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
