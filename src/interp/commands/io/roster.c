/* The channels of a thread: their names, its three standard ones, and closing all at its end. */

#include "roster.h"

#include "descriptor.h"
#include "system/posix.h"

#include <fcntl.h>
#include <pthread.h>

const char *const standard_names[STANDARD_COUNT] = {"stdin", "stdout", "stderr"};

typedef struct Roster {
    Channel *newest;
    Channel *standard[STANDARD_COUNT];
    /* A slot that was filled and is empty again goes to the next new channel. */
    bool standard_made[STANDARD_COUNT];
    bool had_half_close;
    bool will_finish;
    bool finishing;
} Roster;

static THREAD_LOCAL Roster roster;

static void finish_at_process_exit(void)
{
    atexit(roster_finish);
}

void roster_add(Channel *channel)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    if (!roster.will_finish) {
        roster.will_finish = true;
        thread_at_exit(roster_finish);
        pthread_once(&once, finish_at_process_exit);
    }
    channel->next = roster.newest;
    if (channel->next) {
        channel->next->previous = channel;
    }
    roster.newest = channel;
}

void roster_remove(Channel *channel)
{
    /* A host may have put it in more than one slot. */
    for (int number; (number = roster_standard_number(channel)) >= 0;) {
        roster.standard[number] = NULL;
    }
    *(channel->previous ? &channel->previous->next : &roster.newest) = channel->next;
    if (channel->next) {
        channel->next->previous = channel->previous;
    }
}

static void make_standard(Channel *channel, int number)
{
    channel->name = value_retain(Tcl_NewStringObj(standard_names[number], -1));
    channel->holds++;
    roster.standard[number] = channel;
}

static bool is_name_taken(const char *name)
{
    for (Channel *channel = roster.newest; channel; channel = channel->next) {
        if (channel->name && value_is(channel->name, name)) {
            return true;
        }
    }
    return false;
}

static Tcl_Obj *name_after_descriptor(const Channel *channel)
{
    int direction = channel->mode & TCL_READABLE ? TCL_READABLE : TCL_WRITABLE;
    int number = channel_descriptor(channel, direction);
    char name[sizeof "file" + TCL_INTEGER_SPACE];

    do {
        snprintf(name, sizeof name, "file%d", number++);
    } while (roster.had_half_close && is_name_taken(name));
    return Tcl_NewStringObj(name, -1);
}

void roster_name(Channel *channel, Tcl_Obj *name)
{
    for (int number = 0; number < STANDARD_COUNT; number++) {
        if (roster.standard_made[number] && !roster.standard[number]) {
            make_standard(channel, number);
            return;
        }
    }
    channel->name = value_retain(name ? name : name_after_descriptor(channel));
}

void roster_note_half_close(void)
{
    roster.had_half_close = true;
}

static void open_standard(int number)
{
    posix_reserve_standard_descriptors();
    if (fcntl(number, F_GETFD) != -1) {
        int mode = number == 0 ? TCL_READABLE : TCL_WRITABLE;
        Channel *channel = channel_create_private(descriptor_stream(number, true), mode);

        channel->buffering = number == 2 ? BUFFER_NONE : BUFFER_LINE;
        make_standard(channel, number);
    }
}

Channel *roster_standard(int number)
{
    if (UNLIKELY(!roster.standard_made[number])) {
        roster.standard_made[number] = true;
        open_standard(number);
    }
    return roster.standard[number];
}

int roster_standard_number(const Channel *channel)
{
    for (int number = 0; channel && number < STANDARD_COUNT; number++) {
        if (roster.standard[number] == channel) {
            return number;
        }
    }
    return -1;
}

static int standard_number_of_type(int type)
{
    return type == TCL_STDIN ? 0 : type == TCL_STDOUT ? 1 : type == TCL_STDERR ? 2 : -1;
}

Tcl_Channel Tcl_GetStdChannel(int type)
{
    int number = standard_number_of_type(type);

    return number < 0 ? NULL : roster_standard(number);
}

void Tcl_SetStdChannel(Tcl_Channel channel, int type)
{
    int number = standard_number_of_type(type);

    if (number >= 0) {
        roster.standard[number] = channel;
        roster.standard_made[number] = true;
    }
}

int Tcl_IsStandardChannel(Tcl_Channel channel)
{
    return roster_standard_number(channel) >= 0;
}

static Channel *newest_idle_channel(void)
{
    Channel *channel = roster.newest;

    while (channel && channel->busy) {
        channel = channel->next;
    }
    return channel;
}

bool roster_is_finishing(void)
{
    return roster.finishing;
}

void roster_finish(void)
{
    roster.finishing = true;
    for (Channel *channel; (channel = newest_idle_channel());) {
        channel->holds -= channel->holds > 0 && Tcl_IsStandardChannel(channel);
        channel->user = NULL;
        channel_shut(channel);
        /* Whoever still has it frees what is left. */
        if (!channel_is_kept(channel)) {
            channel_close(NULL, channel);
        }
    }
    memset(roster.standard_made, 0, sizeof roster.standard_made);
    roster.finishing = false;
}
