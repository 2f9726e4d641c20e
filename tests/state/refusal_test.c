/* What a restore refuses to do, and that the refusal changes nothing. */

#include "restoring.h"

#include "objects.h"

/* Takes over the reference to `state`. */
static void assert_refused(Tcl_Interp *interp, TclSnap_State state, const char *reason)
{
    TclSnap_State before = definitions_of(interp);
    TclSnap_Error error;

    Tcl_SetObjResult(interp, object_from_text("as it was"));
    assert_int_equal(TclSnap_Restore(interp, state, 0, &error), TCL_ERROR);
    assert_int_equal(error.code, TCLSNAP_ERR_RESTORE);
    if (strstr(error.message, reason) == NULL) {
        fail_msg("%s", error.message);
    }
    assert_result(interp, "as it was");
    assert_holds(interp, before);
    TclSnap_Release(state);
}

/* `fields` is a list. The state also overwrites x and the command host. */
static TclSnap_State state_with_record(RecordKind kind, const char *fields)
{
    TclSnap_State state = state_new(TCLSNAP_ALL);
    Tcl_Obj *text = object_hold(object_from_text(fields));
    Tcl_Obj *record[RECORD_MAX_FIELDS] = {NULL};
    Tcl_Obj **items;
    Tcl_Size count;

    Tcl_ListObjGetElements(NULL, text, &count, &items);
    memcpy(record, items, (size_t)count * sizeof *items);
    state_add_record(state, kind, record);
    state_add_record(
        state, RECORD_PROC,
        &(TclSnap_Proc){object_from_text("::host"), Tcl_NewObj(), Tcl_NewObj(), NULL, NULL});
    state_add_variable(&state->body->variables,
                       &(TclSnap_Variable){.name = object_from_text("::x"), .value = Tcl_NewObj()});
    assert_null(state_finish(state));
    object_drop(text);
    return state;
}

static void state_that_makes_no_sense_changes_nothing(void **interp)
{
    static const struct {
        RecordKind kind;
        const char *fields, *reason;
    } cases[] = {
        {RECORD_PROC, "::p {{a b c}} {}", "too many fields"},
        {RECORD_NAMESPACE, "relative {} {} {}", "not a full name"},
        {RECORD_NAMESPACE, "::n \\{ {} {}", "export list"},
        {RECORD_NAMESPACE, "::n {} \\{ {}", "path"},
        {RECORD_ENSEMBLE, "::e :: odd {} {} {} 1", "missing value"},
        {RECORD_ALIAS, "::a 0 {} a a", "loop"},
        {RECORD_TRACE, "::x variable {{never list}}", "bad operation"},
        {RECORD_TRACE, "::x variable one", "not operations and a command"},
        {RECORD_PACKAGE, "p one", "version number"},
    };

    Tcl_CreateObjCommand(*interp, "host", host_cmd, NULL, NULL);
    assert_runs(*interp, "set x 1");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(*interp, state_with_record(cases[i].kind, cases[i].fields), cases[i].reason);
        assert_gives(*interp, "host", "host");
    }
}

static void clash_with_the_target_is_rolled_back(void **interp)
{
    assert_runs(*interp, "set x 1; proc p {} {}; interp alias {} b {} a; interp create kid\n"
                         "trace add execution p enter list");

    assert_refused(*interp,
                   definitions_after(
                       "set x 2; namespace eval n {}; interp create new; interp alias {} a {} b"),
                   "loop");
    assert_refused(*interp, definitions_after("set x 2; interp create -safe kid"),
                   "is safe in the state");
}

static void clash_costs_no_command_that_the_state_would_replace(void **interp)
{
    Tcl_CreateObjCommand(*interp, "host", host_cmd, NULL, NULL);
    assert_runs(*interp, "interp alias {} b {} z");

    assert_refused(*interp,
                   definitions_after("interp alias {} host {} list; interp alias {} lsort {} list\n"
                                     "proc lreverse {} {}; interp alias {} z {} b"),
                   "loop");
    assert_gives(*interp, "list [host] [lsort {2 1}] [lreverse {1 2}]", "host {1 2} {2 1}");
}

static void state_that_could_not_be_read_may_be_passed_on(void **interp)
{
    static const char *const patterns[] = {"*", NULL};
    TclSnap_State absent = TclSnap_ReadFile("", NULL, NULL);
    TclSnap_Error error;

    assert_int_equal(TclSnap_Restore(*interp, absent, 0, &error), TCL_ERROR);
    assert_int_equal(error.code, TCLSNAP_ERR_ARGUMENT);
    assert_null(TclSnap_HideSecrets(TclSnap_Exclude(TclSnap_Retain(absent), patterns)));
    assert_null(TclSnap_FindElement(TclSnap_FindVariable(absent, "a"), "key"));
    assert_null(TclSnap_FindLocal(TclSnap_FrameAt(absent, 0), "x"));
    assert_null(TclSnap_LocalAt(NULL, 0));
    assert_null(TclSnap_ReadFile(NULL, NULL, &error));
    assert_string_equal(error.message, "the name of the file is empty");
    assert_int_equal(
        TclSnap_Step(TclSnap_OpenJob(*interp, NULL, "", 0, NULL, &error), "step", Tcl_NewObj()),
        TCL_ERROR);
    assert_string_equal(error.message, "a job needs a name");
}

static void safe_interpreter_stays_safe(void **interp)
{
    Tcl_Interp *safe = Tcl_CreateChild(*interp, "safe", 1);

    restore_and_release(safe, state_with_record(RECORD_COMMAND, "::run ::exec"), 0);
    restore_and_release(safe, state_with_record(RECORD_COMMAND, "::run exec"), 0);
    restore_and_release(safe, definitions_after("interp create kid"), TCLSNAP_EXACT);

    assert_gives(safe, "list [info commands run] [info commands exec] [interp issafe kid]",
                 "{} {} 1");
}

static void wrong_calls_are_refused(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = definitions_after("set x 1");
    TclSnap_Error error;

    assert_int_equal(TclSnap_Restore(interp, state, 0x80, &error), TCL_ERROR);
    assert_int_equal(error.code, TCLSNAP_ERR_ARGUMENT);
    Tcl_Preserve(interp);
    Tcl_DeleteInterp(interp);
    assert_int_equal(TclSnap_Restore(interp, state, 0, &error), TCL_ERROR);
    assert_string_equal(error.message, "cannot restore the state: the interpreter is deleted");
    Tcl_Release(interp);
    TclSnap_Release(state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(state_that_makes_no_sense_changes_nothing),
        interp_test(clash_with_the_target_is_rolled_back),
        interp_test(clash_costs_no_command_that_the_state_would_replace),
        interp_test(state_that_could_not_be_read_may_be_passed_on),
        interp_test(safe_interpreter_stays_safe),
        interp_test(wrong_calls_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
