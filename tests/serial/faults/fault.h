/* What faulty_calls.h asks of the test. */

#ifndef FAULT_H
#define FAULT_H

#include <stdbool.h>
#include <stddef.h>

/* Whether this call is to fail, in which case errno is set. */
bool fault_strikes(const char *call);

/* How much of `size` a read or write is to transfer. */
size_t fault_shorten(size_t size);

#endif
