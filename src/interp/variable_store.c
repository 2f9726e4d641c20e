/* The memory of variables that live in tables, and of arrays. */

#include "variable_store.h"

#include <stdlib.h>

static Array *array_of_element(TableVar *entry)
{
    return CONTAINER_OF(entry->table, Array, elements);
}

Var *variable_add(Table *table, Tcl_Obj *name, int place)
{
    TableVar *entry = memory_allocate(sizeof *entry);

    entry->var = (Var){.flags = (uint8_t)(VAR_IN_TABLE | place)};
    entry->table = table;
    entry->references = 0;
    table_insert(table, &entry->node, name);
    return &entry->var;
}

static void step_searches_over(TableVar *entry)
{
    for (ArraySearch *search = array_of_element(entry)->searches; search; search = search->older) {
        if (search->next == &entry->node) {
            search->next = table_next(entry->table, &entry->node);
        }
    }
}

void variable_detach(Var *var)
{
    TableVar *entry = variable_entry(var);

    /* Its own name may be the last thing that caches it. */
    entry->references++;
    if (entry->table) {
        if (var->flags & VAR_ELEMENT) {
            step_searches_over(entry);
        }
        table_remove(entry->table, &entry->node);
        entry->table = NULL;
        value_assign(&entry->node.name, NULL);
    }
    variable_unbind(var);
}

void variable_tidy(Var *var)
{
    if (var->tag == VAR_UNSET && var->holds == 0 && !(var->flags & VAR_DECLARED)) {
        variable_detach(var);
    } else if ((var->flags & VAR_ELEMENT) && !variable_is_dead(var)) {
        array_of_element(variable_entry(var))->may_have_gaps = true;
    }
}

void variable_unbind(Var *var)
{
    TableVar *entry = var->flags & VAR_IN_TABLE ? variable_entry(var) : NULL;

    if (entry && --entry->references == 0 && !entry->table && var->holds == 0) {
        free(entry);
    }
}

void array_create(Var *var)
{
    Array *array = memory_allocate(sizeof *array);

    *array = (Array){.var = var};
    var->as.array = array;
    variable_set_kind(var, VAR_ARRAY);
}

void array_end_searches(Array *array)
{
    while (array->searches) {
        ArraySearch *search = array->searches;

        array->searches = search->older;
        free(search);
    }
}

int array_size(Array *array)
{
    int size = 0;

    /* A trace on the array may be running for an element that is not there yet. */
    if (!array->may_have_gaps && !(array->var->tag & VAR_TRACED)) {
        return array->elements.count;
    }
    TABLE_FOR_EACH(node, &array->elements) {
        size += variable_is_scalar(variable_of_node(node));
    }
    array->may_have_gaps = size < array->elements.count;
    return size;
}

Var *array_element(Array *array, Tcl_Obj *key, bool create)
{
    TableNode *node;

    /* A new element needs the string, and without one the search would spell a number too. */
    if (create) {
        value_string(key);
    }
    node = table_find_value(&array->elements, key);
    if (node) {
        return variable_of_node(node);
    }
    if (!create) {
        return NULL;
    }
    array_end_searches(array);
    return variable_add(&array->elements, key, VAR_ELEMENT);
}

Tcl_Obj *variable_full_name(Var *var, Tcl_Obj **key)
{
    *key = NULL;
    if ((var->flags & VAR_ELEMENT) && !variable_is_dead(var)) {
        *key = variable_entry(var)->node.name;
        var = array_of_element(variable_entry(var))->var;
    }
    if (!var || !(var->flags & VAR_IN_NAMESPACE) || variable_is_dead(var)) {
        return NULL;
    }
    return namespace_qualify(CONTAINER_OF(variable_entry(var)->table, Namespace, variables),
                             variable_entry(var)->node.name);
}
