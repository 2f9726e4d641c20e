/* tclsnap: save, restore and inspect the state of Tcl interpreters. */

#ifndef TCLSNAP_H
#define TCLSNAP_H

#include <stddef.h>
#include <stdint.h>

#include <tcl.h>

#define TCLSNAP_VERSION "0.1.0"

#if defined(__GNUC__)
#define TCLSNAP_API extern __attribute__((visibility("default")))
#else
#define TCLSNAP_API extern
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* A program on libtcl would crash in the library of the built-in engine, so it does not link. */
#if !defined(TCLSNAP_BUILTIN_ENGINE) && defined(__GNUC__)
TCLSNAP_API const char TclSnap_LinkWithTclsnapStock;
static const char *const tclsnap_link_check __attribute__((used)) = &TclSnap_LinkWithTclsnapStock;
#endif

/* ---- Errors ---- */

typedef enum {
    TCLSNAP_OK,
    TCLSNAP_ERR_SYSTEM,      /* a system call failed, for instance because a file is missing */
    TCLSNAP_ERR_MEMORY,      /* memory ran out */
    TCLSNAP_ERR_FOREIGN,     /* not a snapshot */
    TCLSNAP_ERR_NEWER,       /* a snapshot of a later format version */
    TCLSNAP_ERR_TRUNCATED,   /* a snapshot that was cut short */
    TCLSNAP_ERR_DAMAGED,     /* a snapshot whose content is wrong */
    TCLSNAP_ERR_LIMIT,       /* over one of the limits in TclSnap_Config */
    TCLSNAP_ERR_ARGUMENT,    /* the call itself was wrong */
    TCLSNAP_ERR_RESTORE,     /* the state does not fit the interpreter */
    TCLSNAP_ERR_BUSY,        /* another process has the job open */
    TCLSNAP_MISSING_COMMANDS /* not a failure: see TclSnap_Restore */
} TclSnap_Code;

/* Every function that takes a TclSnap_Error accepts NULL in its place. */
typedef struct {
    TclSnap_Code code;
    char message[512];
} TclSnap_Error;

/* ---- Configuration ---- */

#define TCLSNAP_NO_COMPRESSION (-1)
#define TCLSNAP_UNLIMITED UINT64_MAX

/* Start from TCLSNAP_CONFIG_INIT and set what you need. A field left at zero takes its default,
 * and NULL in place of a configuration means all the defaults. Later versions add fields at the
 * end only, and `size` tells them which ones the caller knew. */
typedef struct {
    size_t size;
    int compression_level;      /* zlib's 1 to 9, or TCLSNAP_NO_COMPRESSION */
    int threads;                /* for packing and unpacking; the bytes do not depend on it */
    const char *const *exclude; /* glob patterns of names to leave out, ended by NULL */
    int keep_secrets;           /* nonzero: post-mortems in the store do not hide secrets */
    uint64_t max_size;          /* bytes that a snapshot may unpack to */
    uint64_t max_values;        /* values that a snapshot may hold */
    uint64_t max_depth;         /* how deep its values may nest */
    uint64_t store_max_count;   /* post-mortems that a store keeps */
    uint64_t store_max_size;    /* bytes that they may take together */
} TclSnap_Config;

#define TCLSNAP_CONFIG_INIT                                  \
    {                                                        \
        sizeof(TclSnap_Config), 0, 0, NULL, 0, 0, 0, 0, 0, 0 \
    }

/* ---- States ---- */

/* An immutable, reference-counted token. It shares values with the interpreter it came from and
 * outlives it. Like a Tcl_Obj it belongs to one thread. On the built-in engine Tcl_InterpState is
 * the same type. */
typedef struct TclSnap_StateRecord *TclSnap_State;

#define TCLSNAP_OUTCOME 0x01u /* status, result and return options; always there */
#define TCLSNAP_VARS 0x02u    /* scalars, arrays and links in every namespace */
#define TCLSNAP_PROCS 0x04u   /* procedures, namespaces, and what else a script defines */
#define TCLSNAP_STACK 0x08u   /* the frames that an error left, and those that are running */
#define TCLSNAP_ALL 0x0Fu     /* the four above */
#define TCLSNAP_ENV 0x10u     /* the array env */

/* Captures `parts` of an interpreter whose last evaluation returned `status`. It runs no script
 * and no trace, changes nothing, and works on a deleted interpreter that is still preserved.
 * What cannot be saved becomes an omission. The caller owns the returned reference. */
TCLSNAP_API TclSnap_State TclSnap_Capture(Tcl_Interp *interp, int status, unsigned parts);

/* The NULL of a call that failed, or of a look-up that found nothing, may be passed on as a state,
 * a frame or an array, except to TclSnap_Status, TclSnap_Result and TclSnap_Options. It holds
 * nothing, and a function that takes a TclSnap_Error refuses it. */

/* Adds a reference and returns `state`. */
TCLSNAP_API TclSnap_State TclSnap_Retain(TclSnap_State state);

/* Gives up a reference. NULL is ignored. */
TCLSNAP_API void TclSnap_Release(TclSnap_State state);

/* Returns `state` without the variables, locals and commands whose full or last name matches one
 * of `patterns`, which NULL ends. The caller owns the returned reference. */
TCLSNAP_API TclSnap_State TclSnap_Exclude(TclSnap_State state, const char *const *patterns);

/* Returns `state` with the values of names such as password, secret and api_key hidden, also
 * where its frames and its error repeat them. The caller owns the returned reference. */
TCLSNAP_API TclSnap_State TclSnap_HideSecrets(TclSnap_State state);

#define TCLSNAP_EXACT 0x01u /* roll back: also remove what the state does not hold */

/* Puts a state into an interpreter, its outcome included, and keeps the reference. It runs no
 * code from the state and no trace. Returns TCL_ERROR, having changed nothing, or TCL_OK whatever
 * the state's own status. After TCL_OK, error->code is TCLSNAP_OK or, with their names in the
 * message, TCLSNAP_MISSING_COMMANDS if the interpreter lacks C commands that the state had. */
TCLSNAP_API int TclSnap_Restore(Tcl_Interp *interp, TclSnap_State state, unsigned flags,
                                TclSnap_Error *error);

/* Returns a new list of the C commands that `state` had and `interp` lacks. */
TCLSNAP_API Tcl_Obj *TclSnap_MissingCommands(Tcl_Interp *interp, TclSnap_State state);

/* ---- Reading a state ----
 *
 * No interpreter is needed. Everything returned is borrowed from the state and must not be
 * changed. Variables, commands and namespaces go by their full names, and a hidden command by its
 * hidden name. A function ending in At returns NULL when `index` is past the last record. Records
 * come in the order of their names, and later versions may add fields at their ends. */

TCLSNAP_API int TclSnap_Status(TclSnap_State state);
TCLSNAP_API Tcl_Obj *TclSnap_Result(TclSnap_State state);
TCLSNAP_API Tcl_Obj *TclSnap_Options(TclSnap_State state); /* as Tcl_GetReturnOptions gave them */
TCLSNAP_API unsigned TclSnap_Parts(TclSnap_State state);

typedef enum {
    TCLSNAP_SCALAR,
    TCLSNAP_ARRAY,
    TCLSNAP_LINK,    /* another name for a variable, as upvar makes */
    TCLSNAP_DECLARED /* named by the variable command, and without a value */
} TclSnap_VariableKind;

typedef struct {
    Tcl_Obj *key;
    Tcl_Obj *value;
} TclSnap_Element;

typedef struct {
    Tcl_Obj *name;
    TclSnap_VariableKind kind;
    Tcl_Obj *value;            /* of a scalar; otherwise NULL */
    TclSnap_Element *elements; /* of an array, in the order of their keys */
    size_t element_count;
    Tcl_Obj *target;     /* of a link: the variable that it stands for; otherwise NULL */
    Tcl_Obj *target_key; /* of a link to an array element; otherwise NULL */
} TclSnap_Variable;

typedef struct {
    int level;               /* as info level counts; the global level is 0 */
    int line;                /* in `file`, or else in the body or script; 0 if unknown */
    Tcl_Obj *command;        /* the words of the call, as a list; empty at the global level */
    Tcl_Obj *procedure;      /* NULL unless the frame is a named procedure's */
    Tcl_Obj *namespace_name; /* where it runs */
    Tcl_Obj *file;           /* NULL if the code came from no file */
    Tcl_Obj *source;         /* the text of that line; NULL if unknown */
    size_t local_count;
} TclSnap_Frame;

typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *args; /* as proc takes them, with their defaults */
    Tcl_Obj *body;
    Tcl_Obj *file; /* where the body stands; NULL if in no file */
    Tcl_Obj *line; /* on which it begins; NULL if in no file */
} TclSnap_Proc;

typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *exports; /* a list of patterns */
    Tcl_Obj *path;    /* a list of namespaces */
    Tcl_Obj *unknown; /* its handler of unknown commands; empty for the default */
} TclSnap_Namespace;

typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *origin; /* the command that was imported, which may be an import itself */
} TclSnap_Import;

/* The fields are the options of namespace ensemble configure. Of a built-in ensemble there is a
 * record only if scripts have added to it: `map` holds their additions, and `prefixes` is empty. */
typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *namespace_name;
    Tcl_Obj *map;
    Tcl_Obj *subcommands;
    Tcl_Obj *parameters;
    Tcl_Obj *unknown;
    Tcl_Obj *prefixes;
} TclSnap_Ensemble;

/* The target interpreter is found by going `up` parents and then down `path`. */
typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *up;
    Tcl_Obj *path;
    Tcl_Obj *words; /* the target command and its first arguments */
    Tcl_Obj *token; /* the name as it was given to interp alias */
} TclSnap_Alias;

/* The script traces of one type on one thing. */
typedef struct {
    Tcl_Obj *name;   /* a command, a variable, or an element as ::array(key) */
    Tcl_Obj *type;   /* variable, command or execution */
    Tcl_Obj *traces; /* pairs of operations and a command, newest first, as trace info gives */
} TclSnap_Trace;

typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *version;
} TclSnap_Package;

/* A command written in C: the host's, or a built-in one that was renamed or hidden. */
typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *builtin; /* its name in a new interpreter; NULL for a command of the host */
} TclSnap_Command;

typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *reason;
} TclSnap_Omission;

typedef struct {
    Tcl_Obj *name;
    int safe;
    TclSnap_State state;
} TclSnap_Child;

TCLSNAP_API const TclSnap_Variable *TclSnap_VariableAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Proc *TclSnap_ProcAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Namespace *TclSnap_NamespaceAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Import *TclSnap_ImportAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Ensemble *TclSnap_EnsembleAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Alias *TclSnap_AliasAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Trace *TclSnap_TraceAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Package *TclSnap_PackageAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Command *TclSnap_CommandAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Omission *TclSnap_OmissionAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Child *TclSnap_ChildAt(TclSnap_State state, size_t index);

/* Frames come innermost first. A local that is a link is given by value. */
TCLSNAP_API const TclSnap_Frame *TclSnap_FrameAt(TclSnap_State state, size_t index);
TCLSNAP_API const TclSnap_Variable *TclSnap_LocalAt(const TclSnap_Frame *frame, size_t index);

/* These return NULL if there is no such thing. A name may lack its leading "::". */
TCLSNAP_API const TclSnap_Variable *TclSnap_FindVariable(TclSnap_State state, const char *name);
TCLSNAP_API const TclSnap_Proc *TclSnap_FindProc(TclSnap_State state, const char *name);
TCLSNAP_API const TclSnap_Variable *TclSnap_FindLocal(const TclSnap_Frame *frame, const char *name);
TCLSNAP_API Tcl_Obj *TclSnap_FindElement(const TclSnap_Variable *array, const char *key);

/* The value of a scalar, or of an array's element if `key` is not NULL, following links. */
TCLSNAP_API Tcl_Obj *TclSnap_GetVar(TclSnap_State state, const char *name, const char *key);

/* ---- Bytes and files ---- */

/* Encodes a state as the content of a snapshot file. The caller frees *bytes with free().
 * Returns TCL_OK or TCL_ERROR. After TCL_OK, error->code is TCLSNAP_OK, or TCLSNAP_ERR_LIMIT as a
 * warning that the default limits would refuse to read it. */
TCLSNAP_API int TclSnap_Encode(TclSnap_State state, const TclSnap_Config *config,
                               unsigned char **bytes, size_t *size, TclSnap_Error *error);

/* The caller owns the returned reference. Returns NULL and fills `error` if the bytes are
 * damaged, foreign, newer than this library or over the limits in `config`. */
TCLSNAP_API TclSnap_State TclSnap_Decode(const void *bytes, size_t size,
                                         const TclSnap_Config *config, TclSnap_Error *error);

/* Writes a snapshot atomically and durably, with mode 0600. Returns TCL_OK, or TCL_ERROR with
 * the file that was at `path` still whole. It warns as TclSnap_Encode does. */
TCLSNAP_API int TclSnap_WriteFile(TclSnap_State state, const char *path,
                                  const TclSnap_Config *config, TclSnap_Error *error);

/* Reads the snapshot at `path`, as TclSnap_Decode does. */
TCLSNAP_API TclSnap_State TclSnap_ReadFile(const char *path, const TclSnap_Config *config,
                                           TclSnap_Error *error);

/* ---- Watches ---- */

/* The state is borrowed. Its outcome is that of the last top-level evaluation; one that calls
 * exit with a status other than 0 has failed, with the error code TCLSNAP EXIT and that status. */
typedef void TclSnap_WatchProc(void *clientData, TclSnap_State state);

/* Calls `proc` once, when the interpreter is deleted or the process ends through Tcl. With
 * TCLSNAP_STACK in `parts`, the interpreter keeps the frames that its errors leave from now on. */
TCLSNAP_API void TclSnap_Watch(Tcl_Interp *interp, unsigned parts, TclSnap_WatchProc *proc,
                               void *clientData);

/* If the interpreter ends in failure, its post-mortem goes to the store `dir` (NULL: the default
 * store). `dir` and `config` are copied. Returns TCL_OK or TCL_ERROR. */
TCLSNAP_API int TclSnap_WatchDir(Tcl_Interp *interp, const char *dir, const TclSnap_Config *config,
                                 TclSnap_Error *error);

/* ---- Script commands ---- */

/* Gives an interpreter the tclsnap:: commands and provides the package tclsnap. */
TCLSNAP_API int Tclsnap_Init(Tcl_Interp *interp);

/* ---- For Tcl 9, which has dropped these ---- */

#if TCL_MAJOR_VERSION > 8
typedef Tcl_Obj *Tcl_SavedResult;

static inline void Tcl_SaveResult(Tcl_Interp *interp, Tcl_SavedResult *saved)
{
    *saved = Tcl_GetObjResult(interp);
    Tcl_IncrRefCount(*saved);
    Tcl_SetObjResult(interp, Tcl_NewObj());
}

static inline void Tcl_DiscardResult(Tcl_SavedResult *saved)
{
    Tcl_DecrRefCount(*saved);
}

static inline void Tcl_RestoreResult(Tcl_Interp *interp, Tcl_SavedResult *saved)
{
    Tcl_ResetResult(interp);
    Tcl_SetObjResult(interp, *saved);
    Tcl_DiscardResult(saved);
}
#endif

#include "tclsnap_job.h"

#ifdef __cplusplus
}
#endif

#endif
