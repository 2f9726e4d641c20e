/* Statistics on the chains of a hash table. */

#include "chains.h"

void chains_tally(ChainTally *tally, int length)
{
    tally->chains++;
    tally->entries += length;
    tally->of_length[length < CHAINS_TALLIED ? length : CHAINS_TALLIED]++;
    tally->steps += (length + 1.0) * length / 2;
}

char *chains_describe(const ChainTally *tally)
{
    enum { LONGEST_LINE = 64 };
    char *text = memory_allocate((size_t)(CHAINS_TALLIED + 3) * LONGEST_LINE);
    char *out = text;

    out += snprintf(out, LONGEST_LINE, "%d entries in table, %d buckets\n", tally->entries,
                    tally->chains);
    for (int length = 0; length <= CHAINS_TALLIED; length++) {
        out += snprintf(out, LONGEST_LINE, "number of buckets with %d%s entries: %d\n", length,
                        length == CHAINS_TALLIED ? " or more" : "", tally->of_length[length]);
    }
    snprintf(out, LONGEST_LINE, "average search distance for entry: %.1f",
             tally->entries > 0 ? tally->steps / tally->entries : 0);
    return text;
}
