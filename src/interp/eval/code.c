/* Compiled code: its end, and the way back from an instruction to the source. */

#include "code.h"

#include "command.h"

#include <stdlib.h>

void code_free(Code *code)
{
    for (int index = 0; index < code->constant_count; index++) {
        if (code->constants[index].tag == VAR_VALUE) {
            value_release(code->constants[index].as.value);
        }
    }
    for (int index = 0; index < code->locals.count; index++) {
        value_release(code->register_names[index]);
        if (code->last_bound[index]) {
            variable_unbind(code->last_bound[index]);
        }
    }
    for (int index = 0; index < code->site_count; index++) {
        if (code->sites[index].command) {
            command_release(code->sites[index].command);
            command_release(code->sites[index].origin);
        }
    }
    for (int index = 0; index < code->command_count; index++) {
        value_assign(&code->commands[index].by_name, NULL);
    }
    value_release(code->text);
    origin_release(code->origin);
    free(code);
}

int code_command_at(const Code *code, const Instruction *instruction)
{
    int position = (int)(instruction - code->instructions);
    int low = -1;

    for (int high = code->command_count; high - low > 1;) {
        int middle = low + (high - low) / 2;

        *(code->commands[middle].start <= position ? &low : &high) = middle;
    }
    while (low >= 0 && code->commands[low].end <= position) {
        low = code->commands[low].parent;
    }
    return low;
}

int code_command_line(Code *code, int command)
{
    SourceCommand *source = &code->commands[command];

    if (source->line == 0) {
        source->line =
            1 + count_newlines(value_string(code->text), code_command_text(code, command));
    }
    return source->line;
}

Origin code_origin_of_word(const Code *code, const Instruction *instruction, const Tcl_Obj *value)
{
    if (!code->origin.file || instruction->opcode != OP_INVOKE) {
        return (Origin){0};
    }
    const Site *site = &code->sites[instruction->d];

    for (int word = site->count - 1; word >= 0; word--) {
        int index = site->words[word] / (int)sizeof(Var);

        if ((site->words[word] & OPERAND_CONSTANT) && code->constants[index].tag == VAR_VALUE &&
            code->constants[index].as.value == value && code->constant_offsets[index] >= 0) {
            return origin_of_word(code->origin, code->constant_offsets[index]);
        }
    }
    return (Origin){0};
}
