/* Child interpreters, safe ones, and aliases between them, from C. */

#include "interps.h"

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(children_are_found_by_path),
        interp_test(deleted_child_leaves_its_parent),
        interp_test(preserved_child_outlives_its_parent),
        interp_test(used_interpreter_can_be_made_safe),
        interp_test(alias_joins_unrelated_interpreters),
        interp_test(alias_keeps_the_values_that_it_was_given),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
