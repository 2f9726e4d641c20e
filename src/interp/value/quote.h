/* Writing a string as one element of a list. */

#ifndef QUOTE_H
#define QUOTE_H

#include "text.h"

/* These leave free the bits of TCL_DONT_USE_BRACES and TCL_DONT_QUOTE_HASH. */
typedef enum Quoting {
    QUOTE_NONE = 0,
    QUOTE_BRACES = 2,
    QUOTE_BACKSLASHES = 4,
    /* Backslashes, except before braces, which are balanced. */
    QUOTE_SPARING_BRACES = 6
} Quoting;

/* The `first` element of a list is also kept from looking like a comment. */
Quoting quote_choose(Span element, bool first);
/* How many bytes quote_write needs at most. */
size_t quote_size(Span element, Quoting quoting);
/* Returns the end of what it wrote. */
char *quote_write(char *out, Span element, Quoting quoting, bool first);

#endif
