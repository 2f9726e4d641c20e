/* The channels of a thread: their names, its three standard ones, and closing all at its end. */

#ifndef ROSTER_H
#define ROSTER_H

#include "channel.h"

enum { STANDARD_COUNT = 3 };

extern const char *const standard_names[STANDARD_COUNT];

void roster_add(Channel *channel);
void roster_remove(Channel *channel);
/* Gives a new channel the place and name of a standard one that was closed; or else `name`; or, if
 * that is NULL, a name after its descriptor. */
void roster_name(Channel *channel, Tcl_Obj *name);
/* From now on, a descriptor's name may be taken by a pipeline that has given the descriptor up. */
void roster_note_half_close(void);

/* The standard channel for file descriptor 0, 1 or 2, made on first use. NULL if it is closed. */
Channel *roster_standard(int number);
/* The number of the standard channel that this is, or -1. */
int roster_standard_number(const Channel *channel);

/* Flushes and closes the channels of this thread; the standard ones leave their files open. */
void roster_finish(void);
/* While that runs, closing waits for no process. */
bool roster_is_finishing(void);

#endif
