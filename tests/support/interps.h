/* A new interpreter for each test, and assertions about scripts. */

#ifndef INTERPS_H
#define INTERPS_H

#include "testing.h"

#include <stdio.h>
#include <tcl.h>

static inline int create_interp(void **state)
{
    Tcl_FindExecutable(NULL);
    *state = Tcl_CreateInterp();
    return 0;
}

static inline int delete_interp(void **state)
{
    Tcl_DeleteInterp(*state);
    return 0;
}

#define interp_test(test) cmocka_unit_test_setup_teardown(test, create_interp, delete_interp)

#define assert_result(interp, expected) assert_string_equal(Tcl_GetStringResult(interp), expected)

#define assert_script(interp, script, status, expected) \
    do {                                                \
        int actual = Tcl_Eval(interp, script);          \
        assert_result(interp, expected);                \
        assert_int_equal(actual, status);               \
    } while (0)

static inline int evaluate(Tcl_Interp *interp, const char *script)
{
    return Tcl_EvalEx(interp, script, -1, TCL_EVAL_GLOBAL);
}

#define assert_runs(interp, script)                                     \
    do {                                                                \
        if (evaluate(interp, script) != TCL_OK) {                       \
            fail_msg("%s", option_of(interp, TCL_ERROR, "-errorinfo")); \
        }                                                               \
    } while (0)

#define assert_gives(interp, script, expected) \
    do {                                       \
        assert_runs(interp, script);           \
        assert_result(interp, expected);       \
    } while (0)

#define assert_text(value, expected)                                                \
    do {                                                                            \
        Tcl_Obj *checked = (value);                                                 \
        assert_string_equal(checked ? Tcl_GetString(checked) : "(none)", expected); \
    } while (0)

#define assert_global(interp, name, expected) \
    assert_string_equal(Tcl_GetVar(interp, name, TCL_GLOBAL_ONLY), expected)

/* One return option as a string that lasts until the next call; "(none)" if there is none. */
static inline const char *option_of(Tcl_Interp *interp, int status, const char *name)
{
    static char text[1024];
    Tcl_Obj *options = Tcl_GetReturnOptions(interp, status);
    Tcl_Obj *key = Tcl_NewStringObj(name, -1);
    Tcl_Obj *value = NULL;

    Tcl_IncrRefCount(options);
    Tcl_IncrRefCount(key);
    Tcl_DictObjGet(NULL, options, key, &value);
    snprintf(text, sizeof text, "%s", value ? Tcl_GetString(value) : "(none)");
    Tcl_DecrRefCount(key);
    Tcl_DecrRefCount(options);
    return text;
}

#endif
