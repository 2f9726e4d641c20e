/* What the files of the `array` command share. */

#ifndef NAMES_ARRAY_H
#define NAMES_ARRAY_H

#include "variable.h"

/* Fires the array traces of the variable called `name`. `*array` is NULL if it is not one, and is
 * otherwise valid until a script runs. */
int array_locate(Interp *interp, Tcl_Obj *name, Array **array);

BuiltinProc array_anymore_cmd;
BuiltinProc array_donesearch_cmd;
BuiltinProc array_nextelement_cmd;
BuiltinProc array_startsearch_cmd;
BuiltinProc array_statistics_cmd;

#endif
