/* Compiling and running translated regular expressions on PCRE2.
 *
 * Text whose characters each fit in a byte goes to the 8-bit library, and other text to the 32-bit
 * one. Neither is in UTF mode, so nothing is validated, and an offset is a character's index. */

#ifndef REGEXP_PROGRAM_H
#define REGEXP_PROGRAM_H

#include "meter.h"
#include "text/characters.h"
#include "tree.h"

/* All zeros until it is compiled. */
typedef struct Program {
    void *code;
    bool wide;
    bool sweeps;
    /* It has no callouts, so a long text is searched a slice at a time. */
    bool slices;
    /* An ASCII character that every match has, in one case or the other; 0 if none is known. */
    unsigned char required;
    bool wants_jit;
    bool has_jit;
    /* Compiling to machine code pays only after this has grown. */
    size_t work;
} Program;

/* False if it is too large for PCRE2, or too deep for what is left of the C stack. */
bool program_compile(Program *program, const Tree *tree, const Node *node, Form form, int variant);
void program_free(Program *program);
/* For one that `wants_jit`, and is about to search so many characters. */
void program_consider_jit(Program *program, size_t length);

typedef struct Subject {
    /* The characters of the value from some place to its end. */
    Tcl_Obj *value;
    Characters text;
    /* TCL_REG_NOTBOL and TCL_REG_NOTEOL. */
    int flags;
} Subject;

/* A program gives up when its meter has trouble, and when it runs out of steps or memory. */
typedef enum Verdict { VERDICT_NO, VERDICT_YES, VERDICT_GAVE_UP } Verdict;

/* For backtracking: finds the first match from `from` on, and fills in `count` ranges. It is
 * allowed linear time. */
Verdict program_search(Program *program, const Subject *subject, Meter *meter, int from,
                       Tcl_RegExpIndices *ranges, int count);
/* For FORM_SEARCH: the first place where more text might make a match. */
int program_first_hope(const Program *program, const Subject *subject, Meter *meter);

/* A question about where the matches that start at `begin` can end. */
typedef struct Reach {
    int begin;
    /* For FORM_ANYWHERE: they may also start later, up to here. */
    int last_begin;
    /* Only the ends between these count. */
    int least;
    int most;
    bool wants_first;
    /* The program may look beyond the character after `most`. */
    bool looks_ahead;
    /* If not NULL: gets a bit for each end, counted from `begin`. */
    unsigned char *marks;
    /* The answer: the last end, or the first. */
    int end;
} Reach;

/* For the other forms. */
Verdict program_reach(const Program *program, const Subject *subject, Meter *meter, Reach *reach);

#endif
