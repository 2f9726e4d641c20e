/* Tables of named things. */

#include "table.h"

#include "chains.h"

static unsigned bucket_count(const Table *table)
{
    return table->buckets ? table->mask + 1 : 0;
}

static inline TableNode *find(const Table *table, Span name)
{
    unsigned hash;

    if (table->count == 0) {
        return NULL;
    }
    hash = chains_hash(name);
    for (TableNode *node = table->buckets[hash & table->mask]; node; node = node->next) {
        if (node->hash == hash &&
            (node->name->bytes == name.start ? node->name->length == name.length
                                             : span_equal(text_span(node->name), name))) {
            return node;
        }
    }
    return NULL;
}

TableNode *table_find(const Table *table, const char *name, int length)
{
    return find(table, span_from(name, length));
}

TableNode *table_find_value(const Table *table, Tcl_Obj *name)
{
    char digits[TCL_INTEGER_SPACE];

    return find(table, text_peek(name, digits));
}

static void link_node(Table *table, TableNode *node)
{
    TableNode **bucket = &table->buckets[node->hash & table->mask];

    node->next = *bucket;
    *bucket = node;
}

/* Without the memory for more buckets, the chains only grow longer. */
static void set_bucket_count(Table *table, unsigned count)
{
    TableNode **buckets = memory_try_zeroed(count * sizeof *buckets);
    Table old = *table;

    if (!buckets) {
        return;
    }
    table->buckets = buckets;
    table->mask = count - 1;
    for (unsigned i = 0; i < bucket_count(&old); i++) {
        for (TableNode *node = old.buckets[i], *next; node; node = next) {
            next = node->next;
            link_node(table, node);
        }
    }
    free(old.buckets);
}

void table_insert(Table *table, TableNode *node, Tcl_Obj *name)
{
    if (!table->buckets) {
        set_bucket_count(table, CHAINS_AT_FIRST);
    }
    node->name = value_retain(name);
    node->hash = chains_hash(text_span(name));
    link_node(table, node);
    if ((unsigned)++table->count >= CHAINS_LOAD * bucket_count(table)) {
        set_bucket_count(table, CHAINS_GROWTH * bucket_count(table));
    }
}

void table_remove(Table *table, TableNode *node)
{
    TableNode **link = &table->buckets[node->hash & table->mask];

    while (*link != node) {
        link = &(*link)->next;
    }
    *link = node->next;
    table->count--;
}

void table_free(Table *table)
{
    free(table->buckets);
    *table = (Table){0};
}

static TableNode *first_from(const Table *table, unsigned bucket)
{
    for (; table->count > 0 && bucket <= table->mask; bucket++) {
        if (table->buckets[bucket]) {
            return table->buckets[bucket];
        }
    }
    return NULL;
}

TableNode *table_first(const Table *table)
{
    return first_from(table, 0);
}

TableNode *table_next(const Table *table, const TableNode *node)
{
    return node->next ? node->next : first_from(table, (node->hash & table->mask) + 1);
}

TableNode *table_any(const Table *table, unsigned *cursor)
{
    TableNode *node = first_from(table, *cursor);

    if (!node) {
        node = table_first(table);
    }
    *cursor = node ? node->hash & table->mask : 0;
    return node;
}

char *table_statistics(const Table *table)
{
    unsigned buckets = table->buckets ? bucket_count(table) : CHAINS_AT_FIRST;
    ChainTally tally = {0};

    for (unsigned i = 0; i < buckets; i++) {
        int length = 0;

        for (TableNode *node = table->buckets ? table->buckets[i] : NULL; node; node = node->next) {
            length++;
        }
        chains_tally(&tally, length);
    }
    return chains_describe(&tally);
}
