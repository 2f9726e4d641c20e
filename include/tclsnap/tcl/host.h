/* Part of <tcl.h>: what a program needs to be a shell like tclsh, and to host extensions. */

typedef int Tcl_AppInitProc(Tcl_Interp *interp);
typedef void Tcl_MainLoopProc(void);

/* The customary name of that procedure. The application defines it. */
extern Tcl_AppInitProc Tcl_AppInit;

/* Runs the script that the arguments name, or else the commands on standard input, and exits. */
TCL_NORETURN void Tcl_Main(int argc, char **argv, Tcl_AppInitProc *appInit);
TCL_NORETURN void Tcl_MainEx(int argc, char **argv, Tcl_AppInitProc *appInit, Tcl_Interp *interp);
/* `proc` runs once, when the script has succeeded or the input has ended. */
void Tcl_SetMainLoop(Tcl_MainLoopProc *proc);

/* The script for this thread's Tcl_Main; a NULL `path` is none. It keeps a reference to the path
 * and a copy of the encoding's name, and lends both out until they are next set. */
void Tcl_SetStartupScript(Tcl_Obj *path, const char *encoding);
Tcl_Obj *Tcl_GetStartupScript(const char **encoding);

/* Sources the file that `tcl_rcFileName` names, if it is there. An error goes to standard error. */
void Tcl_SourceRCFile(Tcl_Interp *interp);

/* These add the script to `history`. The flags are TCL_EVAL_GLOBAL and this one. */
#define TCL_NO_EVAL 0x10000
int Tcl_RecordAndEval(Tcl_Interp *interp, const char *script, int flags);
int Tcl_RecordAndEvalObj(Tcl_Interp *interp, Tcl_Obj *script, int flags);
