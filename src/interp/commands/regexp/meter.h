/* Counting the work of one match, so that it can be stopped.
 *
 * No script runs during a match, not even a limit's callback: it could free the text, or use the
 * same pattern, while PCRE2 is in the middle of them. */

#ifndef METER_H
#define METER_H

#include "interp.h"

typedef enum Trouble {
    TROUBLE_NONE,
    /* The pattern does not fit in PCRE2's library of this width, or on the C stack. */
    TROUBLE_TOO_LARGE,
    TROUBLE_TOO_LONG,
    /* Canceled, or past a limit. The interpreter holds the error. */
    TROUBLE_STOPPED
} Trouble;

/* The unit of work is about what the DFA matcher needs for one character of a simple pattern. */
typedef struct Meter {
    /* May be NULL. */
    Interp *interp;
    int64_t spent;
    int64_t budget;
    int64_t next_poll;
    /* In microseconds, for meter_keeps_pace; 0 before it is asked. */
    int64_t due;
    /* Once there is any, every question is answered with no. */
    Trouble trouble;
} Meter;

static inline Meter meter_start(Interp *interp, int text_length)
{
    enum { BASE_BUDGET = 100000000, BUDGET_PER_CHARACTER = 1000 };

    return (Meter){.interp = interp,
                   .budget = BASE_BUDGET + (int64_t)BUDGET_PER_CHARACTER * text_length};
}

/* Each says whether the match may go on. */
bool meter_charge(Meter *meter, int64_t work);
bool meter_poll(Meter *meter);

/* For a search whose work cannot be counted, and which has tried `places` more: whether the clock
 * says that it takes linear time. If not, a metered search takes over and finds the same match. */
bool meter_keeps_pace(Meter *meter, int places);

static inline bool meter_has_limit(const Meter *meter)
{
    return meter->interp && atomic_load(&meter->interp->alerts) & ALERT_LIMITED;
}

#endif
