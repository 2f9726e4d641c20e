/* The words and numbers of format version 1, which docs/format.md describes.
 *
 * Files outlive programs: nothing here may change its meaning. */

#ifndef SERIAL_FORMAT_H
#define SERIAL_FORMAT_H

#include "config.h"
#include "state.h"

#define FORMAT_NAME "tclsnap"

enum {
    FORMAT_VERSION = 1,
    FORMAT_MAX_OBJECT_SIZE = 1 << 20, /* bytes in one top-level MessagePack object */
    FORMAT_MAX_NESTING = 16,          /* arrays and maps inside each other */
    FORMAT_MAX_SHORT_TEXT = 31,       /* a string up to this size is repeated, not referred to */
    FORMAT_MAX_NUMBER_TEXT = 4096,    /* a longer number stays text: parsing it is quadratic */
    FORMAT_DOUBLE_SIZE = 8
};

/* A token [operation, operand]. Those marked * give the value that they push the next number. */
typedef enum {
    OP_REFERENCE = 0,   /*   pushes the value of that number */
    OP_LIST = 1,        /* * pops that many values, and pushes their list */
    OP_DICT = 2,        /* * pops that many keys and values, and pushes their dict */
    OP_DOUBLES = 3,     /*   pushes doubles: all their first bytes, all their second bytes, ... */
    OP_PIECE = 4,       /*   holds data for the next of the five below to begin with */
    OP_BYTES = 5,       /* * pushes a byte array */
    OP_TEXT = 6,        /* * pushes a string */
    OP_NUMBER_TEXT = 7, /* * ... that was in use as a number, such as 0x10 */
    OP_LIST_TEXT = 8,   /* * ... as a list, such as {a  b} */
    OP_DICT_TEXT = 9,   /* * ... as a dict */
    OP_COUNT
} Operation;

/* A token [tag, count] pops that many values as the fields of a record. The tags below
 * RECORD_KINDS are those of the RecordKind with the same number. */
typedef enum {
    TAG_OUTCOME = RECORD_KINDS, /* status, result, option, value, option, value, ... */
    TAG_SCALAR,                 /* name, value */
    TAG_ARRAY,                  /* name */
    TAG_ELEMENTS,               /* key, value, key, value, ... of the last array */
    TAG_LINK,                   /* name, target, key */
    TAG_DECLARED,               /* name */
    TAG_FRAME,                  /* level, line, command, procedure, namespace, file, source */
    TAG_CHILD,                  /* name, safe, parts; what follows is the child's */
    TAG_PARENT,                 /* ... up to here */
    TAG_COUNT
} Tag;

extern const char *const format_tags[TAG_COUNT];

/* What a snapshot holds, in the terms of the limits on reading it. */
typedef struct {
    uint64_t size;
    uint64_t values;
    uint64_t depth;
} Extent;

/* Returns false, and names the limit and its option, if `extent` is over one in `config`. */
bool format_check_extent(const Extent *extent, const TclSnap_Config *config, TclSnap_Error *error);

/* The most values that the text of OP_LIST_TEXT or OP_DICT_TEXT can be parsed into. */
size_t format_count_words(const char *text, size_t size);

/* How much of a text to take so that it is at most `limit` bytes and no character is split. */
size_t format_cut_text(const char *text, size_t size, size_t limit);

/* Whether a return option is one that Tcl reads as a string, and so is stored as one. */
bool format_option_is_text(Tcl_Obj *name);

/* The same for the elements of an array: those of env go to the system. */
bool format_elements_are_text(const TclSnap_Variable *array);

#endif
