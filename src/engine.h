/* The seam: what the state layer needs of an engine beyond the public Tcl API.
 *
 * It is implemented in src/interp/seam for the built-in engine and in src/stock for libtcl.
 * Unless its comment says so, no function here runs a script or a trace, touches the
 * interpreter's result, or changes a value's representation. */

#ifndef ENGINE_H
#define ENGINE_H

#include <limits.h>
#include <stdbool.h>

#include <tclsnap.h>

#ifndef TCL_SIZE_MAX
#define TCL_SIZE_MAX INT_MAX
#ifndef Tcl_Size
typedef int Tcl_Size;
#endif
#endif

/* Readies the engine for use through `interp`. Returns TCL_ERROR, with the reason as the result,
 * if the running Tcl is not the one that the seam was compiled for. */
int engine_start(Tcl_Interp *interp);

/* ---- Values ---- */

typedef enum {
    ENGINE_TEXT,    /* also big integers, NaN, and every type not named below */
    ENGINE_INTEGER, /* read with Tcl_GetWideIntFromObj */
    ENGINE_DOUBLE,  /* Tcl_GetDoubleFromObj */
    ENGINE_LIST,    /* Tcl_ListObjGetElements */
    ENGINE_DICT,    /* Tcl_DictObjSize and Tcl_DictObjFirst */
    ENGINE_BYTES    /* Tcl_GetByteArrayFromObj */
} EngineKind;

/* What a value is at the moment. The functions named above then succeed without converting it.
 * It has a string if value->bytes is not NULL. */
EngineKind engine_value_kind(Tcl_Obj *value);

/* Whether the engine's strings hold a character beyond U+FFFF as a pair of surrogates. If not,
 * they hold its four bytes of UTF-8. All engines hold NUL as C0 80. */
bool engine_uses_surrogates(void);

/* ---- The outcome in flight ---- */

/* Owns a reference to a result and to the return options that go with it. */
typedef struct {
    Tcl_Obj *result;
    void *record; /* the engine's own; NULL if there are no options beyond the status */
} EngineFlight;

EngineFlight engine_flight_save(Tcl_Interp *interp, int status);

/* Makes a flight from the dict that Tcl_GetReturnOptions once gave, so that it gives the same
 * keys in the same order again. The dict comes from a file: a value in it may be of any form. */
EngineFlight engine_flight_make(int status, Tcl_Obj *result, Tcl_Obj *options);

/* Makes `flight` the interpreter's outcome, and uses up its references. It may have been saved
 * from another interpreter of this thread. */
void engine_flight_restore(Tcl_Interp *interp, EngineFlight flight);

void engine_flight_retain(EngineFlight flight);
void engine_flight_release(EngineFlight flight);

/* Returns a dict, which may be new, of what Tcl_GetReturnOptions would have given. */
Tcl_Obj *engine_flight_options(EngineFlight flight, int status);

/* ---- Walking ---- */

/* The kinds of record that consist of Tcl_Obj pointers alone. */
typedef enum {
    RECORD_NAMESPACE, /* TclSnap_Namespace */
    RECORD_PROC,      /* TclSnap_Proc */
    RECORD_IMPORT,    /* TclSnap_Import */
    RECORD_ENSEMBLE,  /* TclSnap_Ensemble */
    RECORD_ALIAS,     /* TclSnap_Alias; an engine reports these through `alias` */
    RECORD_TRACE,     /* TclSnap_Trace */
    RECORD_PACKAGE,   /* TclSnap_Package */
    RECORD_COMMAND,   /* TclSnap_Command */
    RECORD_OMISSION,  /* TclSnap_Omission */
    RECORD_REMOVAL,   /* only in checkpoints; an engine never reports one */
    RECORD_KINDS
} RecordKind;

/* How the reason ends for an omission that is due to a lack of memory. */
#define ENGINE_NO_MEMORY "left out because memory ran out"

/* Hears of what a walk finds, in any order. The visitor takes a reference to each value that it
 * is given, so a walk may hand out new values that have none, and must not use those afterwards.
 * A list or dict that is absent is given as an empty value, unless its field allows NULL. */
typedef struct EngineVisitor EngineVisitor;
struct EngineVisitor {
    /* `elements` is NULL: an array is followed by a call of `element` for each one that is set,
     * and its `element_count` is only a hint. */
    void (*variable)(EngineVisitor *self, const TclSnap_Variable *variable);
    void (*element)(EngineVisitor *self, Tcl_Obj *key, Tcl_Obj *value);
    void (*record)(EngineVisitor *self, RecordKind kind, const void *record);
    void (*alias)(EngineVisitor *self, Tcl_Obj *name, Tcl_Obj *token, Tcl_Interp *target,
                  Tcl_Obj *words);
    void (*child)(EngineVisitor *self, Tcl_Obj *name, Tcl_Interp *child);
    /* The variables that follow a frame are its locals. `local_count` is ignored, and `source`
     * may be left NULL, to be read from the file. */
    void (*frame)(EngineVisitor *self, const TclSnap_Frame *frame);
};

/* Reports what scripts and the host have made in an interpreter, which may be deleted. What the
 * engine itself provides (commands, namespaces, packages, the standard channels) is left out, and
 * so are ::tclsnap and its package. Global variables such as tcl_platform, auto_path and errorInfo
 * may be reported: the state layer knows them by name.
 *
 * TCLSNAP_VARS:  the variables of every namespace but ::env. A link names its final target.
 * TCLSNAP_ENV:   the array ::env.
 * TCLSNAP_PROCS: namespaces, :: among them; commands, hidden ones too, each as a procedure, an
 *                import, an ensemble, an alias or a C command; additions to built-in ensembles;
 *                script traces; provided packages;
 *                children, though not their commands in the parent.
 * With VARS or PROCS, an omission for each open channel and whatever else cannot be saved; the
 * state layer adds those for C commands. */
void engine_walk(Tcl_Interp *interp, unsigned parts, EngineVisitor *visitor);

/* Reports the locals of the procedure whose variables are current. One that stands for a whole
 * namespace variable is given as a link; any other link is given by value. */
void engine_walk_locals(Tcl_Interp *interp, EngineVisitor *visitor);

/* Reports the stack, innermost first and down to level 0. It begins with the frames that the
 * error in `flight` has left, if `status` is TCL_ERROR and they were kept, and goes on with those
 * that are running. Locals that are links are given by value; those without a value are left out.
 * Frames of namespace eval have no locals. */
void engine_walk_frames(Tcl_Interp *interp, int status, EngineFlight flight,
                        EngineVisitor *visitor);

/* ---- Changing ----
 *
 * These may leave anything in the interpreter's result. Those that return TCL_ERROR leave the
 * reason there. Names are full names, and the namespaces in them exist. Script traces on
 * commands and on array elements have been removed beforehand. */

/* Calls a built-in command, as it is in a new interpreter, from the namespace `where` and outside
 * any procedure. It makes no difference what scripts have renamed, redefined or hidden, and no
 * execution trace fires. The words are those of a script, and begin with one of: interp,
 * namespace (delete, ensemble, export, path, unknown), package, rename, trace. */
int engine_call(Tcl_Interp *interp, const char *where, int objc, Tcl_Obj *const objv[]);

/* Makes the variable of that name what `variable` says, whatever it was, and fires no trace.
 * Links to it and to its elements keep working. The name is taken whole, parentheses and all.
 * The target of a link is created, without a value, if need be. */
int engine_set_variable(Tcl_Interp *interp, const TclSnap_Variable *variable);

/* Removes a variable and fires no trace. Of a link it removes the link, not the target. */
void engine_remove_variable(Tcl_Interp *interp, Tcl_Obj *name);

/* Sets a scalar, or an element if `key` is not NULL, or unsets it if `value` is NULL, and fires
 * no trace. It follows links. A name that is not a full one is a local of the current procedure. */
int engine_assign(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *key, Tcl_Obj *value);

/* As the proc command does, and remembers the file and line. */
int engine_define_procedure(Tcl_Interp *interp, const TclSnap_Proc *procedure);

/* Makes an import under a name that is free, whether or not its origin is exported. */
int engine_define_import(Tcl_Interp *interp, const TclSnap_Import *import);

/* ---- Watching ---- */

typedef enum {
    ENGINE_DELETED,         /* Tcl_DeleteInterp was called */
    ENGINE_EXITED,          /* the exit command or Tcl_Exit was called */
    ENGINE_BACKGROUND_ERROR /* an event callback failed; the interpreter lives on */
} EngineEvent;

typedef struct {
    EngineEvent event;
    int exit_status;     /* of ENGINE_EXITED; otherwise 0 */
    int status;          /* of the last top-level evaluation; TCL_OK while one is running */
    EngineFlight flight; /* its outcome, borrowed */
} EngineEnding;

typedef void EngineEndProc(void *data, Tcl_Interp *interp, const EngineEnding *ending);

/* Calls `proc` for each background error, and then once for the deletion or the exit, whichever
 * comes first, while everything in the interpreter can still be walked. The state layer calls
 * this at most once for an interpreter. */
void engine_watch(Tcl_Interp *interp, EngineEndProc *proc, void *data);

/* From now on the interpreter keeps the frames that an error leaves, for engine_walk_frames. An
 * error that is thrown again keeps the frames where it began. */
void engine_keep_error_frames(Tcl_Interp *interp);

#endif
