/* Part of <tcl.h>: results, errors, return options, and saving them. */

/* Borrowed, and valid until the result changes. */
Tcl_Obj *Tcl_GetObjResult(Tcl_Interp *interp);
const char *Tcl_GetStringResult(Tcl_Interp *interp);

void Tcl_SetObjResult(Tcl_Interp *interp, Tcl_Obj *result);
void Tcl_SetResult(Tcl_Interp *interp, char *result, Tcl_FreeProc *freeProc);
void Tcl_AppendResult(Tcl_Interp *interp, ...);
void Tcl_AppendResultVA(Tcl_Interp *interp, va_list pieces);
void Tcl_AppendElement(Tcl_Interp *interp, const char *element);
void Tcl_ResetResult(Tcl_Interp *interp);
void Tcl_FreeResult(Tcl_Interp *interp);
void Tcl_TransferResult(Tcl_Interp *source, int status, Tcl_Interp *target);

void Tcl_AddErrorInfo(Tcl_Interp *interp, const char *message);
void Tcl_AddObjErrorInfo(Tcl_Interp *interp, const char *message, int length);
void Tcl_AppendObjToErrorInfo(Tcl_Interp *interp, Tcl_Obj *message);
void Tcl_LogCommandInfo(Tcl_Interp *interp, const char *script, const char *command, int length);
void Tcl_SetErrorCode(Tcl_Interp *interp, ...);
void Tcl_SetErrorCodeVA(Tcl_Interp *interp, va_list words);
void Tcl_SetObjErrorCode(Tcl_Interp *interp, Tcl_Obj *code);
int Tcl_GetErrorLine(Tcl_Interp *interp);
void Tcl_SetErrorLine(Tcl_Interp *interp, int line);

/* A new dict with no references. */
Tcl_Obj *Tcl_GetReturnOptions(Tcl_Interp *interp, int status);
/* Returns the status that the options stand for. */
int Tcl_SetReturnOptions(Tcl_Interp *interp, Tcl_Obj *options);

void Tcl_WrongNumArgs(Tcl_Interp *interp, int objc, Tcl_Obj *const objv[], const char *usage);

/* The status, the result and the return options. Saving leaves the interpreter as it is. Restoring
 * and discarding each use up the caller's reference. This is the type TclSnap_State. */
typedef struct TclSnap_StateRecord *Tcl_InterpState;
Tcl_InterpState Tcl_SaveInterpState(Tcl_Interp *interp, int status);
int Tcl_RestoreInterpState(Tcl_Interp *interp, Tcl_InterpState state);
void Tcl_DiscardInterpState(Tcl_InterpState state);

/* The result alone. Saving moves it out of the interpreter; restoring clears any error. */
typedef struct Tcl_SavedResult {
    Tcl_Obj *result;
} Tcl_SavedResult;
void Tcl_SaveResult(Tcl_Interp *interp, Tcl_SavedResult *saved);
void Tcl_RestoreResult(Tcl_Interp *interp, Tcl_SavedResult *saved);
void Tcl_DiscardResult(Tcl_SavedResult *saved);
