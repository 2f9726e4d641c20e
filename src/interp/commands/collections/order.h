/* What lsort and lsearch share: the part of an item that counts, and how two of those compare. */

#ifndef ORDER_H
#define ORDER_H

#include "collections.h"

typedef enum Order {
    ORDER_ASCII,
    ORDER_NOCASE,
    ORDER_DICTIONARY,
    ORDER_INTEGER,
    ORDER_REAL,
    ORDER_COMMAND
} Order;

static inline bool order_is_numeric(Order order)
{
    return order == ORDER_INTEGER || order == ORDER_REAL;
}

/* For a numeric order: an unsigned number that sorts as the value does. */
int order_rank(Interp *interp, Order order, Tcl_Obj *value, uint64_t *rank);
/* For the orders of text: negative, zero or positive. */
int order_compare(Order order, Tcl_Obj *left, Tcl_Obj *right);

/* For the orders of text: texts of different ranks compare as their ranks do. */
uint64_t order_rank_text(Order order, const char *text);
/* How much of a prefix that texts share can be left off without changing their order. */
int order_skippable_length(Order order, Span prefix);

typedef struct KeyStep {
    int offset;
    bool from_end;
} KeyStep;

/* The value of `-index`. All zeros selects the item itself. */
typedef struct KeyPath {
    KeyStep *steps;
    int count;
} KeyPath;

static inline int key_step_position(KeyStep step, int length)
{
    return step.from_end ? length - 1 + step.offset : step.offset;
}

/* Replaces the path. The caller frees its steps, also after an error. */
int key_path_read(Interp *interp, Tcl_Obj *indices, KeyPath *path);
/* Borrowed from the item. NULL after an error. */
Tcl_Obj *key_path_select(Interp *interp, KeyPath path, Tcl_Obj *item);

/* Sets `"OPTION" option must be followed by WHAT`. Returns TCL_ERROR. */
int error_missing_argument(Interp *interp, const char *option, const char *what);

#endif
