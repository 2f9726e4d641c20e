/* The instructions, and the cases of instructions, that the machine's loop does not inline. */

#ifndef SLOW_H
#define SLOW_H

#include "registers.h"

/* slow_variables.c */
SlowPath vm_move, vm_get_element, vm_set, vm_increment, vm_update, vm_exists, vm_unset;
SlowPath vm_note_item;

/* slow_values.c */
SlowPath vm_join, vm_binary, vm_unary, vm_normalize, vm_if_true, vm_if_operator, vm_if_matches;
SlowPath vm_switch, vm_list_start, vm_dict_start, vm_if_entry, vm_collect;

/* Ends the running instruction with a value, which may be new; NULL stands for an error. */
const Instruction *vm_deliver(Activation *activation, Tcl_Obj *value);

/* fast_calls.c: NULL if the call must be made after all. */
SlowPath vm_try_list, vm_try_list_index, vm_try_dict_get, vm_try_dict_exists, vm_try_math;
SlowPath vm_try_link;

/* unwind.c */
SlowPath vm_settle, vm_unless_caught, vm_options, vm_supersede, vm_resume, vm_signal, vm_fail;

/* These may make another activation current. The first is in unwind.c, the others in invoke.c. */
SlowPath vm_unwind, vm_invoke, vm_return;

/* by_name.c */
SlowPath vm_by_name;

/* Ends a call that the machine made, and goes on in its caller. */
const Instruction *vm_leave_call(Activation *activation, int status);

/* Takes the words of a site. False, holding none of them, after an error. */
bool vm_gather(Activation *activation, const Site *site, Tcl_Obj *words[]);

static inline void values_release(Tcl_Obj *const values[], int count)
{
    for (int index = 0; index < count; index++) {
        value_release(values[index]);
    }
}

/* The variable that `b` and `c` name if it is plain, else NULL. It consumes nothing. */
ALWAYS_INLINE Var *peek_target(const Machine *machine, const Instruction *pc)
{
    Var *var = follow_links(register_at(machine, pc->b));

    if (pc->c != NO_OPERAND) {
        Tcl_Obj *key = var->tag == VAR_ARRAY ? peek_value(machine, pc->c) : NULL;
        TableNode *node = key ? table_find_value(&var->as.array->elements, key) : NULL;

        if (!node) {
            return NULL;
        }
        var = &CONTAINER_OF(node, TableVar, node)->var;
    }
    return is_plain(var) ? var : NULL;
}

#endif
