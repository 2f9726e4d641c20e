/* Part of <tcl.h>: the life of an interpreter, and deferred freeing. */

/* The interpreter belongs to the calling thread. */
Tcl_Interp *Tcl_CreateInterp(void);

/* Refuses evaluation from now on. The interpreter is freed once no evaluation is running in it and
 * every Tcl_Preserve has had its Tcl_Release; until then all else in it can still be used. */
void Tcl_DeleteInterp(Tcl_Interp *interp);
int Tcl_InterpDeleted(Tcl_Interp *interp);
int Tcl_InterpActive(Tcl_Interp *interp);

/* Returns the old limit on nested evaluations. A depth of 0 or less changes nothing. */
int Tcl_SetRecursionLimit(Tcl_Interp *interp, int depth);

/* Each runs once, when the interpreter is freed. */
typedef void Tcl_InterpDeleteProc(ClientData clientData, Tcl_Interp *interp);
void Tcl_CallWhenDeleted(Tcl_Interp *interp, Tcl_InterpDeleteProc *proc, ClientData clientData);
void Tcl_DontCallWhenDeleted(Tcl_Interp *interp, Tcl_InterpDeleteProc *proc, ClientData clientData);

/* Data kept under a name, which is copied. Replacing it does not call the old `proc`. */
void Tcl_SetAssocData(Tcl_Interp *interp, const char *name, Tcl_InterpDeleteProc *proc,
                      ClientData clientData);
ClientData Tcl_GetAssocData(Tcl_Interp *interp, const char *name, Tcl_InterpDeleteProc **proc);
void Tcl_DeleteAssocData(Tcl_Interp *interp, const char *name);

/* For any pointer, from any thread, in constant time. */
void Tcl_Preserve(ClientData block);
void Tcl_Release(ClientData block);
void Tcl_EventuallyFree(ClientData block, Tcl_FreeProc *freeProc);

void Tcl_GetVersion(int *major, int *minor, int *patchLevel, int *releaseType);

/* Hears why a call was refused, such as Tcl_Release without Tcl_Preserve, or an evaluation from the
 * wrong thread. It serves the whole process and may be called on any thread. NULL brings back the
 * default, which writes one line to standard error. Returns the handler that was in place.
 * libtcl has no such function. */
typedef void TclSnap_MisuseProc(const char *message);
TclSnap_MisuseProc *TclSnap_SetMisuseHandler(TclSnap_MisuseProc *handler);
