/* Converts between an engine's strings and standard UTF-8. */

#ifndef STATE_UTF8_H
#define STATE_UTF8_H

#include "engine.h"

/* Returns engine text as standard UTF-8: `text` itself or, if it had to be converted, the content
 * of `buffer`, which the caller has initialised and frees. *size is updated. Returns NULL if the
 * text would not come back the same, because it holds a lone surrogate or stray bytes. */
const char *utf8_from_engine(const char *text, size_t *size, Tcl_DString *buffer);

/* The reverse. Returns NULL if `utf8` is not valid UTF-8 or is too long for a value. */
const char *utf8_to_engine(const char *utf8, size_t *size, Tcl_DString *buffer);

#endif
