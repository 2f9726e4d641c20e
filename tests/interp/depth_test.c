/* Scripts that nest or recurse absurdly get an error, on a large C stack and on a small one. */

#include "apart.h"
#include "interps.h"

typedef struct Case {
    const char *script;
    int status;
    const char *start_of_result;
} Case;

static const Case cases[] = {
    {"eval [string repeat {[} 200000]list[string repeat {]} 200000]", TCL_ERROR, "too many nested"},
    {"set a(1) 1; eval list [string repeat {$a(} 200000]1[string repeat ) 200000]", TCL_ERROR,
     "too many nested"},
    {"expr [string repeat ( 200000]1[string repeat ) 200000]", TCL_OK, "1"},
    {"expr [string repeat - 200000]1", TCL_ERROR, "too many nested"},
    {"eval [string repeat \"eval \\{\" 2000][string repeat \\} 2000]", TCL_ERROR,
     "too many nested"},
    {"eval [string repeat \"if 1 \\{\" 5000][string repeat \\} 5000]", TCL_ERROR,
     "too many nested"},
    {"eval [string repeat \"try \\{\" 3000][string repeat \"\\} finally {}\" 3000]", TCL_ERROR,
     "too many nested"},
    {"eval [string repeat \"switch a \\{a \\{\" 3000][string repeat \\}\\} 3000]", TCL_ERROR,
     "too many nested"},
    {"catch {subst [string repeat {[} 3000]}; set errorCode", TCL_OK, "TCL LIMIT STACK"},
    {"catch {expr [string repeat {[} 3000]}; set errorCode", TCL_OK, "TCL LIMIT STACK"},
    {"catch [string repeat {[} 3000]; set errorCode", TCL_OK, "TCL LIMIT STACK"},
    /* What was first compiled at the end of the stack works afterwards. */
    {"interp recursionlimit {} 100000000; proc leaf {} {subst {[list [list [list sound]]]}}\n"
     "proc p {} {if {[catch {eval p}]} leaf}; catch p; leaf",
     TCL_OK, "sound"},
    {"interp recursionlimit {} 100000000; proc p {} {eval p}; p", TCL_ERROR, "too many nested"},
    {"interp recursionlimit {} 100000000; interp alias {} q {} p; proc p {} q; p", TCL_ERROR,
     "too many nested"},
    {"set l [lrepeat 100000 a]; eval list [string repeat {{*}$l } 50000]", TCL_ERROR,
     "result exceeds max size"},
    {"set deep [string repeat {(?=a|} 110]b[string repeat ) 110]; regexp -about $deep\n"
     "proc p {} {if {[catch {eval p}]} {catch {regexp $::deep ab}}}\n"
     "interp recursionlimit {} 100000000; p; list survived",
     TCL_OK, "survived"},
    {"proc f earlier {error x}; set o {}; time {catch {f $o} m o} 20000; list a$o", TCL_ERROR,
     "result exceeds max size"},
    {"interp recursionlimit {} 300000\n"
     "proc p n {if {$n} {try {p [incr n -1]} finally {}} else {error bottom}}; p 200000",
     TCL_ERROR, "bottom"},
};

static void *count_failures(void *failures)
{
    for (const Case *test = cases; test < cases + COUNT_OF(cases); test++) {
        Tcl_Interp *interp = Tcl_CreateInterp();
        int status = Tcl_Eval(interp, test->script);
        const char *result = Tcl_GetStringResult(interp);

        if (status != test->status ||
            strncmp(result, test->start_of_result, strlen(test->start_of_result)) != 0) {
            print_error("%s gave %d: %.200s\n", test->script, status, result);
            ++*(int *)failures;
        }
        Tcl_DeleteInterp(interp);
    }
    return NULL;
}

static void assert_cases_on_stack(size_t size)
{
    int failures = 0;

    run_on_stack(size, count_failures, &failures);
    assert_int_equal(failures, 0);
}

static void absurd_depth_does_no_harm_on_an_ordinary_stack(void **unused)
{
    assert_cases_on_stack((size_t)8 * 1024 * 1024);
}

static void absurd_depth_does_no_harm_on_a_small_stack(void **unused)
{
    assert_cases_on_stack((size_t)256 * 1024);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(absurd_depth_does_no_harm_on_an_ordinary_stack),
        cmocka_unit_test(absurd_depth_does_no_harm_on_a_small_stack),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
