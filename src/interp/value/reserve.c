/* Memory that each thread holds back. It is never written, so it costs addresses alone. */

#include "reserve.h"

#include "value.h"

/* In parts, so that a host can go on evaluating, and fail again, before it has freed anything. */
enum { PART_COUNT = 4, PART_SIZE = 2 << 20 };

static THREAD_LOCAL void *parts[PART_COUNT];
static THREAD_LOCAL int held;

bool reserve_spend(void)
{
    if (held == 0) {
        return false;
    }
    free(parts[--held]);
    return true;
}

void reserve_free(void)
{
    while (reserve_spend()) {
    }
}

bool reserve_fill(void)
{
    /* Held meanwhile, so that the script which cleans up still finds memory to run in. */
    void *volatile left_over = malloc(PART_SIZE);

    while (left_over && held < PART_COUNT && (parts[held] = malloc(PART_SIZE))) {
        held++;
    }
    free(left_over);
    return held == PART_COUNT;
}
