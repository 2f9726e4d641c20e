/* Commands from C: creating, inspecting, hiding, tracing and deleting them. */

#include "interps.h"
#include "notes.h"

static int give_data(ClientData text, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("%s %s", (char *)text, Tcl_GetString(objv[objc - 1])));
    return TCL_OK;
}

static int give_strings(ClientData text, Tcl_Interp *interp, int argc, const char *argv[])
{
    assert_null(argv[argc]);
    Tcl_AppendResult(interp, (char *)text, " ", argv[argc - 1], NULL);
    return TCL_OK;
}

static void replacing_or_deleting_runs_the_delete_procedure_once(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Command command;

    Tcl_CreateObjCommand(interp, "c", give_data, "one", note_deletion);
    assert_script(interp, "proc p {} {c x}; p", TCL_OK, "one x");
    Tcl_CreateCommand(interp, "c", give_strings, "two", note_deletion);
    assert_notes("one");
    assert_script(interp, "p", TCL_OK, "two x");
    assert_int_equal(Tcl_DeleteCommand(interp, "c"), 0);
    assert_int_equal(Tcl_DeleteCommand(interp, "c"), -1);
    command = Tcl_CreateObjCommand(interp, "c", give_data, "three", note_deletion);
    assert_script(interp, "rename c d", TCL_OK, "");
    assert_int_equal(Tcl_DeleteCommandFromToken(interp, command), 0);
    assert_notes("two;three");
    assert_script(interp, "info commands {[cd]}", TCL_OK, "");
}

static void token_follows_the_command(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Command command = Tcl_CreateObjCommand(interp, "a::b::c", give_data, "c", NULL);
    Tcl_Obj *name = Tcl_NewObj();

    Tcl_IncrRefCount(name);
    assert_script(interp, "rename a::b::c a::d", TCL_OK, "");
    assert_string_equal(Tcl_GetCommandName(interp, command), "d");
    Tcl_GetCommandFullName(interp, command, name);
    assert_text(name, "::a::d");
    assert_ptr_equal(Tcl_GetCommandFromObj(interp, name), command);
    assert_ptr_equal(Tcl_FindCommand(interp, "d", Tcl_FindNamespace(interp, "a", NULL, 0), 0),
                     command);
    assert_null(Tcl_FindCommand(interp, "set", Tcl_FindNamespace(interp, "a", NULL, 0),
                                TCL_NAMESPACE_ONLY));
    assert_null(Tcl_FindCommand(interp, "d", NULL, TCL_LEAVE_ERR_MSG));
    assert_result(interp, "unknown command \"d\"");
    Tcl_DeleteCommandFromToken(interp, command);
    assert_null(Tcl_GetCommandFromObj(interp, name));
    Tcl_DecrRefCount(name);
}

static void info_offers_both_forms_of_any_command(void **state)
{
    const char *words[] = {"string", "length", "abc", NULL};
    Tcl_Interp *interp = *state;
    Tcl_CmdInfo info;

    assert_false(Tcl_GetCommandInfo(interp, "nope", &info));
    assert_true(Tcl_GetCommandInfo(interp, "string", &info));
    assert_true(info.isNativeObjectProc);
    assert_ptr_equal(info.namespacePtr, Tcl_GetGlobalNamespace(interp));
    assert_int_equal(info.proc(info.clientData, interp, 3, words), TCL_OK);
    assert_result(interp, "3");
    Tcl_GetCommandInfoFromToken(Tcl_CreateCommand(interp, "s", give_strings, "s", NULL), &info);
    assert_false(info.isNativeObjectProc);
    assert_true(info.proc == give_strings);
    Tcl_CreateObjCommand(interp, "copy", info.objProc, info.objClientData, NULL);
    assert_script(interp, "copy x", TCL_OK, "s x");
}

static void changed_info_takes_effect_in_compiled_code(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_CmdInfo info;

    Tcl_CreateObjCommand(interp, "c", give_data, "old", NULL);
    assert_script(interp, "proc p {} {c x}; p", TCL_OK, "old x");
    Tcl_GetCommandInfo(interp, "c", &info);
    info.objClientData = "new";
    info.deleteProc = note_deletion;
    info.deleteData = "gone";
    assert_true(Tcl_SetCommandInfo(interp, "c", &info));
    assert_false(Tcl_SetCommandInfo(interp, "nope", &info));
    assert_script(interp, "list [p] [rename c {}]", TCL_OK, "{new x} {}");
    assert_notes("gone");
}

static int replace_self(ClientData text, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_CreateObjCommand(interp, Tcl_GetString(objv[0]), give_data, "second", NULL);
    return give_data(text, interp, objc, objv);
}

static void command_may_replace_itself_while_it_runs(void **state)
{
    Tcl_CreateObjCommand(*state, "c", replace_self, "first", note_deletion);
    assert_script(*state, "lmap i {1 2} {c $i}", TCL_OK, "{first 1} {second 2}");
    assert_notes("first");
}

static void hidden_command_is_out_of_reach_until_exposed(void **state)
{
    Tcl_Interp *interp = *state;

    assert_script(interp, "proc p {} {llength {a b}}; p", TCL_OK, "2");
    assert_int_equal(Tcl_HideCommand(interp, "llength", "secret"), TCL_OK);
    assert_script(interp, "p", TCL_ERROR, "invalid command name \"llength\"");
    assert_int_equal(Tcl_HideCommand(interp, "set", "secret"), TCL_ERROR);
    assert_result(interp, "hidden command named \"secret\" already exists");
    assert_int_equal(Tcl_ExposeCommand(interp, "secret", "set"), TCL_ERROR);
    assert_result(interp, "exposed command \"set\" already exists");
    assert_int_equal(Tcl_ExposeCommand(interp, "secret", "llength"), TCL_OK);
    assert_script(interp, "p", TCL_OK, "2");
}

typedef struct Meddler {
    Tcl_Interp *interp;
    Tcl_Command self;
    const char *victim;
} Meddler;

static void meddle(ClientData data)
{
    const Meddler *meddler = data;

    note("%d", Tcl_InterpDeleted(meddler->interp) != 0);
    Tcl_DeleteCommandFromToken(meddler->interp, meddler->self);
    Tcl_DeleteCommand(meddler->interp, meddler->victim);
    assert_null(Tcl_CreateObjCommand(meddler->interp, "late", give_data, "late", note_deletion));
    Tcl_SetVar(meddler->interp, "late", "1", TCL_GLOBAL_ONLY);
}

static void delete_procedures_run_once_when_the_interpreter_goes(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    Meddler meddlers[] = {
        {interp, NULL, "b"}, {interp, NULL, "a"}, {interp, NULL, "a"}, {interp, NULL, "n::c"}};
    const char *names[] = {"a", "b", "n::c", "h"};

    for (int i = 0; i < 4; i++) {
        meddlers[i].self = Tcl_CreateObjCommand(interp, names[i], give_data, &meddlers[i], meddle);
    }
    Tcl_HideCommand(interp, "h", "h");
    Tcl_DeleteInterp(interp);
    assert_notes("1;1;1;1");
}

static void note_own_name(ClientData data)
{
    const Meddler *meddler = data;

    note("%s", Tcl_GetCommandName(meddler->interp, meddler->self));
}

static void delete_procedure_can_ask_for_the_name(void **state)
{
    Meddler meddler = {.interp = *state};

    meddler.self = Tcl_CreateObjCommand(*state, "c", give_data, &meddler, note_own_name);
    assert_script(*state, "rename c d; rename d {}", TCL_OK, "");
    assert_notes("d");
}

static void note_name(ClientData label, Tcl_Interp *interp, const char *old_name,
                      const char *new_name, int flags)
{
    note("%s %s %s %x", (char *)label, old_name, new_name ? new_name : "-", flags);
}

static void command_trace_hears_of_renaming_and_deletion(void **state)
{
    static char kept[] = "kept";
    static char removed[] = "removed";
    const int both = TCL_TRACE_RENAME | TCL_TRACE_DELETE;
    Tcl_Interp *interp = *state;

    assert_int_equal(Tcl_TraceCommand(interp, "nope", both, note_name, kept), TCL_ERROR);
    Tcl_TraceCommand(interp, "lsort", both, note_name, kept);
    Tcl_TraceCommand(interp, "lsort", both, note_name, removed);
    assert_ptr_equal(Tcl_CommandTraceInfo(interp, "lsort", 0, note_name, NULL), removed);
    assert_ptr_equal(Tcl_CommandTraceInfo(interp, "lsort", 0, note_name, removed), kept);
    Tcl_UntraceCommand(interp, "lsort", both, note_name, removed);
    assert_script(interp, "rename lsort n::s; rename n::s {}", TCL_OK, "");
    assert_notes("kept ::lsort ::n::s 2000;kept ::n::s - 4080");
}

static int note_call(ClientData unused, Tcl_Interp *interp, int level, const char *text,
                     Tcl_Command command, int objc, Tcl_Obj *const objv[])
{
    note("%d %s %s", level, Tcl_GetCommandName(interp, command), Tcl_GetString(objv[objc - 1]));
    if (strcmp(Tcl_GetString(objv[objc - 1]), "stop") == 0) {
        Tcl_SetResult(interp, (char *)"refused", TCL_STATIC);
        return TCL_ERROR;
    }
    return TCL_OK;
}

static void execution_trace_sees_commands_down_to_its_level(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Trace trace;

    assert_script(interp, "proc p {x} {set a $x}; p 0", TCL_OK, "0");
    trace = Tcl_CreateObjTrace(interp, 0, 0, note_call, "ended", note_deletion);
    assert_script(interp, "p 1", TCL_OK, "1");
    assert_script(interp, "set b stop", TCL_ERROR, "refused");
    Tcl_DeleteTrace(interp, trace);
    assert_script(interp, "info exists b", TCL_OK, "0");
    assert_notes("1 p 1;2 set 1;1 set stop;ended");
    trace = Tcl_CreateObjTrace(interp, 1, 0, note_call, NULL, NULL);
    assert_script(interp, "p 2", TCL_OK, "2");
    Tcl_DeleteTrace(interp, trace);
    assert_notes("1 p 2");
}

static void note_strings(ClientData label, Tcl_Interp *interp, int level, char *text,
                         Tcl_CmdProc *proc, ClientData data, int argc, const char *argv[])
{
    note("%s %d <%s> %s", (char *)label, level, text, argv[argc - 1]);
}

static void string_trace_gets_the_text_and_the_words(void **state)
{
    Tcl_Interp *interp = *state;

    Tcl_SetVar(interp, "v", "x y", 0);
    Tcl_CreateTrace(interp, 10, note_strings, "t");
    assert_script(interp, "set  a $v", TCL_OK, "x y");
    assert_notes("t 1 <set  a $v> x y");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(replacing_or_deleting_runs_the_delete_procedure_once),
        interp_test(token_follows_the_command),
        interp_test(info_offers_both_forms_of_any_command),
        interp_test(changed_info_takes_effect_in_compiled_code),
        interp_test(command_may_replace_itself_while_it_runs),
        interp_test(hidden_command_is_out_of_reach_until_exposed),
        cmocka_unit_test(delete_procedures_run_once_when_the_interpreter_goes),
        interp_test(delete_procedure_can_ask_for_the_name),
        interp_test(command_trace_hears_of_renaming_and_deletion),
        interp_test(execution_trace_sees_commands_down_to_its_level),
        interp_test(string_trace_gets_the_text_and_the_words),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
