/* The channels that each interpreter knows by name. */

#include "registry.h"

#include "roster.h"

#include "result.h"

#include <stdlib.h>

typedef struct Registration {
    TableNode node;
    Channel *channel;
} Registration;

typedef struct Registry {
    Table registrations;
    bool started;
} Registry;

static Channel *channel_of(const TableNode *node)
{
    return ((const Registration *)node)->channel;
}

static Channel *remove_registration(Registry *registry, TableNode *node)
{
    Channel *channel = channel_of(node);

    table_remove(&registry->registrations, node);
    value_release(node->name);
    free(node);
    channel->registrations--;
    channel->user = NULL;
    return channel;
}

static void finish_registry(Interp *interp, void *data)
{
    Registry *registry = data;
    unsigned cursor = 0;

    (void)interp;
    for (TableNode *node; (node = table_any(&registry->registrations, &cursor));) {
        Channel *channel = remove_registration(registry, node);

        /* One that is busy is closed with the rest of the thread's. */
        if (!channel_is_kept(channel) && !channel->busy) {
            channel_close(NULL, channel);
        } else if (channel->mode & TCL_WRITABLE && roster_standard_number(channel) >= 0) {
            channel_flush(channel);
        }
    }
    table_free(&registry->registrations);
}

static const Attachment registry_kind = {sizeof(Registry), finish_registry};

static TableNode *find_registration(const Registry *registry, const Channel *channel)
{
    TableNode *node = table_find_value(&registry->registrations, channel->name);

    return node && channel_of(node) == channel ? node : NULL;
}

static void add_registration(Registry *registry, Channel *channel)
{
    if (find_registration(registry, channel)) {
        return;
    }

    Registration *registration = memory_allocate(sizeof *registration);
    TableNode *stale = table_find_value(&registry->registrations, channel->name);

    /* The name can only belong to a channel that is closed, or is standard no longer. */
    if (stale) {
        Channel *old = remove_registration(registry, stale);

        if (!channel_is_kept(old) && !old->stream) {
            channel_close(NULL, old);
        }
    }
    registration->channel = channel;
    channel->registrations++;
    table_insert(&registry->registrations, &registration->node, channel->name);
}

static void start_registry(Interp *interp)
{
    Registry *registry = interp_attachment(interp, &registry_kind);

    for (int number = 0; number < STANDARD_COUNT && !registry->started && !interp->safe; number++) {
        if (roster_standard(number)) {
            add_registration(registry, roster_standard(number));
        }
    }
    registry->started = true;
}

static Registry *registry_of(Interp *interp)
{
    Registry *registry = interp_attachment(interp, &registry_kind);

    if (UNLIKELY(!registry->started)) {
        start_registry(interp);
        /* A child that closes a standard channel must not take it from its ancestors. */
        for (Interp *above = interp->parent; above && !above->deleted; above = above->parent) {
            start_registry(above);
        }
    }
    return registry;
}

/* A standard name stands for whichever channel the application has put in that place. */
static const char *resolve_standard_name(const char *name)
{
    for (int number = 0; name[0] == 's' && number < STANDARD_COUNT; number++) {
        if (strcmp(name, standard_names[number]) == 0 && roster_standard(number)) {
            return value_string(roster_standard(number)->name);
        }
    }
    return name;
}

static Channel *look_up(Interp *interp, const char *name)
{
    Registry *registry = registry_of(interp);
    const char *resolved = resolve_standard_name(name);
    TableNode *node = table_find(&registry->registrations, resolved, (int)strlen(resolved));

    if (!node || !channel_of(node)->mode) {
        error_about(interp, "TCL LOOKUP CHANNEL", name, "can not find channel named \"%s\"", name);
        return NULL;
    }
    return channel_of(node);
}

Channel *registry_find(Interp *interp, const char *name, int mode)
{
    Channel *channel = look_up(interp, name);

    if (!channel) {
        return NULL;
    }
    if (mode && !(channel->mode & mode)) {
        error_format(interp, NULL, "channel \"%s\" wasn't opened for %s", name,
                     mode == TCL_READABLE ? "reading" : "writing");
        return NULL;
    }
    channel->user = interp;
    return channel;
}

int registry_adopt(Interp *interp, Channel *channel)
{
    Tcl_RegisterChannel(interp, channel);
    return result_set(interp, channel->name);
}

Tcl_Obj *registry_open_names(const Interp *interp)
{
    const Registry *registry = interp_find_attachment(interp, &registry_kind);
    Tcl_Obj *names = Tcl_NewListObj(0, NULL);

    if (registry) {
        TABLE_FOR_EACH(node, &registry->registrations) {
            if (channel_of(node)->mode && roster_standard_number(channel_of(node)) < 0) {
                Tcl_ListObjAppendElement(NULL, names, node->name);
            }
        }
    }
    return names;
}

void registry_forget_standard(Interp *interp)
{
    Registry *registry = interp_find_attachment(interp, &registry_kind);

    for (int number = 0; registry && number < STANDARD_COUNT; number++) {
        Channel *channel = roster_standard(number);
        TableNode *node = channel ? find_registration(registry, channel) : NULL;

        if (node) {
            remove_registration(registry, node);
        }
    }
}

Tcl_Channel Tcl_GetChannel(Tcl_Interp *interp, const char *name, int *mode)
{
    Channel *channel = look_up(interp, name);

    if (channel && mode) {
        *mode = channel->mode;
    }
    return channel;
}

void Tcl_RegisterChannel(Tcl_Interp *interp, Tcl_Channel channel)
{
    if (interp) {
        add_registration(registry_of(interp), channel);
    } else {
        channel->holds++;
    }
}

static bool detach(Interp *interp, Channel *channel)
{
    if (!interp) {
        channel->holds--;
        return true;
    }

    Registry *registry = registry_of(interp);
    TableNode *node = find_registration(registry, channel);

    return node && remove_registration(registry, node);
}

int Tcl_DetachChannel(Tcl_Interp *interp, Tcl_Channel channel)
{
    return !Tcl_IsStandardChannel(channel) && detach(interp, channel) ? TCL_OK : TCL_ERROR;
}

bool registry_needs(Channel *channel)
{
    /* The thread's own hold does not keep a standard channel from being closed. */
    return channel->registrations > 0 || channel->holds > Tcl_IsStandardChannel(channel);
}

int Tcl_UnregisterChannel(Tcl_Interp *interp, Tcl_Channel channel)
{
    if (channel->busy) {
        return error_format(interp, NULL,
                            "illegal recursive call to close through close-handler of channel");
    }
    return detach(interp, channel) && !registry_needs(channel) ? channel_close(interp, channel)
                                                               : TCL_OK;
}

int Tcl_IsChannelRegistered(Tcl_Interp *interp, Tcl_Channel channel)
{
    const Registry *registry = interp_find_attachment(interp, &registry_kind);

    return registry && find_registration(registry, channel);
}

int Tcl_IsChannelShared(Tcl_Channel channel)
{
    return channel->registrations + channel->holds > 1;
}

int Tcl_GetChannelNamesEx(Tcl_Interp *interp, const char *pattern)
{
    const Registry *registry = registry_of(interp);
    Tcl_Obj *names = Tcl_NewListObj(0, NULL);

    TABLE_FOR_EACH(node, &registry->registrations) {
        int number = roster_standard_number(channel_of(node));
        const char *name = number < 0 ? value_string(node->name) : standard_names[number];

        if (channel_of(node)->mode && (!pattern || Tcl_StringMatch(name, pattern))) {
            Tcl_ListObjAppendElement(NULL, names, Tcl_NewStringObj(name, -1));
        }
    }
    return result_set(interp, names);
}

int Tcl_GetChannelNames(Tcl_Interp *interp)
{
    return Tcl_GetChannelNamesEx(interp, NULL);
}
