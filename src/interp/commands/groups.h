/* What each folder of commands contributes to the tables. */

#ifndef GROUPS_H
#define GROUPS_H

#include "builtin.h"

extern const BuiltinFamily clock_families[];
extern const BuiltinFamily collection_families[];
extern const BuiltinFamily control_families[];
extern const BuiltinFamily host_families[];
extern const BuiltinFamily interp_families[];
extern const BuiltinFamily io_families[];
extern const BuiltinFamily math_families[];
extern const BuiltinFamily name_families[];
extern const BuiltinFamily package_families[];
extern const BuiltinFamily regexp_families[];
extern const BuiltinFamily system_families[];
extern const BuiltinFamily text_families[];

void environment_make_variable(Interp *interp);
void platform_make_variable(Interp *interp);
void package_make_auto_path(Interp *interp);
void package_make_library(Interp *interp);
void package_make_pkg_path(Interp *interp);
void precision_make_variable(Interp *interp);

#endif
