/* Keeps the frames that an error leaves.
 *
 * libtcl tells of an error in each frame that it reaches, caught or not. Copying the locals then
 * would slow every catch, so the frame only gets a tripwire: a variable that no script can name,
 * whose unset trace fires as the frame is popped, while its other locals are still there. */

#include "trail.h"

#define TRAILS_KEY "tclsnap::trails"

/* Errors that were caught and may yet be thrown again. */
#define MAX_TRAILS 16

#define SMALL_SIZE 4096

typedef struct {
    Trail *newest;
    bool keeps_frames;
    Tcl_Obj *tripwire_name;
} Trails;

static void free_frame(KeptFrame *kept)
{
    for (size_t i = 0; i < kept->local_count; i++) {
        object_drop(kept->locals[i].name);
        object_drop(kept->locals[i].value);
        object_drop(kept->locals[i].target);
    }
    object_drop(kept->frame.command);
    object_drop(kept->frame.procedure);
    object_drop(kept->frame.namespace_name);
    site_clear(&kept->site);
    Tcl_Free((char *)kept);
}

/* Unlinks and frees the trail that *link points to. */
static void remove_trail(Trail **link)
{
    Trail *trail = *link;

    *link = trail->older;
    while (trail->innermost != NULL) {
        KeptFrame *kept = trail->innermost;

        trail->innermost = kept->outer;
        free_frame(kept);
    }
    object_drop(trail->error_info);
    object_drop(trail->result);
    site_clear(&trail->site);
    Tcl_Free((char *)trail);
}

static void free_trails(void *data, Tcl_Interp *interp)
{
    Trails *trails = data;

    (void)interp;
    while (trails->newest != NULL) {
        remove_trail(&trails->newest);
    }
    object_drop(trails->tripwire_name);
    Tcl_Free(data);
}

static Trails *trails_of(Tcl_Interp *interp)
{
    Trails *trails = Tcl_GetAssocData(interp, TRAILS_KEY, NULL);

    if (trails == NULL) {
        /* No string of Tcl's holds a NUL byte, and its hash is 0: it goes in the first bucket. */
        trails = STOCK_NEW(Trails);
        *trails = (Trails){.tripwire_name = object_hold(Tcl_NewStringObj("", 1))};
        Tcl_SetAssocData(interp, TRAILS_KEY, free_trails, trails);
    }
    return trails;
}

void engine_keep_error_frames(Tcl_Interp *interp)
{
    trails_of(interp)->keeps_frames = true;
}

/* ---- Knowing an error again ---- */

/* An error's trace only grows, also when it is thrown again. A new error may quote an old one in
 * its message, but then its first step follows. */
static Trail *find_trail(const Trails *trails, Tcl_Obj *error_info, Tcl_Size least_growth)
{
    const char *text = Tcl_GetString(error_info);

    for (Trail *trail = trails->newest; trail != NULL; trail = trail->older) {
        const Tcl_Obj *known = trail->error_info;

        if (known->length + least_growth <= error_info->length &&
            (known == error_info || memcmp(known->bytes, text, (size_t)known->length) == 0) &&
            strstr(text + known->length, "\n    while executing\n") == NULL) {
            return trail;
        }
    }
    return NULL;
}

Trail *trail_find(Tcl_Interp *interp, Tcl_Obj *error_info)
{
    const Trails *trails = Tcl_GetAssocData(interp, TRAILS_KEY, NULL);

    return trails != NULL && error_info != NULL ? find_trail(trails, error_info, 0) : NULL;
}

/* An error whose trace nobody else holds cannot be thrown again. */
static Trail *start_trail(Trails *trails)
{
    Trail *trail = STOCK_NEW(Trail);
    int count = 1;

    for (Trail **link = &trails->newest; *link != NULL;) {
        if (Tcl_IsShared((*link)->error_info) && count++ < MAX_TRAILS) {
            link = &(*link)->older;
        } else {
            remove_trail(link);
        }
    }
    *trail = (Trail){.older = trails->newest};
    trails->newest = trail;
    return trail;
}

Tcl_Obj *trail_note_handled(Tcl_Interp *interp)
{
    Trail *trail = trail_find(interp, ((Interp *)interp)->errorInfo);

    if (trail == NULL) {
        return NULL;
    }
    object_replace(&trail->error_info, ((Interp *)interp)->errorInfo);
    return trail->result;
}

static void move_trail(Trail *trail, CallFrame *frame)
{
    if (trail->frame != frame) {
        site_clear(&trail->site);
        trail->frame = frame;
    }
}

void trail_note_uncaught(Tcl_Interp *interp)
{
    Interp *fields = (Interp *)interp;
    Trail *trail = trail_find(interp, fields->errorInfo);

    if (trail == NULL) {
        trail = start_trail(trails_of(interp));
        object_replace(&trail->error_info, fields->errorInfo);
    }
    move_trail(trail, fields->framePtr);
}

/* ---- Keeping a frame ---- */

static Tcl_Obj *list_elements(const Var *array)
{
    Tcl_Obj *list = Tcl_NewObj();

    TABLE_FOR_EACH(entry, &array->value.tablePtr->table) {
        if (!TclIsVarUndefined(stock_var_of(entry))) {
            Tcl_ListObjAppendElement(NULL, list, entry->key.objPtr);
            Tcl_ListObjAppendElement(NULL, list, stock_var_of(entry)->value.objPtr);
        }
    }
    return list;
}

static bool is_cheap_to_copy(const Var *var)
{
    Tcl_Obj *value = var->value.objPtr;
    EngineKind kind;

    if (TclIsVarArray(var)) {
        return false;
    }
    kind = engine_value_kind(value);
    return kind == ENGINE_INTEGER || kind == ENGINE_DOUBLE ||
           (value->bytes != NULL && value->length < SMALL_SIZE);
}

static void keep_local(void *data, Tcl_Obj *name, Var *var)
{
    KeptFrame *kept = data;
    Var *target = stock_follow_links(var);
    Namespace *namespace = stock_var_namespace(target);
    KeptLocal local = {.is_array = TclIsVarArray(target), .identity = target};

    if (TclIsVarUndefined(target)) {
        return;
    }
    if (namespace != NULL) {
        local.target =
            object_hold(stock_full_name(namespace, Tcl_GetString(stock_var_name(target))));
    } else if (target == var || TclIsVarArrayElement(target) || is_cheap_to_copy(target)) {
        local.value = object_hold(local.is_array ? list_elements(target) : target->value.objPtr);
    }
    local.name = object_hold(name);
    kept->locals[kept->local_count++] = local;
}

static void keep_frame(Tcl_Interp *interp, Trail *trail)
{
    CallFrame *frame = trail->frame;
    size_t most = (size_t)frame->numCompiledLocals + (size_t)frame->varTablePtr->table.numEntries;
    KeptFrame *kept = (KeptFrame *)Tcl_Alloc((unsigned)(sizeof *kept + most * sizeof(KeptLocal)));

    *kept = (KeptFrame){.frame = stock_describe_frame(interp, frame), .site = trail->site};
    trail->site = (Site){0};
    object_hold(kept->frame.command);
    object_hold(kept->frame.procedure);
    object_hold(kept->frame.namespace_name);
    stock_each_local(frame, keep_local, kept);
    *(trail->outermost != NULL ? &trail->outermost->outer : &trail->innermost) = kept;
    trail->outermost = kept;
}

static char *frame_is_popped(void *frame, Tcl_Interp *interp, const char *name, const char *key,
                             int flags)
{
    Trails *trails = Tcl_GetAssocData(interp, TRAILS_KEY, NULL);
    Trail *leaving = trail_find(interp, ((Interp *)interp)->errorInfo);

    (void)name, (void)key, (void)flags;
    if (leaving != NULL && leaving->frame == frame) {
        keep_frame(interp, leaving);
    }
    for (Trail *trail = trails != NULL ? trails->newest : NULL; trail != NULL;
         trail = trail->older) {
        if (trail->frame == frame) {
            trail->frame = NULL;
        }
    }
    return NULL;
}

/* Tcl deletes the locals of a table in the order of its buckets, and the compiled ones last. */
static void move_to_front(Tcl_HashTable *table, Tcl_HashEntry *entry)
{
    for (Tcl_HashEntry **link = &table->buckets[0]; *link != NULL; link = &(*link)->nextPtr) {
        if (*link == entry) {
            *link = entry->nextPtr;
            entry->nextPtr = table->buckets[0];
            table->buckets[0] = entry;
            return;
        }
    }
}

static void set_tripwire(Interp *interp, CallFrame *frame, Tcl_Obj *name)
{
    Tcl_HashEntry *entry;
    VarTrace *trace;
    int is_new;

    if (frame->varTablePtr == NULL) {
        frame->varTablePtr = stock_new_table(NULL);
    }
    entry = Tcl_CreateHashEntry(&frame->varTablePtr->table, (char *)name, &is_new);
    move_to_front(&frame->varTablePtr->table, entry);
    if (!is_new) {
        return;
    }
    trace = STOCK_NEW(VarTrace);
    *trace = (VarTrace){frame_is_popped, frame, TCL_TRACE_UNSETS, NULL};
    Tcl_SetHashValue(Tcl_CreateHashEntry(&interp->varTraces, (char *)stock_var_of(entry), &is_new),
                     trace);
    stock_var_of(entry)->flags |= VAR_TRACED_UNSET;
}

void trail_note_step(Tcl_Interp *interp)
{
    Interp *fields = (Interp *)interp;
    Trails *trails = trails_of(interp);
    Trail *trail = find_trail(trails, fields->errorInfo, 1);

    if (trail == NULL) {
        trail = start_trail(trails);
    }
    object_replace(&trail->error_info, fields->errorInfo);
    object_replace(&trail->result, Tcl_GetObjResult(interp));
    if (!trails->keeps_frames) {
        return;
    }
    move_trail(trail, fields->framePtr);
    site_note_error(&trail->site, fields);
    if (trail->frame != fields->rootFramePtr) {
        set_tripwire(fields, trail->frame, trails->tripwire_name);
    }
}
