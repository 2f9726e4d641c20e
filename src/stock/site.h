/* Where in the source a frame of libtcl stands. */

#ifndef STOCK_SITE_H
#define STOCK_SITE_H

#include "stock.h"

/* libtcl tells only how many lines into some script a failing command is. A site notes, cheaply,
 * what is known when an error passes, and is worked out if anybody asks. It owns its values. */
typedef struct {
    Tcl_Obj *file;     /* NULL if the code came from no file */
    int line;          /* where that script or the command around it begins */
    int lines_further; /* at least this far from there */
    Tcl_Size reach;    /* and within this many bytes; 0 if on exactly that line */
    Tcl_Obj *failing;  /* how the command begins; NULL if no error gave the site */
    Tcl_Obj *text;     /* of a running command that is in no file; otherwise NULL */
    bool provisional;  /* the next report from the same frame will know better */
} Site;

/* Notes the command that has just failed in the innermost frame. `site` is empty, or what an
 * earlier report of this error from this frame made of it. */
void site_note_error(Site *site, Interp *interp);

/* The command that `frame` is running. *commands moves along the interpreter's chain of running
 * commands, so frames are asked for innermost first. */
Site site_of_running(const CallFrame *frame, CmdFrame **commands);

/* Fills in the frame's file, line and, where there is no file, source. `scripts` is a dict in
 * which the files that were read are kept for the next call. */
void site_describe(const Site *site, Tcl_Obj *scripts, TclSnap_Frame *frame);

void site_clear(Site *site);

#endif
