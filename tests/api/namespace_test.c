/* Namespaces, imports and ensembles from C. */

#include "interps.h"
#include "notes.h"

static void namespace_is_made_with_its_parents(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Namespace *space = Tcl_CreateNamespace(interp, "a::b", "b gone", note_deletion);

    assert_string_equal(space->name, "b");
    assert_string_equal(space->fullName, "::a::b");
    assert_ptr_equal(space->parentPtr->parentPtr, Tcl_GetGlobalNamespace(interp));
    assert_ptr_equal(Tcl_GetCurrentNamespace(interp), Tcl_GetGlobalNamespace(interp));
    assert_ptr_equal(Tcl_FindNamespace(interp, "b", space->parentPtr, 0), space);
    assert_null(
        Tcl_FindNamespace(interp, "b", space->parentPtr, TCL_GLOBAL_ONLY | TCL_LEAVE_ERR_MSG));
    assert_result(interp, "unknown namespace \"b\"");
    assert_null(Tcl_CreateNamespace(interp, "::a::b", NULL, NULL));
    assert_result(interp, "can't create namespace \"::a::b\": already exists");
    Tcl_DeleteNamespace(space->parentPtr);
    assert_notes("b gone");
}

static int note_word(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    note("%s", Tcl_GetString(objv[objc - 1]));
    return TCL_OK;
}

static void deletion_waits_for_the_last_frame(void **state)
{
    Tcl_CreateNamespace(*state, "a", "gone", note_deletion);
    Tcl_CreateObjCommand(*state, "note", note_word, NULL, NULL);
    assert_script(*state, "namespace eval a {namespace delete ::a; note inside; list kept}", TCL_OK,
                  "kept");
    assert_notes("inside;gone");
}

static void commands_are_exported_imported_and_forgotten(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Namespace *space = Tcl_CreateNamespace(interp, "a", NULL, NULL);

    assert_script(interp, "proc a::p {} {return 1}; proc a::q {} {}; proc p {} {}", TCL_OK, "");
    assert_int_equal(Tcl_Export(interp, space, "q", 0), TCL_OK);
    assert_int_equal(Tcl_Export(interp, space, "p*", 1), TCL_OK);
    Tcl_SetObjResult(interp, Tcl_NewStringObj("first", -1));
    assert_int_equal(Tcl_AppendExportList(interp, space, Tcl_GetObjResult(interp)), TCL_OK);
    assert_result(interp, "first p*");
    assert_int_equal(Tcl_Import(interp, NULL, "a::*", 0), TCL_ERROR);
    assert_int_equal(Tcl_Import(interp, NULL, "a::*", 1), TCL_OK);
    assert_script(interp, "list [p] [namespace import]", TCL_OK, "1 p");
    assert_int_equal(Tcl_ForgetImport(interp, NULL, "a::*"), TCL_OK);
    assert_script(interp, "namespace import", TCL_OK, "");
}

static void namespace_has_its_own_unknown_handler(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Namespace *space = Tcl_CreateNamespace(interp, "a", NULL, NULL);

    assert_null(Tcl_GetNamespaceUnknownHandler(interp, space));
    Tcl_SetNamespaceUnknownHandler(interp, space, Tcl_NewStringObj("list got", -1));
    assert_text(Tcl_GetNamespaceUnknownHandler(interp, space), "list got");
    assert_script(interp, "namespace eval a nope", TCL_OK, "got nope");
}

static void ensemble_is_configured_from_c(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Namespace *space = Tcl_CreateNamespace(interp, "a", NULL, NULL);
    Tcl_Command ensemble = Tcl_CreateEnsemble(interp, "e", space, TCL_ENSEMBLE_PREFIX);
    Tcl_Namespace *found;
    Tcl_Obj *value;
    int flags;

    Tcl_SetEnsembleMappingDict(interp, ensemble, Tcl_NewStringObj("one ::list two ::list", -1));
    Tcl_SetEnsembleParameterList(interp, ensemble, Tcl_NewStringObj("p", -1));
    Tcl_SetEnsembleSubcommandList(interp, ensemble, Tcl_NewStringObj("one", -1));
    assert_script(interp, "a::e 1 o 2", TCL_OK, "1 2");
    Tcl_SetEnsembleFlags(interp, ensemble, 0);
    assert_script(interp, "a::e 1 two", TCL_ERROR, "unknown subcommand \"two\": must be one");
    assert_int_equal(Tcl_GetEnsembleUnknownHandler(interp, ensemble, &value), TCL_OK);
    assert_null(value);
    Tcl_SetEnsembleUnknownHandler(interp, ensemble,
                                  Tcl_NewStringObj("apply {args {return list}}", -1));
    assert_script(interp, "a::e 1 two 3", TCL_OK, "1 3");
    Tcl_GetEnsembleParameterList(interp, ensemble, &value);
    assert_text(value, "p");
    Tcl_GetEnsembleSubcommandList(interp, ensemble, &value);
    assert_text(value, "one");
    Tcl_GetEnsembleNamespace(interp, ensemble, &found);
    assert_ptr_equal(found, space);
    Tcl_GetEnsembleFlags(interp, ensemble, &flags);
    assert_int_equal(flags, 0);
}

static void built_in_ensemble_is_extended_from_c(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Obj *word = Tcl_NewStringObj("dict", -1);
    Tcl_Obj *map;
    Tcl_Command ensemble = Tcl_FindEnsemble(interp, word, 0);

    assert_true(Tcl_IsEnsemble(ensemble));
    assert_int_equal(Tcl_GetEnsembleMappingDict(interp, ensemble, &map), TCL_OK);
    map = Tcl_DuplicateObj(map);
    Tcl_IncrRefCount(map);
    Tcl_DictObjPut(NULL, map, word, Tcl_NewStringObj("list", -1));
    assert_int_equal(Tcl_SetEnsembleMappingDict(interp, ensemble, map), TCL_ERROR);
    assert_result(interp, "ensemble target is not a fully-qualified command");
    Tcl_DictObjPut(NULL, map, word, Tcl_NewStringObj("::list", -1));
    assert_int_equal(Tcl_SetEnsembleMappingDict(interp, ensemble, map), TCL_OK);
    assert_script(interp, "dict size [dict dict a 1]", TCL_OK, "1");
    assert_int_equal(
        Tcl_SetEnsembleMappingDict(interp, Tcl_FindCommand(interp, "set", NULL, 0), map),
        TCL_ERROR);
    assert_result(interp, "command is not an ensemble");
    Tcl_DecrRefCount(map);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(namespace_is_made_with_its_parents),
        interp_test(deletion_waits_for_the_last_frame),
        interp_test(commands_are_exported_imported_and_forgotten),
        interp_test(namespace_has_its_own_unknown_handler),
        interp_test(ensemble_is_configured_from_c),
        interp_test(built_in_ensemble_is_extended_from_c),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
