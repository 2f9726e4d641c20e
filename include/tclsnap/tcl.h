/* The Tcl 8.6 C API of tclsnap's built-in engine.
 *
 * A program that keeps to the functions declared here builds unchanged against libtcl too. Tcl's
 * manual is their specification; docs/compatibility.md lists the deliberate differences. */

#ifndef TCLSNAP_TCL_H
#define TCLSNAP_TCL_H

#ifdef _TCL
#error "libtcl's <tcl.h> is included too: a program on libtcl uses tclsnap-stock"
#endif

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#include "tcl/base.h"

#include "tcl/value.h"
#include "tcl/number.h"
#include "tcl/collection.h"
#include "tcl/utility.h"

#include "tcl/interp.h"
#include "tcl/result.h"
#include "tcl/eval.h"
#include "tcl/command.h"
#include "tcl/variable.h"

#include "tcl/text.h"
#include "tcl/channel.h"
#include "tcl/system.h"
#include "tcl/package.h"
#include "tcl/host.h"

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
