/* Walks the stack of libtcl: the frames that an error left, then those that are running. */

#include "trail.h"

typedef struct {
    Tcl_Interp *interp;
    EngineVisitor *visitor;
    Tcl_Obj *scripts;
} StackWalk;

/* The record of a procedure that was deleted as it ran still points to its freed command, so the
 * command is looked up by the name that it was called with. */
static Tcl_Obj *procedure_name(Tcl_Interp *interp, const CallFrame *frame)
{
    const char *tail;
    const char *separator;
    Tcl_HashEntry *entry;
    Command *command;
    Tcl_Obj *name;

    if (frame->isProcCallFrame != FRAME_IS_PROC || frame->objc < 1) {
        return NULL;
    }
    for (tail = Tcl_GetString(frame->objv[0]); (separator = strstr(tail, "::")) != NULL;) {
        tail = separator + 2;
    }
    entry = Tcl_FindHashEntry(&frame->nsPtr->cmdTable, tail);
    command = entry != NULL ? Tcl_GetHashValue(entry) : NULL;
    if (command == NULL || command->objClientData != frame->procPtr) {
        return NULL;
    }
    name = Tcl_NewObj();
    Tcl_GetCommandFullName(interp, (Tcl_Command)command, name);
    return name;
}

TclSnap_Frame stock_describe_frame(Tcl_Interp *interp, const CallFrame *frame)
{
    return (TclSnap_Frame){
        .level = (int)frame->level,
        .command = Tcl_NewListObj(frame->objv != NULL ? frame->objc : 0, frame->objv),
        .procedure = procedure_name(interp, frame),
        .namespace_name = object_from_text(frame->nsPtr->fullName),
    };
}

static void report_frame(StackWalk *walk, TclSnap_Frame frame, const Site *site)
{
    site_describe(site, walk->scripts, &frame);
    walk->visitor->frame(walk->visitor, &frame);
}

/* ---- Frames that have gone ---- */

typedef struct {
    const Var *identity;
    Var *found;
} Search;

static void match_identity(void *data, Tcl_Obj *name, Var *var)
{
    Search *search = data;

    (void)name;
    if (var == search->identity) {
        search->found = var;
    }
}

/* What a link stood for, if the frame of that has gone too; else NULL. */
static const KeptLocal *find_kept(const KeptFrame *kept, const Var *identity)
{
    for (; kept != NULL; kept = kept->outer) {
        for (size_t i = 0; i < kept->local_count; i++) {
            if (kept->locals[i].identity == identity && kept->locals[i].value != NULL) {
                return &kept->locals[i];
            }
        }
    }
    return NULL;
}

/* The variable that a link stood for, if it is still there; else NULL. */
static Var *find_living(StackWalk *walk, const KeptLocal *local)
{
    Search search = {local->identity, NULL};

    if (local->target != NULL) {
        Var *var = stock_find_variable(walk->interp, local->target);

        return var != NULL ? stock_follow_links(var) : NULL;
    }
    for (CallFrame *frame = ((Interp *)walk->interp)->framePtr;
         frame != NULL && search.found == NULL; frame = frame->callerPtr) {
        stock_each_local(frame, match_identity, &search);
    }
    return search.found;
}

static void report_kept_array(EngineVisitor *visitor, Tcl_Obj *name, Tcl_Obj *elements)
{
    Tcl_Size count;
    Tcl_Obj **items;

    visitor->variable(visitor, &(TclSnap_Variable){.name = name, .kind = TCLSNAP_ARRAY});
    Tcl_ListObjGetElements(NULL, elements, &count, &items);
    for (Tcl_Size i = 0; i < count; i += 2) {
        visitor->element(visitor, items[i], items[i + 1]);
    }
}

static void report_kept_local(StackWalk *walk, const KeptFrame *kept, const KeptLocal *local)
{
    const KeptLocal *holder =
        local->value != NULL ? local : find_kept(kept->outer, local->identity);
    Var *living;

    if (holder != NULL && holder->is_array) {
        report_kept_array(walk->visitor, local->name, holder->value);
    } else if (holder != NULL) {
        stock_report_value(walk->visitor, local->name, &(Var){.value.objPtr = holder->value});
    } else if ((living = find_living(walk, local)) != NULL && !TclIsVarUndefined(living)) {
        stock_report_value(walk->visitor, local->name, living);
    }
}

/* ---- Frames that are running ---- */

static void report_local(void *visitor, Tcl_Obj *name, Var *var)
{
    var = stock_follow_links(var);
    if (!TclIsVarUndefined(var)) {
        stock_report_value(visitor, name, var);
    }
}

static bool is_running(const Interp *interp, const CallFrame *wanted)
{
    const CallFrame *frame = interp->framePtr;

    while (frame != NULL && frame != wanted) {
        frame = frame->callerPtr;
    }
    return frame != NULL;
}

/* The frames inside the one that an error has reached are those of its handler. */
static void walk_running(StackWalk *walk, const Trail *trail)
{
    Interp *interp = (Interp *)walk->interp;
    CmdFrame *commands = interp->cmdFramePtr;
    const CallFrame *reached =
        trail != NULL && is_running(interp, trail->frame) ? trail->frame : NULL;
    bool in_handler = reached != NULL;

    for (CallFrame *frame = interp->framePtr; frame != NULL; frame = frame->callerPtr) {
        Site site = site_of_running(frame, &commands);

        in_handler = in_handler && frame != reached;
        if (!in_handler) {
            report_frame(walk, stock_describe_frame(walk->interp, frame),
                         frame == reached ? &trail->site : &site);
            stock_each_local(frame, report_local, walk->visitor);
        }
        site_clear(&site);
    }
}

void engine_walk_frames(Tcl_Interp *interp, int status, EngineFlight flight, EngineVisitor *visitor)
{
    StackWalk walk = {interp, visitor, object_hold(Tcl_NewDictObj())};
    const Trail *trail =
        status == TCL_ERROR ? trail_find(interp, stock_flight_error_info(flight)) : NULL;

    for (KeptFrame *kept = trail != NULL ? trail->innermost : NULL; kept != NULL;
         kept = kept->outer) {
        report_frame(&walk, kept->frame, &kept->site);
        for (size_t i = 0; i < kept->local_count; i++) {
            report_kept_local(&walk, kept, &kept->locals[i]);
        }
    }
    walk_running(&walk, trail);
    object_drop(walk.scripts);
}
