/* Restoring: what comes back, and what a rollback removes. */

#include "restoring.h"

#include "objects.h"

typedef struct {
    const char *saved;  /* builds the state */
    const char *target; /* runs in the interpreter that it is restored to */
    const char *check, *expected;
} Case;

static const Case merges[] = {
    {"set {[} 1; set {a(b} 2; set {} 3; set {x y} \\{; set :c 4", "",
     "list [set {[}] [set {a(b}] [set {}] [set {x y}] [set :c]", "1 2 3 \\{ 4"},
    {"array set empty {}; set odd() 1; set {odd(a)b)} 2", "",
     "list [array exists empty] [lsort [array names odd]]", "1 {{} a)b}"},
    {"namespace eval n {variable bare}", "", "list [info vars n::*] [info exists n::bare]",
     "::n::bare 0"},
    {"set a 1; upvar 0 a b", "", "set b 2; set a", "2"},
    {"set a(k) 1; upvar 0 a(k) b a(later) c", "", "set b 2; set c 3; lsort [array get a]",
     "2 3 k later"},
    {"upvar 0 unborn b", "", "set b 2; set unborn", "2"},
    {"set a 1; upvar 0 a b", "set b 5; upvar 0 b a", "set b 2; list $a $b", "2 2"},
    {"set x 1; set a(new) 2; set s 3; set t(k) 4", "set y 0; set a(old) 0; set s(k) 0; set t 0",
     "list $x $y [array get a] $s $t(k)", "1 0 {new 2} 3 4"},
    {"set a(k) new", "set a(k) old; upvar 0 a(k) link", "set link", "new"},
    {"set a(k) 1", "array set a {x 1 y 2}; set s [array startsearch a]",
     "catch {array nextelement a $s}", "1"},
    {"set argv saved; set argc 1; set auto_path saved; set tcl_platform(os) saved",
     "set argv mine; set auto_path mine",
     "list $argv $argc $auto_path [string equal $tcl_platform(os) saved]", "mine 1 mine 0"},
    {"proc p {a {b {x y}} args} {list $a $b $args}; proc :q {} {list q}", "proc p {} {}",
     "list [p 1] [:q]", "{1 {x y} {}} q"},
    {"namespace eval a {proc f {} {list 1}; namespace export f}; namespace eval b {namespace "
     "import ::a::f}",
     "", "proc a::f {} {list 2}; list [b::f] [namespace origin b::f]", "2 ::a::f"},
    {"namespace eval z {proc f {} {list z}; namespace export *}; namespace eval y {namespace "
     "import ::z::f; namespace export *}\n"
     "namespace import y::f; rename f g; namespace eval z {namespace export -clear}",
     "proc g {} {}; proc auto_import args {error ran}",
     "set r [g]; rename y::f {}; list $r [info commands g]", "z {}"},
    {"namespace eval a {proc f {} {list f}}; namespace eval b {namespace path {::a ::tcl::mathop}; "
     "namespace unknown {list u}}",
     "", "namespace eval b {list [f] [+ 1 2] [nothing 1]}", "f 3 {u nothing 1}"},
    {"namespace eval e {proc go {p x} {list $p $x}; namespace ensemble create -map {run go} "
     "-parameters p -prefixes 0}",
     "", "list [e 1 run 2] [catch {e 1 ru 2}]", "{1 2} 1"},
    {"proc tcl::dict::twice d {list $d $d}; set map [namespace ensemble configure dict -map]\n"
     "namespace ensemble configure dict -map [dict replace $map twice ::tcl::dict::twice size "
     "::list]; unset map",
     "", "list [dict twice a] [dict size b] [dict get {k v} k]", "{a a} b v"},
    {"interp alias {} pair {} list a", "", "list [pair b] [interp alias {} pair]",
     "{a b} {list a}"},
    {"proc p {} {list p}; interp hide {} p; proc p {} {list visible}; interp hide {} pwd", "",
     "list [interp invokehidden {} p] [p] [info commands pwd]", "p visible {}"},
    {"rename lsort real_sort; proc lsort l {real_sort -decreasing $l}; rename string str", "",
     "list [lsort {a b}] [str length abc]", "{b a} 3"},
    {"proc p {} {}; set x 1",
     "foreach c {namespace trace interp package rename proc} {proc $c args {error ran}}",
     "p; set x", "1"},
    {"package provide thing 1.5", "package provide thing 2.0", "package require thing", "1.5"},
    {"interp create a; interp create -safe {a b}; interp create c; {c} eval {set v 3}\n"
     "interp alias {a b} peek c set v; proc up {} {list parent}; a alias up up",
     "", "list [interp eval {a b} peek] [a eval up] [interp issafe {a b}] [interp issafe a]",
     "3 parent 1 0"},
    {"interp create -safe s; interp hide s set", "",
     "list [s eval {info commands set}] [interp invokehidden s set x 1]", "{} 1"},
    {"set x 1; set a(k) 1; proc p {} {}; proc log args {lappend ::log [lindex $args 0]}\n"
     "trace add variable x write {log old}; trace add variable x write {log new}\n"
     "trace add variable a(k) read {log element}; trace add execution p enter {log call}; trace "
     "add command p delete {log gone}",
     "set log {}", "set x 2; set a(k); p; rename p {}; set log", "new old element call gone"},
    {"set x 1; set a 1; proc p {} {list new}",
     "set log {}; set x 0; set a(k) 0; proc p {} {}; proc log args {lappend ::log $args}\n"
     "trace add variable x {read write unset} log; trace add variable a(k) unset log; trace add "
     "command p delete log",
     "set before $log; set x 2; list $before $log", "{} {{x {} write}}"},
};

/* The state is captured, `target` runs in the same interpreter, and the state is rolled back to. */
static const Case rollbacks[] = {
    {"set x 1; set a(k) 1", "incr x; set a(j) 2; set y 1; array set b {}; upvar 0 x link",
     "list $x [array get a] [info exists y] [array exists b] [info exists link]", "1 {k 1} 0 0 0"},
    {"proc p {} {list old}; proc q {} {list q}",
     "proc p {} {list new}; rename q r; interp alias {} s {} list",
     "list [p] [q] [info commands {[rs]}]", "old q {}"},
    {"namespace eval kept {namespace export a}",
     "namespace eval kept {namespace export b; namespace path ::tcl; namespace eval inner "
     "{variable v 1}}; namespace eval made {namespace ensemble create}",
     "list [namespace children kept] [namespace exists made] [namespace eval kept {list [namespace "
     "export] [namespace path]}]",
     "{} 0 {a {}}"},
    {"namespace eval a {proc f {} {list f}; namespace export f}; namespace import a::f",
     "namespace delete a", "f", "f"},
    {"namespace eval a {proc f {} {list f}; namespace export f}; namespace import a::f",
     "interp alias {} a::f {} list g", "f", "f"},
    {"",
     "rename lsort old_sort; proc lsort args {}; interp hide {} pwd; proc h {} {}; interp hide {} "
     "h",
     "list [lsort {b a}] [info commands old_sort] [interp hidden]", "{a b} {} {}"},
    {"rename lsort one", "rename one two", "list [one {b a}] [info commands two]", "{a b} {}"},
    {"package ifneeded p 1 {package provide p 1; set loaded 1}", "package require p",
     "list [package provide p] [info exists loaded] [package require p] $loaded", "{} 0 1 1"},
    {"interp create kept; kept eval {set x 1}", "kept eval {set x 2; set y 3}; interp create made",
     "list [interp slaves] [kept eval {list $x [info exists y]}]", "kept {1 0}"},
    {"interp create -safe s", "interp delete s; interp create s", "interp issafe s", "1"},
    {"set x 1; set log {}",
     "set y 1; foreach v {x y} {trace add variable $v {write unset} {lappend ::log}}",
     "set x 2; set y 2; set log", ""},
    {"", "set argv mine; set env(TCLSNAP_TEST) 1",
     "list $argv $env(TCLSNAP_TEST) [info exists tcl_platform(os)]", "mine 1 1"},
};

static void everything_comes_back(void **unused)
{
    for (size_t i = 0; i < 2 * COUNT_OF(merges); i++) {
        const Case *test = &merges[i / 2];
        TclSnap_State state = definitions_after(test->saved);
        Tcl_Interp *interp = Tcl_CreateInterp();

        assert_runs(interp, test->target);
        restore_and_release(interp, i % 2 == 0 ? state : through_bytes(state), 0);
        assert_gives(interp, test->check, test->expected);
        Tcl_DeleteInterp(interp);
    }
}

static void rollback_undoes_what_was_done_since(void **unused)
{
    for (size_t i = 0; i < COUNT_OF(rollbacks); i++) {
        Tcl_Interp *interp = Tcl_CreateInterp();
        TclSnap_State state;

        assert_runs(interp, rollbacks[i].saved);
        state = definitions_of(interp);
        assert_runs(interp, rollbacks[i].target);
        restore_and_release(interp, state, TCLSNAP_EXACT);
        assert_gives(interp, rollbacks[i].check, rollbacks[i].expected);
        Tcl_DeleteInterp(interp);
    }
}

/* One interpreter is taken from each state to each other. */
static void rollback_reaches_any_state_from_any_other(void **interp)
{
    enum { COUNT = COUNT_OF(merges) };
    TclSnap_State states[COUNT];

    assert_runs(*interp, "set argv saved; set argc 1");
    for (size_t i = 0; i < COUNT; i++) {
        Tcl_Interp *source = Tcl_CreateInterp();

        assert_runs(source, "set argv saved; set argc 1");
        assert_runs(source, merges[i].saved);
        states[i] = definitions_of(source);
        Tcl_DeleteInterp(source);
    }
    for (size_t i = 0; i < 2 * COUNT * COUNT; i++) {
        TclSnap_State state = states[i % 2 == 0 ? i / 2 / COUNT : i / 2 % COUNT];

        restore_and_release(*interp, TclSnap_Retain(state), TCLSNAP_EXACT);
        assert_holds(*interp, TclSnap_Retain(state));
    }
    for (size_t i = 0; i < COUNT; i++) {
        TclSnap_Release(states[i]);
    }
}

static void rollback_touches_only_the_parts_that_were_captured(void **interp)
{
    TclSnap_State variables = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_VARS);
    TclSnap_State procedures = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_PROCS);

    assert_runs(*interp, "set x 1; proc p {} {}");
    restore_and_release(*interp, variables, TCLSNAP_EXACT);
    assert_gives(*interp, "list [info exists x] [info procs p] [set x 2]", "0 p 2");
    restore_and_release(*interp, procedures, TCLSNAP_EXACT);
    assert_gives(*interp, "list $x [info procs p]", "2 {}");
}

static void rollback_spares_c_commands_and_what_was_excluded(void **interp)
{
    TclSnap_State whole;

    assert_runs(*interp, "set cache 1; set other 1");
    whole = definitions_of(*interp);
    Tcl_CreateObjCommand(*interp, "::deep::inside::host", host_cmd, NULL, NULL);
    assert_runs(*interp, "set cache 2; set other 2; namespace eval n {variable cache 2}");
    restore_and_release(*interp, TclSnap_Exclude(whole, (const char *[]){"cache", NULL}),
                        TCLSNAP_EXACT);

    assert_gives(*interp, "list $cache $other [deep::inside::host]", "2 1 host");
    TclSnap_Release(whole);
}

static void rollback_brings_back_the_librarys_unknown(void **interp)
{
    TclSnap_State state;

    assert_int_equal(Tcl_Init(*interp), TCL_OK);
    state = definitions_of(*interp);
    assert_runs(*interp, "rename unknown old; proc unknown args {list mine}");
    restore_and_release(*interp, state, TCLSNAP_EXACT);

    assert_gives(*interp, "set auto_index(late) {proc late {} {list loaded}}; late", "loaded");
}

static void environment_is_restored_to_the_process(void **interp)
{
    TclSnap_State state;

    assert_runs(*interp, "set env(TCLSNAP_KEPT) old");
    state = through_bytes(TclSnap_Capture(*interp, TCL_OK, TCLSNAP_ENV));
    assert_runs(*interp, "set env(TCLSNAP_KEPT) new; set env(TCLSNAP_MADE) 1");
    restore_and_release(*interp, state, TCLSNAP_EXACT);

    assert_string_equal(getenv("TCLSNAP_KEPT"), "old");
    assert_null(getenv("TCLSNAP_MADE"));
}

static void missing_c_commands_are_reported(void **interp)
{
    Tcl_Interp *source = Tcl_CreateInterp();
    TclSnap_State state;
    TclSnap_Error error;
    Tcl_Obj *missing;

    Tcl_CreateObjCommand(source, "::n::lacking", host_cmd, NULL, NULL);
    Tcl_CreateObjCommand(source, "present", host_cmd, NULL, NULL);
    Tcl_CreateObjCommand(*interp, "present", host_cmd, NULL, NULL);
    assert_runs(source, "set x 1; namespace eval n {namespace export *}; namespace import n::*\n"
                        "trace add execution n::lacking enter list");
    Tcl_CreateObjCommand(Tcl_CreateChild(source, "kid", 1), "toy", host_cmd, NULL, NULL);
    state = through_bytes(definitions_of(source));
    Tcl_DeleteInterp(source);

    missing = object_hold(TclSnap_MissingCommands(*interp, state));
    assert_text(missing, "::n::lacking");
    assert_int_equal(TclSnap_Restore(*interp, state, 0, &error), TCL_OK);
    assert_int_equal(error.code, TCLSNAP_MISSING_COMMANDS);
    assert_contains(error.message, ": ::n::lacking ::lacking {kid ::toy}");
    assert_global(*interp, "x", "1");
    object_drop(missing);
    TclSnap_Release(state);
}

static void child_alone_cannot_reach_its_parent(void **interp)
{
    TclSnap_State state = definitions_after("interp create kid; kid alias up list");
    Tcl_Interp *child = Tcl_CreateChild(*interp, "kid", 1);
    TclSnap_Error error;

    assert_int_equal(TclSnap_Restore(child, TclSnap_ChildAt(state, 0)->state, 0, &error), TCL_OK);
    assert_int_equal(error.code, TCLSNAP_MISSING_COMMANDS);
    assert_gives(child, "info commands up", "");
    TclSnap_Release(state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(everything_comes_back),
        interp_test(rollback_undoes_what_was_done_since),
        interp_test(rollback_reaches_any_state_from_any_other),
        interp_test(rollback_touches_only_the_parts_that_were_captured),
        interp_test(rollback_spares_c_commands_and_what_was_excluded),
        interp_test(rollback_brings_back_the_librarys_unknown),
        interp_test(environment_is_restored_to_the_process),
        interp_test(missing_c_commands_are_reported),
        interp_test(child_alone_cannot_reach_its_parent),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
