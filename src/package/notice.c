/* What a job tells its user, on standard error. */

#include "notice.h"

#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>

#include "header.h"

void notice_say(const char *format, ...)
{
    char line[1024];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    for (unsigned char *next = (unsigned char *)line; *next != '\0'; next++) {
        if (*next == 0xC2 && next[1] >= 0x80 && next[1] < 0xA0) {
            next[0] = next[1] = '?';
        } else if (*next < ' ' || *next == 0x7F) {
            *next = '?';
        }
    }
    fprintf(stderr, "tclsnap: %s\n", line);
}

Label notice_label(const char *name)
{
    Label label;

    header_set_text(label.text, name, strlen(name));
    return label;
}

void notice_progress(const char *step, const char *verb, double seconds)
{
    notice_say("step %s: %s in %.1f %s", notice_label(step).text, verb,
               seconds < 1 ? seconds * 1000 : seconds, seconds < 1 ? "ms" : "s");
}

static bool changed_since(Tcl_Obj *file, int64_t time)
{
    struct stat status;

    return file != NULL && stat(Tcl_GetString(file), &status) == 0 &&
           (int64_t)status.st_mtim.tv_sec * 1000000 + status.st_mtim.tv_nsec / 1000 > time;
}

void notice_gaps(const char *step, TclSnap_State checkpoint, Tcl_Obj *script, int64_t time)
{
    const TclSnap_Omission *omission;
    const TclSnap_Proc *procedure;

    for (size_t i = 0; (omission = TclSnap_OmissionAt(checkpoint, i)) != NULL; i++) {
        notice_say("step %s is replayed without %s (%s)", notice_label(step).text,
                   Tcl_GetString(omission->name), Tcl_GetString(omission->reason));
    }
    for (size_t i = 0; (procedure = TclSnap_ProcAt(checkpoint, i)) != NULL; i++) {
        /* One that stands in the step's own script is known to be up to date. */
        if (changed_since(procedure->file, time) &&
            strstr(Tcl_GetString(script), Tcl_GetString(procedure->body)) == NULL) {
            notice_say("step %s brings back %s as it was, though %s has changed since",
                       notice_label(step).text, Tcl_GetString(procedure->name),
                       Tcl_GetString(procedure->file));
            return;
        }
    }
}
