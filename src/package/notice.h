/* What a job tells its user, on standard error. */

#ifndef PACKAGE_NOTICE_H
#define PACKAGE_NOTICE_H

#include "snapshot.h"

/* One line. Names are any text, so control characters are not passed on. */
__attribute__((format(printf, 1, 2))) void notice_say(const char *format, ...);

typedef struct {
    char text[HEADER_TEXT_SIZE];
} Label;

/* A name as UTF-8, cut to a length that leaves room for the rest of a line. */
Label notice_label(const char *name);

void notice_progress(const char *step, const char *verb, double seconds);

/* Says where replaying `checkpoint`, which was written at `time`, is not as good as running
 * `script`. */
void notice_gaps(const char *step, TclSnap_State checkpoint, Tcl_Obj *script, int64_t time);

#endif
