/* Part of <tcl.h>: integers, doubles and booleans. */

/* Room for any double that Tcl_PrintDouble writes, and for any 64-bit integer. */
#define TCL_MAX_PREC 17
#define TCL_DOUBLE_SPACE (TCL_MAX_PREC + 10)
#define TCL_INTEGER_SPACE 24

/* New values with no references. */
Tcl_Obj *Tcl_NewIntObj(int integer);
Tcl_Obj *Tcl_NewLongObj(long integer);
Tcl_Obj *Tcl_NewWideIntObj(Tcl_WideInt integer);
Tcl_Obj *Tcl_NewDoubleObj(double real);
Tcl_Obj *Tcl_NewBooleanObj(int truth);

/* The value must be unshared. */
void Tcl_SetIntObj(Tcl_Obj *value, int integer);
void Tcl_SetLongObj(Tcl_Obj *value, long integer);
void Tcl_SetWideIntObj(Tcl_Obj *value, Tcl_WideInt integer);
void Tcl_SetDoubleObj(Tcl_Obj *value, double real);
void Tcl_SetBooleanObj(Tcl_Obj *value, int truth);

/* These leave a message in `interp`, unless it is NULL. An integer whose magnitude fits the
 * unsigned type of the same width is accepted, and wraps around. */
int Tcl_GetIntFromObj(Tcl_Interp *interp, Tcl_Obj *value, int *integer);
int Tcl_GetLongFromObj(Tcl_Interp *interp, Tcl_Obj *value, long *integer);
int Tcl_GetWideIntFromObj(Tcl_Interp *interp, Tcl_Obj *value, Tcl_WideInt *integer);
int Tcl_GetDoubleFromObj(Tcl_Interp *interp, Tcl_Obj *value, double *real);
int Tcl_GetBooleanFromObj(Tcl_Interp *interp, Tcl_Obj *value, int *truth);

int Tcl_GetInt(Tcl_Interp *interp, const char *text, int *integer);
int Tcl_GetDouble(Tcl_Interp *interp, const char *text, double *real);
/* Of the numbers, this takes only 0 and 1. */
int Tcl_GetBoolean(Tcl_Interp *interp, const char *text, int *truth);

/* `text` has room for TCL_DOUBLE_SPACE bytes. */
void Tcl_PrintDouble(Tcl_Interp *interp, double real, char *text);

/* `big` points to an mp_int of libtommath's <tommath.h>. The first two take over its digits and
 * leave it cleared. The others initialise it, and after TCL_OK the caller must clear it. */
Tcl_Obj *Tcl_NewBignumObj(void *big);
void Tcl_SetBignumObj(Tcl_Obj *value, void *big);
int Tcl_GetBignumFromObj(Tcl_Interp *interp, Tcl_Obj *value, void *big);
int Tcl_TakeBignumFromObj(Tcl_Interp *interp, Tcl_Obj *value, void *big);
int Tcl_InitBignumFromDouble(Tcl_Interp *interp, double real, void *big);

/* Functions for `expr` in the older style, which take C numbers. */

typedef enum Tcl_ValueType { TCL_INT, TCL_DOUBLE, TCL_EITHER, TCL_WIDE_INT } Tcl_ValueType;

typedef struct Tcl_Value {
    Tcl_ValueType type;
    long intValue;
    double doubleValue;
    Tcl_WideInt wideValue;
} Tcl_Value;

typedef int Tcl_MathProc(ClientData clientData, Tcl_Interp *interp, Tcl_Value *arguments,
                         Tcl_Value *result);

/* The types are copied. */
void Tcl_CreateMathFunc(Tcl_Interp *interp, const char *name, int count, Tcl_ValueType *types,
                        Tcl_MathProc *proc, ClientData clientData);
/* The caller frees `*types` with Tcl_Free. Any other kind of function gives -1 and NULLs. */
int Tcl_GetMathFuncInfo(Tcl_Interp *interp, const char *name, int *count, Tcl_ValueType **types,
                        Tcl_MathProc **proc, ClientData *clientData);
/* A new list. `pattern` may be NULL. */
Tcl_Obj *Tcl_ListMathFuncs(Tcl_Interp *interp, const char *pattern);
