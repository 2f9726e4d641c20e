/* The cases that Jim Tcl can do, through its own API, with its core commands alone. */

#include "harness.h"

#include <jim.h>

static long make_interps(long count, int evaluates, int deletes)
{
    long sum = 0;

    while (count-- > 0) {
        Jim_Interp *interp = Jim_CreateInterp();
        long value = 1;

        Jim_RegisterCoreCommands(interp);
        if (evaluates) {
            Jim_Eval(interp, SMALL_SCRIPT);
            Jim_GetLong(interp, Jim_GetResult(interp), &value);
        }
        sum += value;
        if (deletes) {
            Jim_FreeInterp(interp);
        }
    }
    return sum;
}

static long create(long count)
{
    return make_interps(count, 0, 1);
}

static long create_and_evaluate(long count)
{
    return make_interps(count, 1, 1);
}

static long keep(long count)
{
    return make_interps(count, 1, 0);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"create", create, nanoseconds},
        {"create-evaluate", create_and_evaluate, nanoseconds},
        {"memory", keep, resident_bytes},
        {0},
    };

    return run_case(cases, argc, argv);
}
