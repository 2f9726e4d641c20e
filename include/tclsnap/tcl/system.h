/* Part of <tcl.h>: files, the process and its end. */

struct Tcl_DString;

/* With no encoding named, a script is UTF-8, or UTF-16 if its byte-order mark says so. Bytes that
 * are neither are read as Windows-1252, with a warning on standard error. */
int Tcl_EvalFile(Tcl_Interp *interp, const char *path);
int Tcl_FSEvalFile(Tcl_Interp *interp, Tcl_Obj *path);
int Tcl_FSEvalFileEx(Tcl_Interp *interp, Tcl_Obj *path, const char *encoding);

/* Borrowed from `path`, until that changes its type or is asked again. NULL after an error. */
Tcl_Obj *Tcl_FSGetNormalizedPath(Tcl_Interp *interp, Tcl_Obj *path);
/* The caller owns one reference. NULL after an error. */
Tcl_Obj *Tcl_FSGetCwd(Tcl_Interp *interp);
/* Expands a leading tilde. It initialises `result`, which the caller frees unless it gets NULL. */
char *Tcl_TranslateFileName(Tcl_Interp *interp, const char *path, struct Tcl_DString *result);

void Tcl_FindExecutable(const char *argv0);
/* NULL if it is not known. */
const char *Tcl_GetNameOfExecutable(void);
const char *Tcl_GetHostName(void);
/* Takes NAME=VALUE, which is copied. */
int Tcl_PutEnv(const char *assignment);

typedef void Tcl_ExitProc(ClientData clientData);

/* Runs the exit handlers, newest first, closes the calling thread's channels, and exits. */
TCL_NORETURN void Tcl_Exit(int status);
/* The same without exiting. */
void Tcl_Finalize(void);
void Tcl_FinalizeThread(void);
/* `proc` gets the status in place of Tcl_Exit, and must not return. Returns the one before. */
Tcl_ExitProc *Tcl_SetExitProc(Tcl_ExitProc *proc);
void Tcl_CreateExitHandler(Tcl_ExitProc *proc, ClientData clientData);
void Tcl_DeleteExitHandler(Tcl_ExitProc *proc, ClientData clientData);
void Tcl_CreateThreadExitHandler(Tcl_ExitProc *proc, ClientData clientData);
void Tcl_DeleteThreadExitHandler(Tcl_ExitProc *proc, ClientData clientData);

/* The strings are constant. */
int Tcl_GetErrno(void);
void Tcl_SetErrno(int number);
const char *Tcl_ErrnoId(void);
const char *Tcl_ErrnoMsg(int number);
/* Sets the error code from errno, and returns the message. */
const char *Tcl_PosixError(Tcl_Interp *interp);
const char *Tcl_SignalId(int number);
const char *Tcl_SignalMsg(int number);

typedef struct Tcl_Time {
    long sec;
    long usec;
} Tcl_Time;

void Tcl_GetTime(Tcl_Time *now);
void Tcl_Sleep(int milliseconds);
