/* An interpreter, and what its parts share. */

#ifndef INTERP_H
#define INTERP_H

#include "table.h"
#include "thread.h"

typedef struct Tcl_Interp Interp;
typedef struct Tcl_Command_ Command;
typedef struct Activation Activation;
typedef struct Flight Flight;
typedef struct Namespace Namespace;
typedef struct Procedure Procedure;
typedef struct Rewrite Rewrite;
typedef struct Var Var;

/* The names of a procedure's slots. */
typedef struct Locals {
    /* Unique in the thread, so a value may cache the slot that it names. */
    uint64_t id;
    int count;
    /* NULL where a slot is not a local variable. */
    Tcl_Obj **names;
} Locals;

/* One level: the global one, a procedure call or a `namespace eval`. */
typedef struct Frame {
    /* What `uplevel 1` reaches; NULL at the global level. */
    struct Frame *caller;
    Namespace *namespace;
    int level;
    /* While `uplevel` runs a script here, how many levels it came up; else 0. */
    int visited_from;
    /* The command that made the frame; see frame_command. One of the two arrays holds it. */
    int word_count;
    Tcl_Obj *const *words;
    Var *unboxed_words;
    /* The rest is NULL unless this is the call of a procedure or a lambda. */
    Procedure *procedure;
    const Locals *locals;
    Var *slots;
    /* Locals that have no slot; made on first use. */
    Table *others;
    Tcl_Obj *tailcall;
    /* A list of its variables that errors have borrowed; see keepsake.h. */
    Tcl_Obj *loans;
} Frame;

struct Tcl_Interp {
    /* NULL stands for the empty string. */
    Tcl_Obj *result;
    /* The return options; NULL when there is nothing to say. */
    Flight *flight;
    Thread *thread;

    /* Where names are looked up now. */
    Frame *frame;
    Activation *activation;
    const Rewrite *rewrite;
    const struct ListCall *list_call;
    int depth;
    int depth_limit;
    /* Calls from C that are in progress; see interp_enter. */
    int holders;
    uint64_t command_count;

    /* Both are unique in the thread, so a cache that matches one belongs to this interpreter.
     * The first changes when a name that found one command may now find another. The second changes
     * when compiled code is out of date; see compile_invalidate. */
    uint64_t command_epoch;
    uint64_t compile_epoch;
    /* While this is positive, every command goes through trace_execute and none is inlined. */
    int step_traces;

    Namespace *global;
    Frame global_frame;
    /* Which of builtin_variables have been made. */
    unsigned variables_made;

    /* NULL unless this is a child interpreter. */
    Interp *parent;
    /* Asked at each safe point while ALERT_LIMITED is raised. It may fail the evaluation. */
    int (*check_limits)(Interp *interp);
    atomic_uint alerts;
    _Atomic(char *) cancel_message;

    /* What `info script` says, or NULL. */
    Tcl_Obj *script_file;
    /* The error that ::errorInfo and ::errorCode were last set from. */
    Flight *last_error;
    /* What the last top-level evaluation returned. */
    int last_status;

    struct Attached *attached;
    struct Associations *associations;
    struct Watch *watch;

    bool deleted;
    /* Deleted, and waiting for the last Tcl_Release. */
    bool awaits_release;
    bool over_limit;
    bool safe;
    bool inlining;
    bool allows_exceptions;
    /* An error keeps the locals of each frame that it leaves. */
    bool keeps_frames;
};

/* Brackets the use of an interpreter during which a script might delete it. Leaving may free it. */
static inline void interp_enter(Interp *interp)
{
    interp->holders++;
}

void interp_retire(Interp *interp);

static inline void interp_leave(Interp *interp)
{
    if (--interp->holders == 0 && UNLIKELY(interp->deleted)) {
        interp_retire(interp);
    }
}

/* The same for a public function that returns something of the interpreter's: `borrowed`, or NULL
 * if that has gone with it. */
void *interp_leave_with(Interp *interp, void *borrowed);

static inline bool interp_is_active(const Interp *interp)
{
    return interp->activation || interp->depth > 0;
}

/* Reports the misuse of `function`, unless this is the thread that created the interpreter. */
bool interp_check_thread(const Interp *interp, const char *function);

/* The errors for evaluating in a deleted interpreter, and too deeply. Each returns TCL_ERROR. */
int error_deleted(Interp *interp);
int error_too_deep(Interp *interp);

/* Data that one part of the engine keeps for each interpreter that uses it. */
typedef struct Attachment {
    size_t size;
    /* Runs as the interpreter is freed, after its variables and commands are gone. May be NULL. */
    void (*finish)(Interp *interp, void *data);
} Attachment;

/* Zeroed on first use. */
void *interp_attachment(Interp *interp, const Attachment *kind);
/* NULL before the first use. */
void *interp_find_attachment(const Interp *interp, const Attachment *kind);

/* Tells those who watch this interpreter or its ancestors that the process is about to exit. */
void interp_announce_exit(Interp *interp, int exit_status);

/* Reasons to stop at the next safe point. */
enum { ALERT_CANCELED = 1, ALERT_UNWIND = 2, ALERT_LIMITED = 4 };

void interp_raise_alert(Interp *interp, unsigned alerts);
void interp_clear_alert(Interp *interp, unsigned alerts);
int interp_handle_alerts(Interp *interp);
/* Sets the error with which the thread is unwinding. Returns TCL_ERROR. */
int interp_explain_strain(Interp *interp);
/* The outermost evaluation of the thread has ended with `status`. Returns what it is to return. */
int interp_end_strain(Interp *interp, int status);
/* Whether the error in flight is one that `catch` and `try` must let through. */
bool interp_is_unwinding(const Interp *interp);

/* A safe point: TCL_ERROR, with the reason, if the evaluation must stop. A blocking call that gets
 * EINTR asks this before it tries again. */
static inline int interp_poll(Interp *interp)
{
    if (UNLIKELY(atomic_load_explicit(&interp->thread->alerts, memory_order_relaxed))) {
        return interp_handle_alerts(interp);
    }
    return TCL_OK;
}

/* Tells the application that a call was refused. */
void misuse_report(const char *format, ...) TCL_FORMAT_PRINTF(1, 2);

#endif
