/* Short ways to make values in tests, and to check them. */

#ifndef TESTING_VALUES_H
#define TESTING_VALUES_H

#include "interps.h"

enum { MOST_KEPT = 256 };

static Tcl_Interp *interp;
static Tcl_Obj *kept[MOST_KEPT];
static int kept_count;

/* Holds one reference until the test ends. */
static inline Tcl_Obj *keep(Tcl_Obj *value)
{
    assert_true(kept_count < MOST_KEPT);
    Tcl_IncrRefCount(value);
    kept[kept_count++] = value;
    return value;
}

static inline Tcl_Obj *text(const char *string)
{
    return keep(Tcl_NewStringObj(string, -1));
}

#define assert_ok(status) assert_int_equal(status, TCL_OK)

static inline void assert_refused(int status, const char *message)
{
    assert_int_equal(status, TCL_ERROR);
    assert_string_equal(Tcl_GetStringResult(interp), message);
    Tcl_ResetResult(interp);
}

static inline int begin_test(void **state)
{
    create_interp(state);
    interp = *state;
    return 0;
}

static inline int end_test(void **unused)
{
    while (kept_count > 0) {
        kept_count--;
        Tcl_DecrRefCount(kept[kept_count]);
    }
    Tcl_DeleteInterp(interp);
    return 0;
}

/* A test with an interpreter of its own. */
#define value_test(name) cmocka_unit_test_setup_teardown(name, begin_test, end_test)

#endif
