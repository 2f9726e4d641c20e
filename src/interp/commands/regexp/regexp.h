/* Compiled regular expressions. */

#ifndef REGEXP_H
#define REGEXP_H

#include "interp.h"
#include "program.h"

typedef struct Tcl_RegExp_ {
    int references;
    Tree tree;
    Agreement agreement;
    Program search[VARIANT_COUNT];
    /* For each node, made when first needed: its other programs. */
    Program (**parts)[FORM_COUNT][VARIANT_COUNT];
    /* The 8-bit library cannot hold it, so narrow text is widened. */
    bool needs_wide;

    /* What it was compiled from. */
    char *pattern;
    int length;
    int flags;

    /* The last match: the whole, and then each group. */
    Tcl_RegExpIndices *ranges;
    long first_hope;
    /* Where its text began, for Tcl_RegExpRange: in a value or in a string. Neither is owned. */
    Tcl_Obj *last_value;
    int last_offset;
    const char *last_string;
} Regexp;

static inline Regexp *regexp_retain(Regexp *regexp)
{
    regexp->references++;
    return regexp;
}

void regexp_release(Regexp *regexp);

/* Returns 1 or 0, or -1 after an error. After a match, the first `wanted` ranges are right. */
int regexp_match(Interp *interp, Regexp *regexp, const Subject *subject, int wanted);

/* The new list that `regexp -about` returns. */
Tcl_Obj *regexp_describe(const Regexp *regexp);

/* `doing` begins the message. */
void regexp_report(Interp *interp, const char *doing, RegexpError error);

#endif
