/* Printing the source line that a frame had reached, among its neighbours. */

#ifndef CLI_EXCERPT_H
#define CLI_EXCERPT_H

#include "engine.h"

/* The column where the code begins. */
enum { EXCERPT_INDENT = 9 };

/* Prints up to `context` lines before it, and with `rest` all that follow. They come from the
 * procedure's body in the state, so the file need not exist any more. */
void excerpt_print(TclSnap_State state, const TclSnap_Frame *frame, int context, bool rest);

#endif
