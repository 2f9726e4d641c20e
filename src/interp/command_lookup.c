/* Finding the command that a name calls, and remembering it in the name. */

#include "command.h"

static void free_cached_name(Tcl_Obj *name)
{
    command_release(name->internalRep.ptrAndLongRep.ptr);
}

static void copy_cached_name(Tcl_Obj *original, Tcl_Obj *copy)
{
    copy->typePtr = original->typePtr;
    copy->internalRep = original->internalRep;
    command_retain(copy->internalRep.ptrAndLongRep.ptr);
}

/* The command, and the stamp of the namespace that it was looked up from. */
static const Tcl_ObjType command_name_type = {
    .name = "cmdName", .freeIntRepProc = free_cached_name, .dupIntRepProc = copy_cached_name};

/* One word that stands for an interpreter, a namespace and an epoch. */
static uint64_t current_stamp(Interp *interp, Namespace *space)
{
    if (UNLIKELY(space->stamp_epoch != interp->command_epoch)) {
        space->stamp_epoch = interp->command_epoch;
        space->stamp = thread_new_id(interp->thread);
    }
    return space->stamp;
}

static Command *search_from(Namespace *start, const char *name, const char *tail, int tail_length)
{
    Namespace *space = namespace_descend(start, name, tail);

    return space ? command_in(space, tail, tail_length) : NULL;
}

/* What stands for a name in `Namespace.misses`: three bits of one word. */
typedef struct Miss {
    unsigned word;
    uint64_t bits;
} Miss;

static Miss miss_of(const char *tail, bool qualified)
{
    uint64_t hash = qualified;
    uint64_t bits = 0;

    for (; *tail; tail++) {
        hash = (hash + (unsigned char)*tail) * UINT64_C(0x9E3779B97F4A7C15);
    }
    for (int i = 0; i < 3; i++, hash <<= 6) {
        bits |= UINT64_C(1) << (hash >> 58);
    }
    return (Miss){(unsigned)(hash >> 58) % MISS_WORDS, bits};
}

static bool has_missed(const Namespace *space, Miss miss)
{
    return (space->misses[miss.word] & miss.bits) == miss.bits;
}

/* A new ::a::b::c is `c` to ::a::b, and `b::c` to ::a. */
bool command_may_shadow(const Namespace *space, const char *tail)
{
    Miss qualified = miss_of(tail, true);
    bool missed = has_missed(space, miss_of(tail, false));

    while (!missed && (space = namespace_parent(space))) {
        missed = has_missed(space, qualified);
    }
    return missed;
}

static Command *search(Namespace *context, const char *name, int length, int flags)
{
    Namespace *global = context->interp->global;
    const char *tail = qualified_tail(name, length);
    int tail_length = length - (int)(tail - name);
    Command *command = search_from(context, name, tail, tail_length);

    if (command || name_is_absolute(name) || (flags & TCL_NAMESPACE_ONLY)) {
        return command;
    }
    for (int i = 0; !command && i < context->path_length; i++) {
        if (!context->path[i]->dying) {
            command = search_from(context->path[i], name, tail, tail_length);
        }
    }
    if (!command && context != global) {
        command = search_from(global, name, tail, tail_length);
    }
    if (command) {
        Miss miss = miss_of(tail, tail != name);

        context->misses[miss.word] |= miss.bits;
        namespace_share_misses(context);
    }
    return command;
}

Command *command_find(Interp *interp, Tcl_Obj *name, Namespace *context)
{
    const char *text = value_string(name);
    uint64_t stamp = current_stamp(interp, name_is_absolute(text) ? interp->global : context);
    Command *command;

    if (name->typePtr == &command_name_type && name->internalRep.ptrAndLongRep.value == stamp) {
        command = name->internalRep.ptrAndLongRep.ptr;
        if (LIKELY(!(command->flags & COMMAND_DELETED))) {
            return command;
        }
    }
    command = search(context, text, name->length, 0);
    if (command) {
        command_retain(command);
        value_clear_type(name);
        name->typePtr = &command_name_type;
        name->internalRep.ptrAndLongRep.ptr = command;
        name->internalRep.ptrAndLongRep.value = stamp;
    }
    return command;
}

int error_no_command(Interp *interp, Tcl_Obj *name)
{
    const char *text = value_string(name);

    return error_about(interp, "TCL LOOKUP COMMAND", text, "invalid command name \"%s\"", text);
}

Tcl_Command Tcl_GetCommandFromObj(Tcl_Interp *interp, Tcl_Obj *name)
{
    return command_find(interp, name, interp->frame->namespace);
}

Tcl_Command Tcl_FindCommand(Tcl_Interp *interp, const char *name, Tcl_Namespace *context, int flags)
{
    Namespace *start =
        flags & TCL_GLOBAL_ONLY ? interp->global : namespace_or_current(interp, context);
    Command *command = search(start, name, (int)strlen(name), flags);

    if (!command && (flags & TCL_LEAVE_ERR_MSG)) {
        error_about(interp, "TCL LOOKUP COMMAND", name, "unknown command \"%s\"", name);
    }
    return command;
}
