/* Keeping local variables for a post-mortem. */

#include "keepsake.h"

#include "dict.h"
#include "list.h"
#include "trail.h"
#include "variable_store.h"

enum { LARGE_COLLECTION = 32, LARGE_STRING = 4096, ALWAYS_KEPT = 1000 };

static void free_array_copy(Tcl_Obj *copy)
{
    value_release(copy->internalRep.twoPtrValue.ptr1);
}

static void free_loan(Tcl_Obj *loan)
{
    if (loan->internalRep.twoPtrValue.ptr1) {
        variable_unbind(loan->internalRep.twoPtrValue.ptr1);
    }
    if (loan->internalRep.twoPtrValue.ptr2) {
        value_release(loan->internalRep.twoPtrValue.ptr2);
    }
}

/* `ptr1` is a list of keys and values. */
static const Tcl_ObjType array_copy_type = {"array copy", .freeIntRepProc = free_array_copy};
/* `ptr1` is the variable; or, once that has ended, `ptr2` is its copy or NULL. */
static const Tcl_ObjType loan_type = {"loan", .freeIntRepProc = free_loan};

/* `longValue` is the size of an array that there was no memory to copy. */
static const Tcl_ObjType lost_array_type = {.name = "lost array"};

static Tcl_Obj *wrap(const Tcl_ObjType *type, void *content)
{
    Tcl_Obj *wrapper = value_allocate();

    wrapper->typePtr = type;
    wrapper->internalRep.twoPtrValue.ptr1 = content;
    wrapper->internalRep.twoPtrValue.ptr2 = NULL;
    return wrapper;
}

/* With its trail, ::errorInfo would make each error keep the one before it alive. */
static Tcl_Obj *text_alone(Tcl_Obj *value)
{
    Tcl_Obj *copy = Tcl_DuplicateObj(value);

    value_string(copy);
    value_clear_type(copy);
    return copy;
}

/* The error that is passing may be that memory has run out. */
static bool can_copy(const Table *table)
{
    return table->count <= ALWAYS_KEPT ||
           memory_can_afford((size_t)table->count * 2 * sizeof(Tcl_Obj));
}

static Tcl_Obj *copy_array(const Table *elements)
{
    if (can_copy(elements)) {
        return wrap(&array_copy_type, value_retain(keepsakes_of(NULL, elements)));
    }
    Tcl_Obj *lost = wrap(&lost_array_type, NULL);

    lost->internalRep.longValue = elements->count;
    return lost;
}

/* It boxes no number in place, and so leaves the variable as it is. */
static Tcl_Obj *copy_variable(const Var *var)
{
    switch (variable_kind(var)) {
    case VAR_INTEGER:
        return number_new_integer(var->as.integer);
    case VAR_DOUBLE:
        return number_new_double(var->as.real);
    case VAR_VALUE:
        return trail_behind(var->as.value) ? text_alone(var->as.value) : var->as.value;
    case VAR_ARRAY:
        return copy_array(&var->as.array->elements);
    default:
        return NULL;
    }
}

static bool is_large(const Var *var)
{
    if (variable_kind(var) != VAR_VALUE) {
        return variable_kind(var) == VAR_ARRAY && var->as.array->elements.count > LARGE_COLLECTION;
    }
    Tcl_Obj *value = var->as.value;

    if (value->typePtr == &list_type) {
        return list_of(NULL, value)->count > LARGE_COLLECTION;
    }
    if (value->typePtr == &dict_type) {
        return dict_size(dict_of(NULL, value)) > LARGE_COLLECTION;
    }
    return value->bytes && value->length > LARGE_STRING;
}

static Tcl_Obj *loan_new(Var *var)
{
    if (var->flags & VAR_IN_TABLE) {
        variable_entry(var)->references++;
    }
    return wrap(&loan_type, var);
}

static bool owns(const Frame *frame, Var *var)
{
    if (var->flags & VAR_IN_TABLE) {
        return frame->others && variable_entry(var)->table == frame->others;
    }
    return frame->locals &&
           (uintptr_t)var - (uintptr_t)frame->slots < (size_t)frame->locals->count * sizeof *var;
}

/* A frame lends each variable once, however many errors pass. */
static Tcl_Obj *borrow_from(Frame *owner, Var *var)
{
    if (!owner->loans) {
        owner->loans = value_retain(Tcl_NewListObj(0, NULL));
    }
    const List *loans = list_of(NULL, owner->loans);

    for (int index = 0; index < loans->count; index++) {
        if (loans->items[index]->internalRep.twoPtrValue.ptr1 == var) {
            return loans->items[index];
        }
    }
    Tcl_Obj *loan = loan_new(var);

    Tcl_ListObjAppendElement(NULL, owner->loans, loan);
    return loan;
}

Tcl_Obj *keepsake_of(const Frame *frame, Var *var)
{
    Var *target = variable_target(var);

    if (target == var || !is_large(target)) {
        return copy_variable(target);
    }
    if (target->flags & VAR_IN_NAMESPACE) {
        return loan_new(target);
    }
    Frame *owner = frame->caller;

    while (owner && !owns(owner, target)) {
        owner = owner->caller;
    }
    return owner ? borrow_from(owner, target) : copy_variable(target);
}

Tcl_Obj *keepsakes_of(const Frame *frame, const Table *table)
{
    int left = can_copy(table) ? table->count : ALWAYS_KEPT;
    Tcl_Obj *pairs = Tcl_NewListObj(2 * left, NULL);

    for (TableNode *node = table_first(table); left-- > 0; node = table_next(table, node)) {
        Tcl_Obj *keepsake = keepsake_of(frame, variable_of_node(node));

        if (keepsake) {
            list_push_all(list_inside(pairs), 2, (Tcl_Obj *[]){node->name, keepsake});
        }
    }
    return pairs;
}

Kept keepsake_open(Tcl_Obj *keepsake)
{
    Kept kept = {0};

    if (keepsake->typePtr == &loan_type) {
        const Var *var = keepsake->internalRep.twoPtrValue.ptr1;

        keepsake = var ? copy_variable(var) : keepsake->internalRep.twoPtrValue.ptr2;
    }
    if (!keepsake) {
        return kept;
    }
    if (keepsake->typePtr == &lost_array_type) {
        kept.lost_elements = keepsake->internalRep.longValue;
    } else if (keepsake->typePtr == &array_copy_type) {
        kept.pairs = value_retain(keepsake->internalRep.twoPtrValue.ptr1);
    } else {
        kept.value = value_retain(keepsake);
    }
    value_discard(keepsake);
    return kept;
}

void keepsakes_settle(Frame *frame)
{
    const List *loans = list_of(NULL, frame->loans);

    for (int index = 0; index < loans->count; index++) {
        Tcl_Obj *loan = loans->items[index];
        Var *var = loan->internalRep.twoPtrValue.ptr1;
        Tcl_Obj *copy = Tcl_IsShared(loan) ? copy_variable(var) : NULL;

        variable_unbind(var);
        loan->internalRep.twoPtrValue.ptr1 = NULL;
        loan->internalRep.twoPtrValue.ptr2 = copy ? value_retain(copy) : NULL;
    }
    value_assign(&frame->loans, NULL);
}
