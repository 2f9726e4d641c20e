/* Which commands are inlined, and taking that back when one of them changes. */

#include "compiler.h"

#include "activation.h"
#include "eval.h"

typedef struct InlineRule {
    const char *command;
    const char *subcommand;
    /* With no inliner, the call keeps its site and `opcode` has a fast path for it. */
    Inliner *inliner;
    Opcode opcode;
    bool is_loop;
} InlineRule;

static const InlineRule rules[] = {
    {"append", .inliner = inline_update},
    {"break", .inliner = inline_break},
    {"catch", .inliner = inline_catch},
    {"continue", .inliner = inline_continue},
    {"dict", "append", .inliner = inline_update},
    {"dict", "exists", .opcode = OP_DICT_EXISTS},
    {"dict", "for", .inliner = inline_dict_for},
    {"dict", "get", .opcode = OP_DICT_GET},
    {"dict", "incr", .inliner = inline_update},
    {"dict", "lappend", .inliner = inline_update},
    {"dict", "set", .inliner = inline_update},
    {"dict", "unset", .inliner = inline_update},
    {"expr", .inliner = inline_expr},
    {"for", .inliner = inline_for, .is_loop = true},
    {"foreach", .inliner = inline_foreach, .is_loop = true},
    {"global", .inliner = inline_global},
    {"if", .inliner = inline_if},
    {"incr", .inliner = inline_incr},
    {"info", "exists", .inliner = inline_info_exists},
    {"lappend", .inliner = inline_update},
    {"lassign", .inliner = inline_lassign},
    {"lindex", .opcode = OP_LIST_INDEX},
    {"list", .opcode = OP_LIST},
    {"llength", .opcode = OP_LIST_LENGTH},
    {"lmap", .inliner = inline_lmap, .is_loop = true},
    {"lset", .inliner = inline_update},
    {"return", .inliner = inline_return},
    {"set", .inliner = inline_set},
    {"string", "equal", .inliner = inline_string_equal},
    {"string", "index", .opcode = OP_STRING_INDEX},
    {"string", "length", .opcode = OP_STRING_LENGTH},
    {"switch", .inliner = inline_switch},
    {"try", .inliner = inline_try},
    {"unset", .inliner = inline_unset},
    {"upvar", .inliner = inline_upvar},
    {"variable", .inliner = inline_variable},
    {"while", .inliner = inline_while, .is_loop = true},
};

bool compile_may_inline(const char *name)
{
    for (int index = 0; index < COUNT_OF(rules); index++) {
        if (rules[index].command[0] == name[0] && strcmp(rules[index].command, name) == 0) {
            return true;
        }
    }
    return compile_knows_function(name);
}

/* Only the opcode changes, so an instruction that is running can still read its fields. */
static void take_back_inlining(Code *code)
{
    for (int index = 0; !code->outdated && index < code->command_count; index++) {
        if (code->commands[index].inlined) {
            code->instructions[code->commands[index].start].opcode = OP_BY_NAME;
        }
    }
    code->outdated = true;
}

void compile_invalidate(Interp *interp)
{
    interp->compile_epoch = thread_new_id(interp->thread);
    interp->command_epoch = thread_new_id(interp->thread);
    for (Activation *running = interp->activation; running; running = running->parent) {
        take_back_inlining(running->code);
    }
}

const Builtin *inline_resolve(Compiler *compiler, Tcl_Obj *name, const char *home)
{
    Interp *interp = compiler->interp;

    if (!interp->inlining || interp->step_traces || interp->deleted) {
        return NULL;
    }
    const Command *command = command_find(interp, name, compiler->namespace);

    if (!command || (command->flags & COMMAND_TRACED) ||
        strcmp(command->namespace->public.fullName, home) != 0) {
        return NULL;
    }
    return command_builtin(command);
}

static const InlineRule *find_rule(const Call *call)
{
    Span name;

    if (!word_span(call->words[0], &name) || name.length < 2) {
        return NULL;
    }
    if (name.length > 2 && name.start[0] == ':' && name.start[1] == ':') {
        name = (Span){name.start + 2, name.length - 2};
    }
    for (const InlineRule *rule = rules; rule < rules + COUNT_OF(rules); rule++) {
        if (rule->command[0] == name.start[0] && span_equal(name, span_from(rule->command, -1)) &&
            (!rule->subcommand || (call->count > 1 && word_is(call->words[1], rule->subcommand)))) {
            return rule;
        }
    }
    return NULL;
}

static const Builtin *find_builtin(Compiler *compiler, const InlineRule *rule, const Call *call)
{
    Tcl_Obj *name = value_retain(word_value(call->words[0]));
    const Builtin *builtin = inline_resolve(compiler, name, "::");

    value_release(name);
    if (!builtin || strcmp(builtin->name, rule->command) != 0) {
        return NULL;
    }
    if (rule->subcommand) {
        builtin = builtin->subcommands;
        while (strcmp(builtin->name, rule->subcommand) != 0) {
            builtin++;
        }
    }
    return builtin;
}

/* `b` and `c` repeat the first two arguments, and the variant counts them. */
static bool inline_fast_call(Compiler *compiler, const Call *call, Opcode opcode)
{
    int arguments = call->count - call->name_count;

    if (arguments > UINT16_MAX) {
        return false;
    }
    Instruction instruction = {(uint16_t)opcode, (uint16_t)arguments, .a = call->destination,
                               .d = compile_site(compiler, call, 0)};
    const Operand *words = compiler->site_words.items + compiler->site_words.count - arguments;

    instruction.b = arguments > 0 ? words[0] : NO_OPERAND;
    instruction.c = arguments > 1 ? words[1] : NO_OPERAND;
    emit(compiler, instruction);
    return true;
}

bool inline_command(Compiler *compiler, const Call *call)
{
    const InlineRule *rule = find_rule(call);

    if (!rule || (compiler->one_shot && !rule->is_loop)) {
        return false;
    }
    Call resolved = *call;

    resolved.builtin = find_builtin(compiler, rule, call);
    resolved.name_count = rule->subcommand ? 2 : 1;
    if (!resolved.builtin ||
        !builtin_accepts(resolved.builtin, call->count - resolved.name_count)) {
        return false;
    }
    return rule->inliner ? rule->inliner(compiler, &resolved)
                         : inline_fast_call(compiler, &resolved, rule->opcode);
}
