/* Part of <tcl.h>: evaluating scripts, commands and expressions. */

#define TCL_EVAL_GLOBAL 0x20000
#define TCL_EVAL_DIRECT 0x40000
/* Looks the command up from the global namespace, and adds nothing to the error trace. */
#define TCL_EVAL_INVOKE 0x80000
#define TCL_CANCEL_UNWIND 0x100000
#define TCL_EVAL_NOERR 0x200000

int Tcl_Eval(Tcl_Interp *interp, const char *script);
int Tcl_EvalEx(Tcl_Interp *interp, const char *script, int length, int flags);
int Tcl_GlobalEval(Tcl_Interp *interp, const char *script);
int Tcl_VarEval(Tcl_Interp *interp, ...);
int Tcl_VarEvalVA(Tcl_Interp *interp, va_list pieces);

/* These free a script that has no references. Its compiled form stays in the value. */
int Tcl_EvalObjEx(Tcl_Interp *interp, Tcl_Obj *script, int flags);
#define Tcl_EvalObj(interp, script) Tcl_EvalObjEx((interp), (script), 0)
#define Tcl_GlobalEvalObj(interp, script) Tcl_EvalObjEx((interp), (script), TCL_EVAL_GLOBAL)

int Tcl_EvalObjv(Tcl_Interp *interp, int objc, Tcl_Obj *const objv[], int flags);

/* Lets the next top-level evaluation end with break, continue or a code of its own. */
void Tcl_AllowExceptions(Tcl_Interp *interp);

int Tcl_CommandComplete(const char *script);

/* Stops the running evaluation at its next safe point. It may be called from any thread and, with
 * a NULL `message`, from a signal handler. It uses up one reference to `message`. */
int Tcl_CancelEval(Tcl_Interp *interp, Tcl_Obj *message, ClientData reserved, int flags);
int Tcl_Canceled(Tcl_Interp *interp, int flags);

/* The caller owns one reference to `*result`. */
int Tcl_ExprObj(Tcl_Interp *interp, Tcl_Obj *expression, Tcl_Obj **result);
int Tcl_ExprLongObj(Tcl_Interp *interp, Tcl_Obj *expression, long *result);
int Tcl_ExprDoubleObj(Tcl_Interp *interp, Tcl_Obj *expression, double *result);
int Tcl_ExprBooleanObj(Tcl_Interp *interp, Tcl_Obj *expression, int *result);
int Tcl_ExprLong(Tcl_Interp *interp, const char *expression, long *result);
int Tcl_ExprDouble(Tcl_Interp *interp, const char *expression, double *result);
int Tcl_ExprBoolean(Tcl_Interp *interp, const char *expression, int *result);
int Tcl_ExprString(Tcl_Interp *interp, const char *expression);

#define TCL_SUBST_COMMANDS 1
#define TCL_SUBST_VARIABLES 2
#define TCL_SUBST_BACKSLASHES 4
#define TCL_SUBST_ALL 7

/* Returns a value that the caller must take a reference to, or NULL after an error. */
Tcl_Obj *Tcl_SubstObj(Tcl_Interp *interp, Tcl_Obj *text, int flags);
