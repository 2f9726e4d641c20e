/* Part of <tcl.h>: formatting and regular expressions. */

/* As the `format` command. The new value has no references; NULL means an error. */
Tcl_Obj *Tcl_Format(Tcl_Interp *interp, const char *format, int objc, Tcl_Obj *const objv[]);
/* `target` is unshared. After an error it is as it was. */
int Tcl_AppendFormatToObj(Tcl_Interp *interp, Tcl_Obj *target, const char *format, int objc,
                          Tcl_Obj *const objv[]);

/* The same with C arguments. The precision of %s counts bytes, and never splits a character. */
Tcl_Obj *Tcl_ObjPrintf(const char *format, ...) TCL_FORMAT_PRINTF(1, 2);
void Tcl_AppendPrintfToObj(Tcl_Obj *target, const char *format, ...) TCL_FORMAT_PRINTF(2, 3);

/* Flags for compiling: one of four syntaxes, and options. */
#define TCL_REG_BASIC 0x0
#define TCL_REG_EXTENDED 0x1
#define TCL_REG_ADVF 0x2
#define TCL_REG_ADVANCED (TCL_REG_EXTENDED | TCL_REG_ADVF)
#define TCL_REG_QUOTE 0x4
#define TCL_REG_NOCASE 0x8
#define TCL_REG_NOSUB 0x10
#define TCL_REG_EXPANDED 0x20
#define TCL_REG_NLSTOP 0x40
#define TCL_REG_NLANCH 0x80
#define TCL_REG_NEWLINE (TCL_REG_NLSTOP | TCL_REG_NLANCH)
#define TCL_REG_CANMATCH 0x200

/* Flags for matching. */
#define TCL_REG_NOTBOL 0x1
#define TCL_REG_NOTEOL 0x2

/* A compiled pattern, with the outcome of its last match. */
typedef struct Tcl_RegExp_ *Tcl_RegExp;

/* In characters from where matching began; `end` is exclusive. Both are -1 if it took no part. */
typedef struct Tcl_RegExpIndices {
    long start;
    long end;
} Tcl_RegExpIndices;

typedef struct Tcl_RegExpInfo {
    int nsubs;
    /* The whole match and then each subexpression. Borrowed until the pattern is used again. */
    Tcl_RegExpIndices *matches;
    /* With TCL_REG_CANMATCH: the first place where more text might make a match, or -1. */
    long extendStart;
    long reserved;
} Tcl_RegExpInfo;

/* Borrowed until `pattern` changes its type. NULL, with an error, if it does not compile. */
Tcl_RegExp Tcl_GetRegExpFromObj(Tcl_Interp *interp, Tcl_Obj *pattern, int flags);
/* Borrowed until this thread compiles another pattern. */
Tcl_RegExp Tcl_RegExpCompile(Tcl_Interp *interp, const char *pattern);

/* These four return 1 for a match, 0 for none and -1 after an error. */
int Tcl_RegExpMatch(Tcl_Interp *interp, const char *text, const char *pattern);
int Tcl_RegExpMatchObj(Tcl_Interp *interp, Tcl_Obj *text, Tcl_Obj *pattern);
/* `^` matches at the beginning only if `start` is `text`. */
int Tcl_RegExpExec(Tcl_Interp *interp, Tcl_RegExp regexp, const char *text, const char *start);
/* `wanted` is how many ranges the caller will read: 0 is fastest, and -1 means all. */
int Tcl_RegExpExecObj(Tcl_Interp *interp, Tcl_RegExp regexp, Tcl_Obj *text, int offset, int wanted,
                      int flags);

void Tcl_RegExpGetInfo(Tcl_RegExp regexp, Tcl_RegExpInfo *info);
/* Points into the text of the last match, which must still exist; NULL if `index` took no part. */
void Tcl_RegExpRange(Tcl_RegExp regexp, int index, const char **start, const char **end);
