/* The parts of the seam's walk over an interpreter. */

#ifndef SEAM_WALK_H
#define SEAM_WALK_H

#include "engine.h"

#include "trace.h"

void walk_omit(EngineVisitor *visitor, Tcl_Obj *name, const char *reason);

/* Reports the script traces of one type in a chain, if it has any. The caller holds `name`. */
void walk_traces(EngineVisitor *visitor, Tcl_Obj *name, const Trace *chain, TraceType type);

void walk_variables(EngineVisitor *visitor, Namespace *space, unsigned parts);

/* Of a namespace's table, or of the table of hidden commands. */
void walk_commands(EngineVisitor *visitor, const Table *commands);

#endif
