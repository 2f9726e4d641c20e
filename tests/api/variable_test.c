/* Variables from C: getting, setting, linking and tracing them. */

#include "interps.h"
#include "notes.h"

enum { EVERY_ACCESS = TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS | TCL_TRACE_ARRAY };

static void scalars_and_elements_are_named_either_way(void **state)
{
    Tcl_Interp *interp = *state;

    assert_string_equal(Tcl_SetVar(interp, "a(k)", "1", 0), "1");
    assert_string_equal(Tcl_GetVar2(interp, "a", "k", 0), "1");
    assert_string_equal(Tcl_SetVar2(interp, "a", "x y", "2", 0), "2");
    assert_string_equal(Tcl_GetVar(interp, "a(x y)", 0), "2");
    assert_null(Tcl_SetVar2(interp, "a(k)", "j", "3", TCL_LEAVE_ERR_MSG));
    assert_result(interp, "can't set \"a(k)(j)\": variable isn't array");
    assert_int_equal(Tcl_UnsetVar2(interp, "a", "k", 0), TCL_OK);
    assert_int_equal(Tcl_UnsetVar(interp, "a(k)", 0), TCL_ERROR);
    assert_script(interp, "array names a", TCL_OK, "{x y}");
}

static void failure_leaves_a_message_only_on_request(void **state)
{
    Tcl_Interp *interp = *state;

    Tcl_SetResult(interp, (char *)"kept", TCL_STATIC);
    assert_null(Tcl_GetVar(interp, "a", 0));
    assert_null(Tcl_SetVar(interp, "no::a", "1", 0));
    assert_result(interp, "kept");
    assert_null(Tcl_GetVar(interp, "a", TCL_LEAVE_ERR_MSG));
    assert_result(interp, "can't read \"a\": no such variable");
}

static void values_are_appended_as_text_or_as_elements(void **state)
{
    Tcl_Interp *interp = *state;

    assert_string_equal(Tcl_SetVar(interp, "a", "x y", TCL_LIST_ELEMENT), "{x y}");
    assert_script(interp, "set b $a", TCL_OK, "{x y}");
    assert_string_equal(Tcl_SetVar(interp, "a", "", TCL_LIST_ELEMENT | TCL_APPEND_VALUE),
                        "{x y} {}");
    assert_string_equal(Tcl_SetVar(interp, "a", " {", TCL_APPEND_VALUE), "{x y} {} {");
    assert_null(Tcl_SetVar(interp, "a", "z", TCL_LIST_ELEMENT | TCL_APPEND_VALUE));
    assert_global(interp, "b", "{x y}");
}

static void variable_holds_the_very_value(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Obj *name = Tcl_NewStringObj("a", -1);
    Tcl_Obj *value = Tcl_NewIntObj(7);

    Tcl_IncrRefCount(name);
    assert_ptr_equal(Tcl_ObjSetVar2(interp, name, NULL, value, 0), value);
    assert_int_equal(value->refCount, 1);
    assert_ptr_equal(Tcl_ObjGetVar2(interp, name, NULL, 0), value);
    assert_ptr_equal(Tcl_GetVar2Ex(interp, "::a", NULL, 0), value);
    assert_null(Tcl_SetVar2Ex(interp, "a", "k", Tcl_NewIntObj(8), 0));
    Tcl_DecrRefCount(name);
}

static int note_scopes(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    note("%s %s %s", Tcl_GetVar(interp, "v", 0), Tcl_GetVar(interp, "v", TCL_NAMESPACE_ONLY),
         Tcl_GetVar(interp, "v", TCL_GLOBAL_ONLY));
    if (Tcl_UpVar(interp, "#0", "v", "up", 0) != TCL_OK) {
        return TCL_ERROR;
    }
    return Tcl_UpVar2(interp, "1", "a", "k", "element", TCL_NAMESPACE_ONLY);
}

static void flags_choose_the_scope(void **state)
{
    Tcl_Interp *interp = *state;

    Tcl_CreateObjCommand(interp, "scopes", note_scopes, NULL, NULL);
    assert_script(interp,
                  "set v global; set a(k) element; namespace eval n {variable v space};"
                  "apply {{v} {scopes; list $up $::n::element} n} local",
                  TCL_OK, "global element");
    assert_notes("local space global");
    assert_int_equal(Tcl_UpVar(interp, "1", "v", "w", 0), TCL_ERROR);
    assert_result(interp, "bad level \"1\"");
}

static void error_variables_are_current_when_read(void **state)
{
    Tcl_Interp *interp = *state;

    Tcl_SetResult(interp, (char *)"boom", TCL_STATIC);
    Tcl_SetErrorCode(interp, "MY", "CODE", NULL);
    Tcl_AddErrorInfo(interp, "\nmore");
    assert_global(interp, "errorCode", "MY CODE");
    assert_global(interp, "::errorInfo", "boom\nmore");
    assert_result(interp, "boom");
    assert_string_equal(option_of(interp, TCL_ERROR, "-errorcode"), "MY CODE");
}

static char *note_access(ClientData label, Tcl_Interp *interp, const char *name, const char *key,
                         int flags)
{
    note("%s %s %s %x%s", (char *)label, name, key ? key : "-",
         flags & (EVERY_ACCESS | TCL_TRACE_DESTROYED | TCL_GLOBAL_ONLY),
         Tcl_InterpDeleted(interp) ? " deleted" : "");
    return NULL;
}

static void trace_hears_of_each_access(void **state)
{
    Tcl_Interp *interp = *state;

    assert_int_equal(Tcl_TraceVar(interp, "a", EVERY_ACCESS, note_access, "whole"), TCL_OK);
    assert_int_equal(Tcl_TraceVar2(interp, "a", "k", EVERY_ACCESS, note_access, "part"), TCL_OK);
    Tcl_SetVar(interp, "a(k)", "1", TCL_GLOBAL_ONLY);
    assert_notes("whole a k 21;part a k 21");
    assert_script(interp, "set a(k); unset a(k)", TCL_OK, "");
    assert_notes("whole a k 10;part a k 10;whole a k 40;part a k c0");
    assert_script(interp, "unset a; set a 1", TCL_OK, "1");
    assert_notes("whole a - c0");
}

static void traces_are_found_and_removed_by_their_data(void **state)
{
    static char first[] = "first";
    static char second[] = "second";
    Tcl_Interp *interp = *state;

    Tcl_TraceVar(interp, "a", TCL_TRACE_WRITES, note_access, first);
    Tcl_TraceVar(interp, "a", TCL_TRACE_WRITES, note_access, second);
    assert_ptr_equal(Tcl_VarTraceInfo(interp, "a", 0, note_access, NULL), second);
    assert_ptr_equal(Tcl_VarTraceInfo(interp, "a", 0, note_access, second), first);
    assert_null(Tcl_VarTraceInfo(interp, "a", 0, note_access, first));
    assert_script(interp, "trace info variable a", TCL_OK, "");
    Tcl_UntraceVar(interp, "a", TCL_TRACE_READS, note_access, first);
    Tcl_UntraceVar(interp, "a", TCL_TRACE_WRITES, note_access, second);
    Tcl_SetVar(interp, "a", "1", 0);
    assert_notes("first a - 20");
}

static char *refuse(ClientData how, Tcl_Interp *interp, const char *name, const char *key,
                    int flags)
{
    Tcl_Obj *reason;

    switch ((intptr_t)how) {
    case TCL_TRACE_RESULT_DYNAMIC:
        return memcpy(Tcl_Alloc(sizeof "no"), "no", sizeof "no");
    case TCL_TRACE_RESULT_OBJECT:
        reason = Tcl_NewStringObj("no", -1);
        Tcl_IncrRefCount(reason);
        return (char *)reason;
    default:
        return (char *)"no";
    }
}

static void trace_refuses_with_any_kind_of_reason(void **state)
{
    const intptr_t kinds[] = {0, TCL_TRACE_RESULT_DYNAMIC, TCL_TRACE_RESULT_OBJECT};
    Tcl_Interp *interp = *state;

    for (int i = 0; i < 3; i++) {
        Tcl_TraceVar(interp, "a", EVERY_ACCESS | (int)kinds[i], refuse, (ClientData)kinds[i]);
        assert_script(interp, "set a 1", TCL_ERROR, "can't set \"a\": no");
        Tcl_ResetResult(interp);
        assert_null(Tcl_GetVar(interp, "a", 0));
        assert_result(interp, "");
        assert_script(interp, "unset a", TCL_OK, "");
    }
}

static char *note_and_recreate(ClientData label, Tcl_Interp *interp, const char *name,
                               const char *key, int flags)
{
    Tcl_SetVar(interp, name, "back", TCL_GLOBAL_ONLY);
    Tcl_TraceVar(interp, name, TCL_GLOBAL_ONLY | TCL_TRACE_UNSETS, note_and_recreate, label);
    Tcl_SetVar(interp, "late", "1", TCL_GLOBAL_ONLY);
    return note_access(label, interp, name, key, flags);
}

static void unset_trace_runs_once_when_the_interpreter_goes(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_SetVar(interp, "a", "1", 0);
    Tcl_TraceVar(interp, "a", TCL_TRACE_UNSETS, note_and_recreate, "end");
    Tcl_DeleteInterp(interp);
    assert_notes("end ::a - c1 deleted");
}

static void preserved_interpreter_keeps_its_variables_after_deletion(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_SetVar(interp, "a", "1", 0);
    Tcl_Preserve(interp);
    Tcl_DeleteInterp(interp);
    assert_global(interp, "a", "1");
    assert_string_equal(Tcl_SetVar(interp, "b(k)", "2", 0), "2");
    assert_global(interp, "tcl_platform(platform)", "unix");
    assert_int_equal(Tcl_UnsetVar(interp, "a", 0), TCL_OK);
    Tcl_Release(interp);
}

static void name_serves_each_interpreter_and_outlives_them(void **state)
{
    Tcl_Interp *other = Tcl_CreateInterp();
    Tcl_Obj *name = Tcl_NewStringObj("::a", -1);

    Tcl_IncrRefCount(name);
    Tcl_ObjSetVar2(*state, name, NULL, Tcl_NewIntObj(1), 0);
    Tcl_ObjSetVar2(other, name, NULL, Tcl_NewIntObj(2), 0);
    Tcl_DeleteInterp(other);
    assert_text(Tcl_ObjGetVar2(*state, name, NULL, 0), "1");
    Tcl_DecrRefCount(name);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(scalars_and_elements_are_named_either_way),
        interp_test(failure_leaves_a_message_only_on_request),
        interp_test(values_are_appended_as_text_or_as_elements),
        interp_test(variable_holds_the_very_value),
        interp_test(flags_choose_the_scope),
        interp_test(error_variables_are_current_when_read),
        interp_test(trace_hears_of_each_access),
        interp_test(traces_are_found_and_removed_by_their_data),
        interp_test(trace_refuses_with_any_kind_of_reason),
        cmocka_unit_test(unset_trace_runs_once_when_the_interpreter_goes),
        cmocka_unit_test(preserved_interpreter_keeps_its_variables_after_deletion),
        interp_test(name_serves_each_interpreter_and_outlives_them),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
