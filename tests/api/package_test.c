/* Packages, child interpreters, aliases and limits from C. */

#include "interps.h"

static void provided_package_hands_over_its_data(void **state)
{
    static const int table = 0;
    Tcl_Interp *interp = *state;
    const void *data = NULL;

    assert_int_equal(Tcl_PkgProvideEx(interp, "a", "1.2", &table), TCL_OK);
    assert_string_equal(Tcl_PkgRequireEx(interp, "a", "1", 0, (void *)&data), "1.2");
    assert_ptr_equal(data, &table);
    data = NULL;
    assert_string_equal(Tcl_PkgPresentEx(interp, "a", "1.2", 1, (void *)&data), "1.2");
    assert_ptr_equal(data, &table);
    assert_int_equal(Tcl_PkgProvide(interp, "a", "2"), TCL_ERROR);
    assert_null(Tcl_PkgRequire(interp, "a", "1", 1));
    assert_result(interp, "version conflict for package \"a\": have 1.2, need exactly 1");
}

static void requiring_loads_and_asking_does_not(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Obj *requirement = Tcl_NewStringObj("1-", -1);

    assert_gives(interp, "package ifneeded a 3 {package provide a 3}", "");
    assert_null(Tcl_PkgPresent(interp, "a", "3", 0));
    assert_result(interp, "package a 3 is not present");
    assert_string_equal(Tcl_PkgRequire(interp, "a", NULL, 0), "3");
    Tcl_IncrRefCount(requirement);
    assert_int_equal(Tcl_PkgRequireProc(interp, "a", 1, &requirement, NULL), TCL_OK);
    assert_result(interp, "3");
    Tcl_DecrRefCount(requirement);
}

static void initialised_interpreter_finds_installed_packages(void **state)
{
    assert_int_equal(Tcl_Init(*state), TCL_OK);
    assert_non_null(Tcl_PkgRequire(*state, "msgcat", "1.6", 0));
}

static void stubs_check_the_version(void **state)
{
    assert_non_null(Tcl_InitStubs(*state, "8.5", 0));
    assert_non_null(Tcl_InitStubs(*state, "8.6", 1));
    assert_null(Tcl_InitStubs(*state, "9.0", 0));
}

static void children_are_found_by_path(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Interp *child = Tcl_CreateChild(interp, "a", 1);
    Tcl_Interp *grandchild = Tcl_CreateSlave(interp, "a b", 0);

    assert_ptr_equal(Tcl_GetChild(interp, "a b"), grandchild);
    assert_ptr_equal(Tcl_GetParent(grandchild), child);
    assert_null(Tcl_GetMaster(interp));
    assert_null(Tcl_GetSlave(interp, "b"));
    assert_null(Tcl_CreateChild(interp, "a", 1));
    assert_true(Tcl_IsSafe(grandchild));
    assert_false(Tcl_IsSafe(interp));
    assert_int_equal(Tcl_GetInterpPath(interp, grandchild), TCL_OK);
    assert_result(interp, "a b");
    assert_int_equal(Tcl_GetInterpPath(grandchild, interp), TCL_ERROR);
}

static void deleted_child_leaves_its_parent(void **state)
{
    Tcl_DeleteInterp(Tcl_CreateChild(*state, "a", 1));
    assert_gives(*state, "list [interp children] [info commands a]", "{} {}");
}

static void preserved_child_outlives_its_parent(void **unused)
{
    Tcl_Interp *parent = Tcl_CreateInterp();
    Tcl_Interp *child = Tcl_CreateChild(parent, "a", 1);

    assert_gives(parent, "a alias up list; a eval {set x 1}", "1");
    Tcl_Preserve(child);
    Tcl_DeleteInterp(parent);
    assert_true(Tcl_InterpDeleted(child));
    assert_string_equal(Tcl_GetVar(child, "x", TCL_GLOBAL_ONLY), "1");
    Tcl_Release(child);
}

static void used_interpreter_can_be_made_safe(void **state)
{
    Tcl_Interp *interp = *state;

    /* Held for good, or libtcl would close them when it takes them away. */
    static Tcl_Channel held[2];

    Tcl_RegisterChannel(NULL, held[0] = Tcl_GetStdChannel(TCL_STDOUT));
    Tcl_RegisterChannel(NULL, held[1] = Tcl_GetStdChannel(TCL_STDERR));
    assert_gives(interp, "list [file exists /] [info exists env(PATH)] [chan names stdout]",
                 "1 1 stdout");
    assert_int_equal(Tcl_MakeSafe(interp), TCL_OK);
    assert_true(Tcl_IsSafe(interp));
    assert_gives(interp, "list [info commands open] [catch {tcl::file::exists /}]", "{} 1");
    assert_gives(interp, "list [info exists env] [info exists tcl_platform(user)]", "0 0");
    assert_int_equal(Tcl_Eval(interp, "puts hello"), TCL_ERROR);
}

static void alias_joins_unrelated_interpreters(void **state)
{
    static const char *const words[] = {"x"};
    Tcl_Interp *other = Tcl_CreateInterp();
    Tcl_Interp *target;
    const char *command;
    const char **argv;
    int argc;

    assert_int_equal(Tcl_CreateAlias(*state, "put", other, "set", 1, words), TCL_OK);
    assert_gives(*state, "put 5", "5");
    assert_gives(other, "set x", "5");
    assert_int_equal(Tcl_GetAlias(*state, "put", &target, &command, &argc, &argv), TCL_OK);
    assert_ptr_equal(target, other);
    assert_string_equal(command, "set");
    assert_int_equal(argc, 1);
    assert_string_equal(argv[0], "x");
    Tcl_Free((char *)argv);
    Tcl_DeleteInterp(other);
    assert_int_equal(Tcl_GetAliasObj(*state, "put", NULL, NULL, NULL, NULL), TCL_ERROR);
    assert_result(*state, "alias \"put\" not found");
}

static void alias_keeps_the_values_that_it_was_given(void **state)
{
    Tcl_Obj *word = Tcl_NewIntObj(1);
    Tcl_Obj **words;
    int count;

    assert_int_equal(Tcl_CreateAliasObj(*state, "one", *state, "list", 1, &word), TCL_OK);
    assert_gives(*state, "one 2", "1 2");
    assert_int_equal(Tcl_GetAliasObj(*state, "one", NULL, NULL, &count, &words), TCL_OK);
    assert_int_equal(count, 1);
    assert_ptr_equal(words[0], word);
}

static void raise_twice(ClientData calls, Tcl_Interp *interp)
{
    if (++*(int *)calls <= 2) {
        Tcl_LimitSetCommands(interp, Tcl_LimitGetCommands(interp) + 100);
    }
}

static void handler_may_raise_a_command_limit(void **state)
{
    Tcl_Interp *interp = *state;
    int calls = 0;

    Tcl_LimitSetCommands(interp, 100);
    Tcl_LimitAddHandler(interp, TCL_LIMIT_COMMANDS, raise_twice, &calls, NULL);
    Tcl_LimitTypeSet(interp, TCL_LIMIT_COMMANDS);
    assert_int_equal(Tcl_Eval(interp, "proc f {} {}; while 1 f"), TCL_ERROR);
    assert_result(interp, "command count limit exceeded");
    assert_int_equal(Tcl_LimitGetCommands(interp), 300);
    assert_true(Tcl_LimitExceeded(interp));
    assert_false(Tcl_LimitTypeExceeded(interp, TCL_LIMIT_TIME));
    Tcl_LimitRemoveHandler(interp, TCL_LIMIT_COMMANDS, raise_twice, &calls);
    Tcl_LimitTypeReset(interp, TCL_LIMIT_COMMANDS);
    assert_gives(interp, "set x 1", "1");
}

static void deadline_stops_an_endless_loop(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Time deadline;
    Tcl_Time kept;

    Tcl_GetTime(&deadline);
    Tcl_LimitSetTime(interp, &deadline);
    Tcl_LimitSetGranularity(interp, TCL_LIMIT_TIME, 3);
    Tcl_LimitTypeSet(interp, TCL_LIMIT_TIME);
    assert_int_equal(Tcl_Eval(interp, "while 1 {}"), TCL_ERROR);
    assert_result(interp, "time limit exceeded");
    Tcl_LimitGetTime(interp, &kept);
    assert_memory_equal(&kept, &deadline, sizeof kept);
    assert_true(Tcl_LimitTypeEnabled(interp, TCL_LIMIT_TIME));
    assert_int_equal(Tcl_LimitGetGranularity(interp, TCL_LIMIT_TIME), 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(provided_package_hands_over_its_data),
        interp_test(requiring_loads_and_asking_does_not),
        interp_test(initialised_interpreter_finds_installed_packages),
        interp_test(stubs_check_the_version),
        interp_test(children_are_found_by_path),
        interp_test(deleted_child_leaves_its_parent),
        interp_test(preserved_child_outlives_its_parent),
        interp_test(used_interpreter_can_be_made_safe),
        interp_test(alias_joins_unrelated_interpreters),
        interp_test(alias_keeps_the_values_that_it_was_given),
        interp_test(handler_may_raise_a_command_limit),
        interp_test(deadline_stops_an_endless_loop),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
