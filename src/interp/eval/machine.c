/* The virtual machine's loop. Each instruction is a function `do_name`, inlined into it. */

#include "fast_data.h"
#include "fast_numbers.h"

const Instruction vm_raising = {.opcode = OP_RAISE};
const Instruction vm_stopping = {.opcode = OP_STOP};

#define CALLED_INSTRUCTION(name, how, path)                                             \
    ALWAYS_INLINE const Instruction *do_##name(Machine *machine, const Instruction *pc) \
    {                                                                                   \
        return how(machine, pc, path);                                                  \
    }

CALLED_INSTRUCTION(join, slowly, vm_join)
CALLED_INSTRUCTION(update, slowly, vm_update)
CALLED_INSTRUCTION(exists, slowly, vm_exists)
CALLED_INSTRUCTION(unset, slowly, vm_unset)
CALLED_INSTRUCTION(binary, slowly, vm_binary)
CALLED_INSTRUCTION(if_operator, slowly, vm_if_operator)
CALLED_INSTRUCTION(if_matches, slowly, vm_if_matches)
CALLED_INSTRUCTION(switch_on, slowly, vm_switch)
CALLED_INSTRUCTION(list_start, slowly, vm_list_start)
CALLED_INSTRUCTION(collect, slowly, vm_collect)
CALLED_INSTRUCTION(dict_start, slowly, vm_dict_start)
CALLED_INSTRUCTION(if_entry, slowly, vm_if_entry)
CALLED_INSTRUCTION(settle, slowly, vm_settle)
CALLED_INSTRUCTION(unless_caught, slowly, vm_unless_caught)
CALLED_INSTRUCTION(options, slowly, vm_options)
CALLED_INSTRUCTION(supersede, slowly, vm_supersede)
CALLED_INSTRUCTION(resume, slowly, vm_resume)
CALLED_INSTRUCTION(signal, slowly, vm_signal)
CALLED_INSTRUCTION(fail, slowly, vm_fail)
CALLED_INSTRUCTION(by_name, slowly, vm_by_name)
CALLED_INSTRUCTION(invoke, transfer, vm_invoke)
CALLED_INSTRUCTION(return_value, transfer, vm_return)
CALLED_INSTRUCTION(list, try_or_invoke, vm_try_list)
CALLED_INSTRUCTION(dict_get, try_or_invoke, vm_try_dict_get)
CALLED_INSTRUCTION(dict_exists, try_or_invoke, vm_try_dict_exists)
CALLED_INSTRUCTION(link, try_or_invoke, vm_try_link)
CALLED_INSTRUCTION(math, try_or_invoke, vm_try_math)

ALWAYS_INLINE const Instruction *do_jump(Machine *machine, const Instruction *pc)
{
    return jump_if(machine, pc, true);
}

ALWAYS_INLINE const Instruction *do_raise(Machine *machine, const Instruction *pc)
{
    (void)pc;
    return transfer(machine, machine->activation->pc, vm_unwind);
}

/* Each instruction ends in a jump of its own, which a processor predicts better than one switch. */
#define LABEL_ADDRESS(NAME, name) &&on_##name,
#define LABELLED_INSTRUCTION(NAME, name)      \
    on_##name : pc = do_##name(&machine, pc); \
    goto *labels[pc->opcode];

int machine_run(Activation *entry)
{
    static const void *const labels[] = {OPCODES(LABEL_ADDRESS) && on_stop};
    Machine machine = machine_of(entry);
    const Instruction *pc = entry->pc;

    entry->is_entry = true;
    goto *labels[pc->opcode];
    OPCODES(LABELLED_INSTRUCTION)
on_stop:
    return entry->status;
}
