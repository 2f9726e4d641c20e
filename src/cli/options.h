/* The options of the subcommands: parsing them, and describing them. */

#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli.h"

/* Which subcommands take an option. */
typedef enum {
    FOR_RUN = 0x01,
    FOR_SHOW = 0x02,
    FOR_EVAL = 0x04,
    FOR_SHELL = 0x08,
    FOR_DIFF = 0x10,
    FOR_VERIFY = 0x20,
    FOR_LIST = 0x40,
    FOR_PRUNE = 0x80
} Audience;

/* Parses the words of a subcommand, of which the first is its name. Complains and returns false
 * if they are wrong. `call` borrows from `words`; either way the caller calls options_free. */
bool options_parse(Audience audience, int count, char **words, Invocation *call);
void options_free(Invocation *call);

void options_describe(Audience audience);

#endif
