/* Choosing a match and sharing it out among the groups, by Tcl's rules. */

#ifndef REGEXP_DISSECT_H
#define REGEXP_DISSECT_H

#include "regexp.h"

typedef enum Trouble { TROUBLE_NONE, TROUBLE_TOO_LARGE, TROUBLE_TOO_LONG, TROUBLE_STOPPED } Trouble;

typedef struct Matcher {
    Interp *interp;
    Regexp *regexp;
    const Subject *subject;
    /* What is left of the work that one match may take. */
    int64_t budget;
    /* Once there is any, every question is answered with no. */
    Trouble trouble;
} Matcher;

/* Whether that form of the node has a match as `reach` asks. */
bool matcher_reach(Matcher *matcher, const Node *node, Form form, Reach *reach);

/* The node, taken once, may match from `begin` to `end`. Sets the ranges of its groups, or returns
 * false if a back reference rules that out. */
bool dissect_atom(Matcher *matcher, const Node *atom, int begin, int end);

#endif
