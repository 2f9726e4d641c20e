/* Capturing, encoding, decoding, restoring and capturing again gives the same bytes. */

#include "states.h"

enum { SEEDS = 40 };

/* Defines gen::all, which gives the interpreter a random state. */
static const char generator[] =
    "namespace eval gen {variable pool {}}\n"
    "proc gen::below {n} {expr {int(rand() * $n)}}\n"
    "proc gen::pick {items} {lindex $items [below [llength $items]]}\n"
    "proc gen::text {} {\n"
    "    set text {}\n"
    "    for {set i [below [pick {3 8 60}]]} {$i > 0} {incr i -1} {\n"
    "        append text [pick [list a b 0 1 . { } \\{ \\} \\[ \\\\ \\\" \\$ # ( \\n \\0 "
    "\\u00e9\\\n"
    "                           \\u20ac \\ud800 [encoding convertfrom utf-8 "
    "\\xf0\\x9f\\x98\\x80]]]\n"
    "    }\n"
    "    return $text\n"
    "}\n"
    "proc gen::items {depth} {\n"
    "    lmap _ [lrepeat [expr {2 * [below 4]}] {}] {value [expr {$depth - 1}]}\n"
    "}\n"
    "proc gen::value {{depth 3}} {\n"
    "    variable pool\n"
    "    switch [below [expr {$depth > 0 ? 11 : 8}]] {\n"
    "        0 {set v [text]}\n"
    "        1 {set v [expr {[below 2000] ** [below 9] * [pick {1 -1}]}]}\n"
    "        2 {set v [expr {rand() * 10.0 ** ([below 40] - 20)}]}\n"
    "        3 {set v [format [pick {0x%x %d.50 { %d} %de3}] [below 99]]; expr {$v + 1}}\n"
    "        4 {set v [binary format c* [lmap _ [lrepeat [below 50] {}] {below 256}]]}\n"
    "        5 {set v [text]; catch {llength $v}}\n"
    "        6 {set v \"k  [below 9] j 2\"; dict size $v}\n"
    "        7 {set v [pick $pool]}\n"
    "        8 {set v [dict create {*}[items $depth]]}\n"
    "        9 {set v [items $depth]}\n"
    "        10 {set v [items $depth]; append _ $v .}\n"
    "    }\n"
    "    lappend pool $v\n"
    "    return $v\n"
    "}\n"
    "proc gen::thing {n} {\n"
    "    set space [pick {:: ::a:: ::a::b:: {::c d::}}]\n"
    "    namespace eval $space {}\n"
    "    set name $space[text]$n\n"
    "    switch [below 10] {\n"
    "        0 - 1 - 2 {set $name [value]}\n"
    "        3 {array set $name [items 3]}\n"
    "        4 {set $name [value]; namespace eval :: [list upvar 0 $name link$n]}\n"
    "        5 {namespace eval $space [list variable declared$n]}\n"
    "        6 {proc $name [list x [list y [text]] args] [text]}\n"
    "        7 {proc ${space}p$n {} {}; namespace eval $space [list namespace export p$n]\n"
    "           namespace eval ::importer [list namespace import ${space}p$n]}\n"
    "        8 {interp alias {} alias$n {} list [text]}\n"
    "        9 {interp create kid$n; kid$n eval [list set v [value]]}\n"
    "    }\n"
    "}\n"
    "proc gen::all {seed} {\n"
    "    expr {srand($seed)}\n"
    "    for {set n [below 40]} {$n > 0} {incr n -1} {thing $n}\n"
    "    return [value]\n"
    "}";

static void random_states_survive_the_whole_road(void **unused)
{
    const unsigned parts = TCLSNAP_VARS | TCLSNAP_PROCS;

    for (int seed = 1; seed <= SEEDS; seed++) {
        Tcl_Interp *origin = Tcl_CreateInterp(), *target = Tcl_CreateInterp();
        TclSnap_Error error;

        assert_runs(origin, generator);
        Tcl_SetVar2Ex(origin, "seed", NULL, Tcl_NewIntObj(seed * 7919), 0);
        if (Tcl_EvalEx(origin, "gen::all $seed", -1, 0) != TCL_OK) {
            fail_msg("seed %d: %s", seed, Tcl_GetVar(origin, "errorInfo", 0));
        }
        TclSnap_State first = TclSnap_Capture(origin, TCL_OK, parts);
        Bytes bytes = encode(first, NULL);
        TclSnap_State decoded = decode(bytes);
        if (TclSnap_Restore(target, decoded, 0, &error) != TCL_OK) {
            fail_msg("seed %d: %s", seed, error.message);
        }
        TclSnap_State second = TclSnap_Capture(target, TCL_OK, parts);

        assert_encodes_as(decoded, bytes);
        assert_encodes_as(second, bytes);
        TclSnap_Release(first);
        TclSnap_Release(decoded);
        TclSnap_Release(second);
        Tcl_DeleteInterp(origin);
        Tcl_DeleteInterp(target);
        free(bytes.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_states_survive_the_whole_road)};

    Tcl_FindExecutable(NULL);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
