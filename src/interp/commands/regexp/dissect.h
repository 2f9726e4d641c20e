/* Choosing a match and sharing it out among the groups, by Tcl's rules. */

#ifndef REGEXP_DISSECT_H
#define REGEXP_DISSECT_H

#include "regexp.h"

typedef struct Matcher {
    Regexp *regexp;
    const Subject *subject;
    Meter meter;
} Matcher;

/* Whether that form of the node has a match as `reach` asks. */
bool matcher_reach(Matcher *matcher, const Node *node, Form form, Reach *reach);

/* The node, taken once, may match from `begin` to `end`. Sets the ranges of its groups, or returns
 * false if a back reference rules that out. */
bool dissect_atom(Matcher *matcher, const Node *atom, int begin, int end);

#endif
