/* Part of <tcl.h>: packages and child interpreters. */

/* An interpreter is whole when it is created, so this has nothing to load and cannot fail. */
int Tcl_Init(Tcl_Interp *interp);

/* There is no table of stubs: this only checks the version, and returns it or NULL. */
const char *Tcl_InitStubs(Tcl_Interp *interp, const char *version, int exact);
const char *Tcl_PkgInitStubsCheck(Tcl_Interp *interp, const char *version, int exact);

typedef int Tcl_PackageInitProc(Tcl_Interp *interp);

int Tcl_PkgProvide(Tcl_Interp *interp, const char *name, const char *version);
int Tcl_PkgProvideEx(Tcl_Interp *interp, const char *name, const char *version,
                     const void *clientData);

/* These return the provided version, valid until the package is forgotten, or NULL after an error.
 * `version` may be NULL. `clientData`, unless NULL, points to a pointer that gets the package's. */
const char *Tcl_PkgRequire(Tcl_Interp *interp, const char *name, const char *version, int exact);
const char *Tcl_PkgRequireEx(Tcl_Interp *interp, const char *name, const char *version, int exact,
                             void *clientData);
const char *Tcl_PkgPresent(Tcl_Interp *interp, const char *name, const char *version, int exact);
const char *Tcl_PkgPresentEx(Tcl_Interp *interp, const char *name, const char *version, int exact,
                             void *clientData);
/* Takes requirements as `package require` does, and leaves the version as the result. */
int Tcl_PkgRequireProc(Tcl_Interp *interp, const char *name, int objc, Tcl_Obj *const objv[],
                       void *clientData);

/* A path is a list of names that leads down from `interp`. A child is deleted with its parent. */
Tcl_Interp *Tcl_CreateChild(Tcl_Interp *interp, const char *path, int safe);
Tcl_Interp *Tcl_GetChild(Tcl_Interp *interp, const char *path);
Tcl_Interp *Tcl_GetParent(Tcl_Interp *interp);
#define Tcl_CreateSlave Tcl_CreateChild
#define Tcl_GetSlave Tcl_GetChild
#define Tcl_GetMaster Tcl_GetParent

/* Leaves the path from `interp` down to `descendant` as the result of `interp`. */
int Tcl_GetInterpPath(Tcl_Interp *interp, Tcl_Interp *descendant);

int Tcl_IsSafe(Tcl_Interp *interp);
int Tcl_MakeSafe(Tcl_Interp *interp);

/* Makes `name` in `interp` call `command` in `target`, with the given words before its own. */
int Tcl_CreateAlias(Tcl_Interp *interp, const char *name, Tcl_Interp *target, const char *command,
                    int argc, const char *const *argv);
int Tcl_CreateAliasObj(Tcl_Interp *interp, const char *name, Tcl_Interp *target,
                       const char *command, int objc, Tcl_Obj *const objv[]);

/* What these give is borrowed from the alias, except the array `*argv`, which the caller frees with
 * Tcl_Free. Any of the four pointers may be NULL. */
int Tcl_GetAlias(Tcl_Interp *interp, const char *name, Tcl_Interp **target, const char **command,
                 int *argc, const char ***argv);
int Tcl_GetAliasObj(Tcl_Interp *interp, const char *name, Tcl_Interp **target, const char **command,
                    int *objc, Tcl_Obj ***objv);

/* Limits. A script that passes one fails, and cannot catch that, until the limit is raised. */

#define TCL_LIMIT_COMMANDS 1
#define TCL_LIMIT_TIME 2

/* A limit has no effect until its type is set. */
void Tcl_LimitTypeSet(Tcl_Interp *interp, int type);
void Tcl_LimitTypeReset(Tcl_Interp *interp, int type);
int Tcl_LimitTypeEnabled(Tcl_Interp *interp, int type);
int Tcl_LimitTypeExceeded(Tcl_Interp *interp, int type);
int Tcl_LimitExceeded(Tcl_Interp *interp);

/* For a long loop in C: when the first says that the granularity has come round, call the second.
 * That runs the handlers, and returns TCL_ERROR, with a message, if a limit is still exceeded. */
int Tcl_LimitReady(Tcl_Interp *interp);
int Tcl_LimitCheck(Tcl_Interp *interp);

/* The count is that of `info cmdcount`, and the time that of Tcl_GetTime. */
void Tcl_LimitSetCommands(Tcl_Interp *interp, int count);
int Tcl_LimitGetCommands(Tcl_Interp *interp);
void Tcl_LimitSetTime(Tcl_Interp *interp, Tcl_Time *deadline);
void Tcl_LimitGetTime(Tcl_Interp *interp, Tcl_Time *deadline);
void Tcl_LimitSetGranularity(Tcl_Interp *interp, int type, int granularity);
int Tcl_LimitGetGranularity(Tcl_Interp *interp, int type);

/* `proc` hears that the limit is reached, and may raise it. `deleteProc`, which may be NULL or
 * TCL_DYNAMIC, gets the client data when the handler is removed or the interpreter is freed. */
typedef void Tcl_LimitHandlerProc(ClientData clientData, Tcl_Interp *interp);
typedef void Tcl_LimitHandlerDeleteProc(ClientData clientData);
void Tcl_LimitAddHandler(Tcl_Interp *interp, int type, Tcl_LimitHandlerProc *proc,
                         ClientData clientData, Tcl_LimitHandlerDeleteProc *deleteProc);
void Tcl_LimitRemoveHandler(Tcl_Interp *interp, int type, Tcl_LimitHandlerProc *proc,
                            ClientData clientData);
