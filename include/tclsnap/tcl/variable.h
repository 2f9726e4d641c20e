/* Part of <tcl.h>: variables, their traces and their links to C.
 *
 * A variable is named by one string, which may have the form array(key), or by a name and a key.
 * The key may be NULL. */

#define TCL_APPEND_VALUE 0x4
#define TCL_LIST_ELEMENT 0x8

/* These return the variable's value, borrowed until it next changes, or NULL after an error.
 * A value that has no references is freed if it cannot be stored. */
const char *Tcl_GetVar(Tcl_Interp *interp, const char *name, int flags);
const char *Tcl_GetVar2(Tcl_Interp *interp, const char *name, const char *key, int flags);
Tcl_Obj *Tcl_GetVar2Ex(Tcl_Interp *interp, const char *name, const char *key, int flags);
Tcl_Obj *Tcl_ObjGetVar2(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *key, int flags);
const char *Tcl_SetVar(Tcl_Interp *interp, const char *name, const char *value, int flags);
const char *Tcl_SetVar2(Tcl_Interp *interp, const char *name, const char *key, const char *value,
                        int flags);
Tcl_Obj *Tcl_SetVar2Ex(Tcl_Interp *interp, const char *name, const char *key, Tcl_Obj *value,
                       int flags);
Tcl_Obj *Tcl_ObjSetVar2(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *key, Tcl_Obj *value, int flags);

int Tcl_UnsetVar(Tcl_Interp *interp, const char *name, int flags);
int Tcl_UnsetVar2(Tcl_Interp *interp, const char *name, const char *key, int flags);

/* Makes `alias` stand for a variable of the frame at `level`. The flags apply to `alias`. */
int Tcl_UpVar(Tcl_Interp *interp, const char *level, const char *name, const char *alias,
              int flags);
int Tcl_UpVar2(Tcl_Interp *interp, const char *level, const char *name, const char *key,
               const char *alias, int flags);

#define TCL_TRACE_READS 0x10
#define TCL_TRACE_WRITES 0x20
#define TCL_TRACE_UNSETS 0x40
#define TCL_TRACE_DESTROYED 0x80
#define TCL_INTERP_DESTROYED 0x100
#define TCL_TRACE_ARRAY 0x800
#define TCL_TRACE_RESULT_DYNAMIC 0x8000
#define TCL_TRACE_RESULT_OBJECT 0x10000

/* Returns NULL, or why the access fails. The reason is static unless the trace was made with
 * TCL_TRACE_RESULT_DYNAMIC (from Tcl_Alloc) or TCL_TRACE_RESULT_OBJECT (a Tcl_Obj reference). */
typedef char *Tcl_VarTraceProc(ClientData clientData, Tcl_Interp *interp, const char *name,
                               const char *key, int flags);

int Tcl_TraceVar(Tcl_Interp *interp, const char *name, int flags, Tcl_VarTraceProc *proc,
                 ClientData clientData);
int Tcl_TraceVar2(Tcl_Interp *interp, const char *name, const char *key, int flags,
                  Tcl_VarTraceProc *proc, ClientData clientData);
void Tcl_UntraceVar(Tcl_Interp *interp, const char *name, int flags, Tcl_VarTraceProc *proc,
                    ClientData clientData);
void Tcl_UntraceVar2(Tcl_Interp *interp, const char *name, const char *key, int flags,
                     Tcl_VarTraceProc *proc, ClientData clientData);

/* The client data of the trace with this `proc` that follows `previous` (NULL: the newest). */
ClientData Tcl_VarTraceInfo(Tcl_Interp *interp, const char *name, int flags, Tcl_VarTraceProc *proc,
                            ClientData previous);
ClientData Tcl_VarTraceInfo2(Tcl_Interp *interp, const char *name, const char *key, int flags,
                             Tcl_VarTraceProc *proc, ClientData previous);

#define TCL_LINK_INT 1
#define TCL_LINK_DOUBLE 2
#define TCL_LINK_BOOLEAN 3
#define TCL_LINK_STRING 4
#define TCL_LINK_WIDE_INT 5
#define TCL_LINK_CHAR 6
#define TCL_LINK_UCHAR 7
#define TCL_LINK_SHORT 8
#define TCL_LINK_USHORT 9
#define TCL_LINK_UINT 10
#define TCL_LINK_LONG 11
#define TCL_LINK_ULONG 12
#define TCL_LINK_FLOAT 13
#define TCL_LINK_WIDE_UINT 14
#define TCL_LINK_READ_ONLY 0x80

/* Keeps a global variable and the C variable at `address` equal. The C variable must outlive the
 * link. A linked string is NULL or comes from Tcl_Alloc. */
int Tcl_LinkVar(Tcl_Interp *interp, const char *name, char *address, int type);
void Tcl_UnlinkVar(Tcl_Interp *interp, const char *name);
/* Fires the write traces after the C variable has changed. */
void Tcl_UpdateLinkedVar(Tcl_Interp *interp, const char *name);
