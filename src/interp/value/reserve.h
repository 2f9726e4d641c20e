/* Memory that each thread holds back, so that running out of it can be an error and not the end.
 *
 * When the system refuses a small block, a part of the reserve is freed to pay for it, and the
 * thread is short of memory. Its evaluations then unwind, living on what was freed. */

#ifndef RESERVE_H
#define RESERVE_H

#include <stdbool.h>

/* Takes as much of the reserve as can be spared. Returns whether it is whole. */
bool reserve_fill(void);

/* Frees a part, and returns false if there was none left. */
bool reserve_spend(void);

void reserve_free(void);

#endif
