/* The compiler, as the rest of the engine sees it. */

#ifndef COMPILE_H
#define COMPILE_H

#include "code.h"

typedef enum SourceKind {
    SOURCE_SCRIPT,
    /* A script that runs once. Only its loops are inlined, and an error names every command that it
     * passes, as in what Tcl does not compile. */
    SOURCE_ONE_SHOT,
    SOURCE_EXPRESSION
} SourceKind;

/* These cannot fail: a syntax error becomes an instruction that raises it. They run no script. The
 * code takes a reference to the text and the origin, and the caller owns the one to the code. */
Code *compile_source(Interp *interp, SourceKind kind, Tcl_Obj *text, Origin origin);
Code *compile_procedure(Interp *interp, const Procedure *procedure, Namespace *namespace);

/* A thread keeps its compiler's buffers from one use to the next. Takes NULL. */
void compiler_free(struct Compiler *compiler);

#endif
