/* What the two kinds of chained hash table share, so that both keep the order of Tcl 8.6. */

#ifndef CHAINS_H
#define CHAINS_H

#include "text.h"

/* A table starts with so many buckets, and multiplies them when its chains average the load. */
enum { CHAINS_AT_FIRST = 4, CHAINS_GROWTH = 4, CHAINS_LOAD = 3, CHAINS_TALLIED = 10 };

static inline unsigned chains_hash(Span key)
{
    unsigned hash = 0;

    for (int i = 0; i < key.length; i++) {
        hash = hash * 9 + (unsigned char)key.start[i];
    }
    return hash;
}

/* All zeros before the first chain. */
typedef struct ChainTally {
    int chains;
    int entries;
    int of_length[CHAINS_TALLIED + 1];
    double steps;
} ChainTally;

void chains_tally(ChainTally *tally, int length);
/* The caller frees the text. */
char *chains_describe(const ChainTally *tally);

#endif
