/* Part of <tcl.h>: the version, completion codes and the types that every other part uses. */

#define TCL_MAJOR_VERSION 8
#define TCL_MINOR_VERSION 6
#define TCL_ALPHA_RELEASE 0
#define TCL_BETA_RELEASE 1
#define TCL_FINAL_RELEASE 2
#define TCL_RELEASE_LEVEL TCL_FINAL_RELEASE
#define TCL_RELEASE_SERIAL 13
#define TCL_VERSION "8.6"
#define TCL_PATCH_LEVEL "8.6.13"

/* Defined by this header and not by libtcl's. */
#define TCLSNAP_BUILTIN_ENGINE 1

#define TCL_OK 0
#define TCL_ERROR 1
#define TCL_RETURN 2
#define TCL_BREAK 3
#define TCL_CONTINUE 4

/* Spellings that older extensions use. */
#define CONST const
#define CONST84 const
#define CONST86 const
#define VOID void
#define _ANSI_ARGS_(parameters) parameters
#define DLLEXPORT __attribute__((visibility("default")))
#define DLLIMPORT
#ifndef EXTERN
#ifdef __cplusplus
#define EXTERN extern "C"
#else
#define EXTERN extern
#endif
#endif

#define TCL_NORETURN __attribute__((noreturn))
#define TCL_FORMAT_PRINTF(text, first) __attribute__((format(printf, text, first)))
#define TCL_WIDE_INT_TYPE long long
#define TCL_LL_MODIFIER "ll"

typedef void *ClientData;
typedef long long Tcl_WideInt;
typedef unsigned long long Tcl_WideUInt;
#define Tcl_WideAsLong(wide) ((long)(Tcl_WideInt)(wide))
#define Tcl_LongAsWide(integer) ((Tcl_WideInt)(long)(integer))
#define Tcl_WideAsDouble(wide) ((double)(Tcl_WideInt)(wide))
#define Tcl_DoubleAsWide(real) ((Tcl_WideInt)(double)(real))

/* A whole code point. */
typedef int Tcl_UniChar;

typedef struct Tcl_Interp Tcl_Interp;
typedef struct Tcl_Command_ *Tcl_Command;
typedef struct Tcl_Obj Tcl_Obj;

/* How to dispose of a block: one of these three, or a function to call. */
typedef void Tcl_FreeProc(char *block);
#define TCL_STATIC ((Tcl_FreeProc *)0)
#define TCL_VOLATILE ((Tcl_FreeProc *)1)
#define TCL_DYNAMIC ((Tcl_FreeProc *)3)

typedef void Tcl_FreeInternalRepProc(Tcl_Obj *value);
typedef void Tcl_DupInternalRepProc(Tcl_Obj *original, Tcl_Obj *copy);
typedef void Tcl_UpdateStringProc(Tcl_Obj *value);
typedef int Tcl_SetFromAnyProc(Tcl_Interp *interp, Tcl_Obj *value);

typedef struct Tcl_ObjType {
    const char *name;
    Tcl_FreeInternalRepProc *freeIntRepProc;
    Tcl_DupInternalRepProc *dupIntRepProc;
    Tcl_UpdateStringProc *updateStringProc;
    Tcl_SetFromAnyProc *setFromAnyProc;
} Tcl_ObjType;

/* A value has a string, a typed form, or both. It belongs to the thread that made it. */
struct Tcl_Obj {
    int refCount;
    int length;
    char *bytes;
    const Tcl_ObjType *typePtr;
    union {
        long longValue;
        double doubleValue;
        void *otherValuePtr;
        Tcl_WideInt wideValue;
        struct {
            void *ptr1;
            void *ptr2;
        } twoPtrValue;
        struct {
            void *ptr;
            unsigned long value;
        } ptrAndLongRep;
    } internalRep;
};

typedef struct Tcl_Namespace {
    char *name;
    char *fullName;
    ClientData clientData;
    void (*deleteProc)(ClientData clientData);
    struct Tcl_Namespace *parentPtr;
} Tcl_Namespace;

typedef int Tcl_ObjCmdProc(ClientData clientData, Tcl_Interp *interp, int objc,
                           Tcl_Obj *const objv[]);
typedef void Tcl_CmdDeleteProc(ClientData clientData);

/* Flags for looking up variables, commands and namespaces. */
#define TCL_GLOBAL_ONLY 0x1
#define TCL_NAMESPACE_ONLY 0x2
#define TCL_LEAVE_ERR_MSG 0x200
