/* Tables of named things: variables, array elements, commands and namespaces.
 *
 * The node lives inside the thing, which therefore never moves. A walk gives the order that Tcl 8.6
 * gives, because scripts have come to depend on the order of `array names`. */

#ifndef TABLE_H
#define TABLE_H

#include "value.h"

typedef struct TableNode {
    struct TableNode *next;
    Tcl_Obj *name;
    unsigned hash;
} TableNode;

/* All zeros is an empty table. */
typedef struct Table {
    TableNode **buckets;
    unsigned mask;
    int count;
} Table;

/* The `Type` whose `member` is at `pointer`, which is not NULL. */
#define CONTAINER_OF(pointer, Type, member) ((Type *)((char *)(pointer)-offsetof(Type, member)))

TableNode *table_find(const Table *table, const char *name, int length);
TableNode *table_find_value(const Table *table, Tcl_Obj *name);
/* The name is not in the table. The node takes a reference to it. */
void table_insert(Table *table, TableNode *node, Tcl_Obj *name);
/* The node keeps its name, for its owner to release. */
void table_remove(Table *table, TableNode *node);
/* Frees the buckets, and leaves the nodes to their owners. */
void table_free(Table *table);

TableNode *table_first(const Table *table);
TableNode *table_next(const Table *table, const TableNode *node);
/* Some node, or NULL if there is none, for emptying a table that callbacks may change meanwhile.
 * `*cursor` starts at 0, and makes the whole linear. */
TableNode *table_any(const Table *table, unsigned *cursor);

/* What `array statistics` says. The caller frees the text. */
char *table_statistics(const Table *table);

/* NOLINTBEGIN(bugprone-macro-parentheses): `node` is the name that it declares. */
#define TABLE_FOR_EACH(node, table) \
    for (TableNode *node = table_first(table); (node); (node) = table_next((table), (node)))
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
