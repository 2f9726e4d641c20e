/* What commands and namespaces of the built-in engine survive, and libtcl's do not. */

#include "apart.h"
#include "interps.h"
#include "notes.h"

static int do_nothing(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return TCL_OK;
}

static void deleted_interpreter_still_takes_commands(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_Preserve(interp);
    Tcl_DeleteInterp(interp);
    assert_non_null(Tcl_CreateObjCommand(interp, "a", do_nothing, "a", note_deletion));
    assert_non_null(Tcl_CreateObjCommand(interp, "n::b", do_nothing, "b", note_deletion));
    assert_non_null(Tcl_FindCommand(interp, "lsort", NULL, 0));
    assert_int_equal(Tcl_DeleteCommand(interp, "a"), 0);
    assert_notes("a");
    Tcl_Release(interp);
    assert_notes("b");
}

static void come_back(ClientData interp)
{
    note("deleted");
    Tcl_CreateObjCommand(interp, "c", do_nothing, interp, come_back);
}

static void command_that_keeps_coming_back_can_be_replaced(void **state)
{
    Tcl_CreateObjCommand(*state, "c", do_nothing, *state, come_back);
    assert_script(*state, "proc c {} {return new}; c", TCL_OK, "new");
    assert_notes("deleted;deleted");
}

static void delete_interpreter(ClientData interp)
{
    note("deleting");
    Tcl_DeleteInterp(interp);
}

static char *delete_on_access(ClientData data, Tcl_Interp *interp, const char *name,
                              const char *key, int flags)
{
    delete_interpreter(interp);
    return NULL;
}

static Tcl_Interp *interp_with_a_last_word(void)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_CreateObjCommand(interp, "last", do_nothing, "freed", note_deletion);
    return interp;
}

static void callback_may_delete_an_interpreter_that_nobody_preserved(void **unused)
{
    Tcl_Interp *interp = interp_with_a_last_word();

    Tcl_TraceVar(interp, "a", TCL_TRACE_WRITES, delete_on_access, NULL);
    assert_null(Tcl_SetVar(interp, "a", "1", 0));
    assert_notes("deleting;freed");

    interp = interp_with_a_last_word();
    Tcl_CreateObjCommand(interp, "c", do_nothing, interp, delete_interpreter);
    assert_int_equal(Tcl_DeleteCommand(interp, "c"), 0);
    assert_notes("deleting;freed");

    interp = interp_with_a_last_word();
    Tcl_CreateObjCommand(interp, "c", do_nothing, interp, delete_interpreter);
    assert_null(Tcl_CreateObjCommand(interp, "c", do_nothing, "freed", note_deletion));
    assert_notes("deleting;freed;freed");

    interp = interp_with_a_last_word();
    Tcl_DeleteNamespace(Tcl_CreateNamespace(interp, "n", interp, delete_interpreter));
    assert_notes("deleting;freed");
}

static void delete_on_removal(ClientData data, Tcl_Interp *interp, const char *old_name,
                              const char *new_name, int flags)
{
    delete_interpreter(interp);
}

/* Removing the command p, an import of a::p, deletes it. */
static Tcl_Interp *interp_with_a_fatal_import(void)
{
    Tcl_Interp *interp = interp_with_a_last_word();

    assert_script(interp,
                  "namespace eval a {namespace export p; proc p {} {}}; namespace import a::p",
                  TCL_OK, "");
    Tcl_TraceCommand(interp, "p", TCL_TRACE_DELETE, delete_on_removal, NULL);
    return interp;
}

static void replacing_a_command_may_delete_an_interpreter_that_nobody_preserved(void **unused)
{
    Tcl_ForgetImport(interp_with_a_fatal_import(), NULL, "p");
    assert_notes("deleting;freed");
    Tcl_Import(interp_with_a_fatal_import(), NULL, "a::p", 1);
    assert_notes("deleting;freed");
    assert_null(Tcl_CreateEnsemble(interp_with_a_fatal_import(), "p", NULL, 0));
    assert_notes("deleting;freed");
    assert_null(Tcl_CreateChild(interp_with_a_fatal_import(), "p", 0));
    assert_notes("deleting;freed");
}

static void linking_a_variable_may_delete_an_interpreter_that_nobody_preserved(void **unused)
{
    Tcl_Interp *interp = interp_with_a_last_word();
    int linked = 0;

    Tcl_TraceVar(interp, "a", TCL_TRACE_WRITES, delete_on_access, NULL);
    Tcl_LinkVar(interp, "a", (char *)&linked, TCL_LINK_INT);
    assert_notes("deleting;freed");

    interp = interp_with_a_last_word();
    Tcl_LinkVar(interp, "a", (char *)&linked, TCL_LINK_INT);
    Tcl_TraceVar(interp, "a", TCL_TRACE_WRITES, delete_on_access, NULL);
    Tcl_UpdateLinkedVar(interp, "a");
    assert_notes("deleting;freed");
}

static void alias_that_would_be_a_loop_replaces_nothing(void **state)
{
    Tcl_CreateObjCommand(*state, "host", do_nothing, "deleted", note_deletion);
    assert_script(*state, "interp alias {} back {} host; interp alias {} host {} back", TCL_ERROR,
                  "cannot define or rename alias \"host\": would create a loop");
    assert_script(*state, "namespace eval n {catch {interp alias {} host {} host}}", TCL_OK, "1");
    assert_script(*state, "back", TCL_OK, "");
    assert_notes("");
    assert_script(*state, "interp alias {} host {} list", TCL_OK, "host");
    assert_notes("deleted");
}

static void *note_result(void *script)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_Eval(interp, script);
    note("%s", Tcl_GetStringResult(interp));
    Tcl_DeleteInterp(interp);
    return NULL;
}

/* Recursion to the depth that these scripts reach would overflow this stack. */
static void evaluate_on_a_small_stack(const char *script)
{
    run_on_stack((size_t)256 * 1024, note_result, (void *)script);
}

static void deep_namespaces_are_deleted_without_recursion(void **unused)
{
    evaluate_on_a_small_stack("foreach n {a b} {namespace eval [string repeat ${n}:: 5000] {}};"
                              "namespace delete a; list [namespace exists a] [namespace exists b]");
    assert_notes("0 1");
}

static void long_chain_of_imports_is_called_and_deleted_without_recursion(void **unused)
{
    evaluate_on_a_small_stack(
        "namespace eval 0 {namespace export p; proc p {} {return called}};"
        "for {set i 0} {$i < 10000} {} {"
        "    set from ::${i}::p;"
        "    namespace eval [incr i] {namespace export p; namespace import $from}"
        "};"
        "list [10000::p] [rename 0::p {}] [info commands 10000::*]");
    assert_notes("called {} {}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(deleted_interpreter_still_takes_commands),
        interp_test(command_that_keeps_coming_back_can_be_replaced),
        cmocka_unit_test(callback_may_delete_an_interpreter_that_nobody_preserved),
        cmocka_unit_test(replacing_a_command_may_delete_an_interpreter_that_nobody_preserved),
        cmocka_unit_test(linking_a_variable_may_delete_an_interpreter_that_nobody_preserved),
        interp_test(alias_that_would_be_a_loop_replaces_nothing),
        cmocka_unit_test(deep_namespaces_are_deleted_without_recursion),
        cmocka_unit_test(long_chain_of_imports_is_called_and_deleted_without_recursion),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
