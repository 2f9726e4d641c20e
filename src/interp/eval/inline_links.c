/* Inlining global, variable and upvar. Each link becomes an instruction, with a call of the command
 * for that link alone to fall back on. */

#include "compiler.h"

static bool is_local_name(const Token *word)
{
    Span name;

    return word_span(word, &name) && name.length > 0 &&
           text_is_scalar_name(name.start, name.length) &&
           !memchr(name.start, ':', (size_t)name.length) &&
           !memchr(name.start, '\\', (size_t)name.length);
}

/* The call has the first `prefix` words of the command, and `width` more from `first` on. */
static void emit_link(Compiler *compiler, const Call *call, LinkKind kind, int prefix, int first,
                      int width)
{
    int pending = compiler->pending.count;
    Instruction link = {OP_LINK, (uint16_t)kind, .a = NO_OPERAND};

    for (int index = 0; index < prefix + width; index++) {
        pending_add(
            compiler,
            compile_word(compiler, call->words[index < prefix ? index : first + index - prefix]));
    }
    link.b = compile_target(compiler, call->words[first + width - 1], false).variable;
    link.c = compiler->pending.items[pending + prefix];
    link.d = site_from_pending(compiler, pending);
    emit(compiler, link);
}

static bool inline_links(Compiler *compiler, const Call *call, LinkKind kind, int prefix, int width)
{
    if (!compiler->is_procedure || call->count < prefix + width ||
        (call->count > prefix + width && tokens_run_commands(call->words[0], call->end))) {
        return false;
    }
    for (int index = prefix; index < call->count; index += width) {
        if (!is_local_name(call->words[index + width - 1])) {
            return false;
        }
    }
    for (int index = prefix; index < call->count; index += width) {
        emit_link(compiler, call, kind, prefix, index, width);
    }
    emit_empty(compiler, call->destination);
    return true;
}

bool inline_global(Compiler *compiler, const Call *call)
{
    return inline_links(compiler, call, LINK_GLOBAL, 1, 1);
}

bool inline_variable(Compiler *compiler, const Call *call)
{
    return call->count == 2 && inline_links(compiler, call, LINK_DECLARED, 1, 1);
}

bool inline_upvar(Compiler *compiler, const Call *call)
{
    const Token *level = call->words[1];

    if (call->count % 2) {
        return inline_links(compiler, call, LINK_CALLER, 1, 2);
    }
    if (word_is(level, "1") || word_is(level, "0")) {
        return inline_links(compiler, call, word_is(level, "1") ? LINK_CALLER : LINK_HERE, 2, 2);
    }
    return word_is(level, "#0") && inline_links(compiler, call, LINK_TOP, 2, 2);
}
