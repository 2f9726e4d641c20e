/* A regular expression as a tree: what the parser makes, and the other stages read. */

#ifndef REGEXP_TREE_H
#define REGEXP_TREE_H

#include "text/builder.h"

typedef enum RegexpError {
    REGEXP_OK,
    REGEXP_BADPAT,
    REGEXP_ECOLLATE,
    REGEXP_ECTYPE,
    REGEXP_EESCAPE,
    REGEXP_ESUBREG,
    REGEXP_EBRACK,
    REGEXP_EPAREN,
    REGEXP_EBRACE,
    REGEXP_BADBR,
    REGEXP_ERANGE,
    REGEXP_ESPACE,
    REGEXP_BADRPT,
    REGEXP_INVARG,
    REGEXP_BADOPT,
    REGEXP_ETOOBIG
} RegexpError;

/* What `regexp -about` reports. */
enum {
    NOTE_BACKREF = 1 << 0,
    NOTE_LOOKAHEAD = 1 << 1,
    NOTE_BOUNDS = 1 << 2,
    NOTE_BRACES = 1 << 3,
    NOTE_BSALNUM = 1 << 4,
    NOTE_PBOTCH = 1 << 5,
    NOTE_BBS = 1 << 6,
    NOTE_NONPOSIX = 1 << 7,
    NOTE_UNSPEC = 1 << 8,
    NOTE_UNPORT = 1 << 9,
    NOTE_LOCALE = 1 << 10,
    NOTE_EMPTYMATCH = 1 << 11,
    NOTE_IMPOSSIBLE = 1 << 12,
    NOTE_SHORTEST = 1 << 13
};

enum { LOW_CHARACTERS = 256, LAST_CHARACTER = 0x10FFFF };

typedef struct CharRange {
    int first;
    int last;
} CharRange;

typedef struct CharClass {
    const char *name;
    int (*has)(int character);
    /* Its members from LOW_CHARACTERS up, as part of a PCRE2 class. */
    const char *high;
} CharClass;

/* All zeros is the empty set. The members are those listed or, if it is negated, all others. */
typedef struct CharSet {
    uint64_t low[LOW_CHARACTERS / 64];
    /* From LOW_CHARACTERS up: ranges, and a bit for each row of char_classes. */
    CharRange *ranges;
    int range_count;
    int range_capacity;
    unsigned classes;
    bool negated;
} CharSet;

extern const CharClass char_classes[];

static inline bool set_lists(const CharSet *set, int low_character)
{
    return set->low[low_character / 64] >> (low_character % 64) & 1;
}

void set_add_range(CharSet *set, int first, int last, bool any_case);
/* False if there is no such class. The one called "\\w" holds the characters of words. */
bool set_add_class(CharSet *set, const char *name);
/* The character that POSIX calls so, or -1. */
int character_by_name(const char *name);

typedef enum NodeKind {
    /* `value` is the character. */
    NODE_CHARACTER,
    NODE_SET,
    /* `value` is a Constraint. */
    NODE_CONSTRAINT,
    /* `value` is the number of the group, and `first` the group itself. */
    NODE_BACKREF,
    /* The children of these two are branches. `value` says whether a lookahead is positive, and
     * gives the number of a group, or 0 if it does not capture. */
    NODE_LOOKAHEAD,
    NODE_GROUP,
    /* Its children are of the kinds above, and are called pieces. */
    NODE_BRANCH
} NodeKind;

typedef enum Constraint {
    AT_LINE_START,
    AT_LINE_END,
    AT_TEXT_START,
    AT_TEXT_END,
    AT_WORD_START,
    AT_WORD_END,
    AT_WORD_EDGE,
    AT_NO_WORD_EDGE
} Constraint;

enum {
    PREFERS_LONGER = 1,
    PREFERS_SHORTER = 2,
    PREFERENCES = PREFERS_LONGER | PREFERS_SHORTER,
    HAS_BOTH_PREFERENCES = 4,
    HAS_CAPTURE = 8,
    HAS_BACKREF = 16
};

enum { UNBOUNDED = 1 << 30 };

/* How long a match can be. Both stop growing at UNBOUNDED. */
typedef struct Extent {
    int least;
    int most;
} Extent;

static inline bool extent_is_fixed(Extent extent)
{
    return extent.least == extent.most && extent.most < UNBOUNDED;
}

/* Of one match after the other. */
Extent extent_add(Extent first, Extent second);

typedef struct Node Node;

/* A piece is an atom, which its kind describes, repeated `least` to `most` times. */
struct Node {
    NodeKind kind;
    int value;
    /* Owned by the tree. */
    const CharSet *set;
    Node *first;
    Node *last;
    Node *next;
    Node *previous;
    int least;
    int most;
    /* What the quantifier prefers, if anything. */
    unsigned greed;

    /* The rest is filled in by tree_measure. */
    unsigned atom_traits;
    unsigned traits;
    Extent atom_extent;
    Extent extent;
    /* Tcl shares the text out among the segments of a branch, from left to right. One is a piece
     * that captures or changes the preference, or else a run of other pieces. The first piece of
     * each knows what the segment prefers, and where the next one starts. */
    bool starts_segment;
    unsigned segment_greed;
    Node *next_segment;
    /* Of this piece and all that follow it in its branch. */
    unsigned rest_traits;
    Extent rest_extent;
    int rest_size;
    /* How large and how deep its translation is. */
    int size;
    int height;

    /* Counts from 0 in the order of making. */
    int index;
    Node *made_before;
};

/* Whether its atom is one character. */
static inline bool node_is_character(const Node *node)
{
    return node->kind == NODE_CHARACTER || node->kind == NODE_SET;
}

typedef struct Tree {
    /* A group that does not capture. */
    Node *root;
    /* The TCL_REG_ flags, as the pattern's own options left them. */
    int flags;
    unsigned notes;
    int group_count;
    int node_count;
    Node *last_made;
    CharSet **sets;
    int set_count;
    int set_capacity;
    /* For the constraints on words; NULL if there are none. */
    const CharSet *word_set;
} Tree;

/* Whatever the outcome, the caller frees the tree. */
RegexpError tree_parse(Tree *tree, const char *pattern, int length, int flags);
void tree_free(Tree *tree);
Node *tree_add_node(Tree *tree, NodeKind kind, int value);
CharSet *tree_add_set(Tree *tree);
void tree_adopt(Node *parent, Node *child);
/* Its children have been measured. False if it is too large to translate. */
bool tree_measure(Node *node);

/* The first match that backtracking finds always starts where Tcl's does. What else is sure? */
typedef struct Agreement {
    bool on_end;
    /* Provided that the end is the same. */
    bool on_groups;
} Agreement;

Agreement tree_agreement(const Tree *tree);

/* What to translate, given a node. The first two are for the backtracking matcher. The others are
 * for the DFA matcher: they capture nothing, take a back reference for anything that its group
 * could match, and end in CALLOUT_END. */
typedef enum Form {
    /* The node, which PCRE2 tries at one place after another. */
    FORM_SEARCH,
    /* The same search as a single attempt, so that PCRE2's limit on steps applies to all of it. */
    FORM_SWEEP,
    /* Any text, with CALLOUT_SKIP before each character, and then the node. */
    FORM_ANYWHERE,
    /* The node once, whatever its quantifier. */
    FORM_ATOM,
    /* The node with one repetition fewer. */
    FORM_ALL_BUT_LAST,
    /* The segment that starts with the node. */
    FORM_SEGMENT,
    /* The node and all that follows it in its branch. */
    FORM_REST,
    FORM_COUNT
} Form;

/* What the program for a form is to run on. */
enum {
    /* Without this, it is for low characters alone. */
    VARIANT_WIDE = 1,
    /* It has callouts wherever it may have done much work. Nothing else can stop PCRE2. */
    VARIANT_METERED = 2,
    VARIANT_COUNT = 4
};

enum { CALLOUT_END, CALLOUT_SKIP, CALLOUT_METER };

/* Writes a PCRE2 pattern in ASCII. */
void tree_translate(Builder *out, const Tree *tree, const Node *node, Form form, int variant);

#endif
