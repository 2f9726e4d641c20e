/* Restoring, as its steps and the script commands need it. */

#ifndef STATE_RESTORE_H
#define STATE_RESTORE_H

#include "state.h"

/* As TclSnap_Restore, but leaves the interpreter's outcome as it is, and appends the names of the
 * commands that it lacks to the list `missing`. */
int restore_parts(Tcl_Interp *interp, TclSnap_State state, unsigned flags, Tcl_Obj *missing,
                  TclSnap_Error *error);

/* Gives a scalar its value, or an array its elements, through links and in the current frame. An
 * array keeps the elements that it has. */
int restore_assign(Tcl_Interp *interp, const TclSnap_Variable *variable);

/* ---- The steps. Those that fail leave the reason as the result of `interp`. ---- */

/* The work on one interpreter of a tree. */
typedef struct {
    Tcl_Interp *interp;
    TclSnap_State wanted;
    TclSnap_State present; /* what the interpreter holds, with all the parts that matter */
    int depth;             /* below the interpreter that the caller named */
    bool exact;
    bool rehearsal; /* the interpreter is a throwaway, and only what can fail is done */
    Tcl_Obj *missing;
} Restoration;

/* Calls a built-in command whose words are those of `words` and then `count` more. */
int restore_call(Tcl_Interp *interp, const char *where, const char *words, int count,
                 Tcl_Obj *const *more);

/* The namespace that holds `name`; NULL if there is none or the name is not a full one. */
Tcl_Namespace *restore_find_namespace_of(Tcl_Interp *interp, Tcl_Obj *name);

/* Makes the namespace that holds `name`, if it is not there. */
int restore_namespace_of(Tcl_Interp *interp, Tcl_Obj *name);

/* Whether the state holds this record of another state as it is. */
bool restore_holds(TclSnap_State state, RecordKind kind, const void *record);

/* Whether the thing that the interpreter has under `name` is to go, if the state lacks it. */
bool restore_removes(const Restoration *job, unsigned part, Tcl_Obj *name);

/* What `interp` holds of all that restoring `wanted` can change. The caller owns it. */
TclSnap_State restore_capture_present(Tcl_Interp *interp, TclSnap_State wanted, int depth);

/* Takes all the steps below, in their order. */
int restore_interpreter(Restoration job);

void restore_remove_children(const Restoration *job);
int restore_tree(const Restoration *job);
int restore_children(const Restoration *job);

void restore_remove_variables(const Restoration *job);
int restore_variables(const Restoration *job);

/* A hidden command is made, and removed, under this name. */
#define PASSING_NAME "tclsnap hidden command"

/* The records that stand for a command which a restore can make, in the order of making. */
enum { DEFINED_KIND_COUNT = 4 };
extern const RecordKind restore_defined_kinds[DEFINED_KIND_COUNT];

/* Whether a state has such a record of that name. */
bool restore_is_defined_in(TclSnap_State state, Tcl_Obj *name);

/* A name that is not a full one is that of a hidden command. */
bool restore_is_visible(Tcl_Interp *interp, Tcl_Obj *name);
bool restore_command_exists(Tcl_Interp *interp, Tcl_Obj *name);
void restore_remove_command(Tcl_Interp *interp, Tcl_Obj *name);

/* Removes commands and moves built-in ones. Returns whether `present` is out of date. */
bool restore_make_room(const Restoration *job);
int restore_commands(const Restoration *job);

/* Whether a record only adds to a built-in ensemble, and so is no command. */
bool restore_is_addition(RecordKind kind, const void *record);
bool restore_retract_additions(const Restoration *job);
int restore_ensemble(const Restoration *job, const void *record);

void restore_remove_namespaces(const Restoration *job);
int restore_create_namespaces(const Restoration *job);
int restore_configure_namespaces(const Restoration *job);
int restore_packages(const Restoration *job);

void restore_remove_traces(const Restoration *job);

/* `before` is what the interpreter held when its traces were removed. */
int restore_traces(const Restoration *job, TclSnap_State before);

#endif
