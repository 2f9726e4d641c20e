/* Compiling words: their text, their substitutions, and the variables that they name. */

#include "compiler.h"

static void compile_parts_to(Compiler *compiler, const Token *first, const Token *end,
                             Operand destination);

bool word_span(const Token *word, Span *span)
{
    if (word->size == 1) {
        *span = (Span){word->start, 0};
        return true;
    }
    *span = (Span){word[1].start, word[1].length};
    return word->size == 2 && (word[1].kind == TOKEN_TEXT || word[1].kind == TOKEN_BRACED);
}

bool word_is(const Token *word, const char *text)
{
    Span span;

    return word_span(word, &span) && span_equal(span, span_from(text, -1));
}

static bool token_is_text(const Token *token)
{
    return token->kind == TOKEN_TEXT || token->kind == TOKEN_BRACED ||
           token->kind == TOKEN_BACKSLASH;
}

static const char *find_continuation(const char *at, const char *end)
{
    while (at < end && (at = memchr(at, '\\', (size_t)(end - at)))) {
        if (end - at > 1 && at[1] == '\n') {
            return at;
        }
        at += 2;
    }
    return NULL;
}

/* Returns where the sequence ends. */
static const char *append_backslash(Tcl_Obj *text, const char *at, const char *end)
{
    char decoded[UTF_LONGEST];
    int consumed;

    text_append(text, decoded, utf_backslash(at, end, &consumed, decoded));
    return at + consumed;
}

static void append_token(Tcl_Obj *text, const Token *token)
{
    const char *at = token->start;
    const char *end = at + token->length;
    const char *continuation;

    if (token->kind == TOKEN_BACKSLASH) {
        append_backslash(text, at, end);
        return;
    }
    while (token->kind == TOKEN_BRACED && (continuation = find_continuation(at, end))) {
        text_append(text, at, (int)(continuation - at));
        at = append_backslash(text, continuation, end);
    }
    text_append(text, at, (int)(end - at));
}

static Tcl_Obj *join_text(const Token *first, const Token *end)
{
    Tcl_Obj *text = Tcl_NewObj();

    for (const Token *token = first; token < end; token++) {
        append_token(text, token);
    }
    return text;
}

static const Token *end_of_text(const Token *first, const Token *end)
{
    while (first < end && token_is_text(first)) {
        first++;
    }
    return first;
}

Tcl_Obj *word_value(const Token *word)
{
    const Token *end = word + word->size;

    if (word->size == 2 && word[1].kind == TOKEN_TEXT) {
        return Tcl_NewStringObj(word[1].start, word[1].length);
    }
    return end_of_text(word + 1, end) == end ? join_text(word + 1, end) : NULL;
}

bool tokens_run_commands(const Token *first, const Token *end)
{
    while (first < end && first->kind != TOKEN_SCRIPT) {
        first++;
    }
    return first < end;
}

const Token *tokens_after_commands(const Token *first, const Token *end)
{
    while (end > first && end[-1].kind != TOKEN_SCRIPT) {
        end--;
    }
    return end;
}

/* Whether the text is that of the source, but for lines that are joined. */
static bool only_folds_lines(const Token *first, const Token *end)
{
    while (first < end && (first->kind != TOKEN_BACKSLASH || first->start[1] == '\n')) {
        first++;
    }
    return first == end;
}

static Operand compile_text(Compiler *compiler, const Token *first, const Token *end)
{
    if (end == first + 1 && first->kind != TOKEN_BACKSLASH &&
        !find_continuation(first->start, first->start + first->length)) {
        return constant_text(compiler, first->start, first->length);
    }
    Operand constant = constant_value(compiler, join_text(first, end));

    if (first < end && only_folds_lines(first, end)) {
        compiler->constant_offsets.items[compiler->constants.count - 1] =
            (int)(first->start - compiler->text);
    }
    return constant;
}

/* Where the key starts if the name has the form array(key), else NULL. */
static const char *find_key(const char *name, int length)
{
    return length > 0 && name[length - 1] == ')' ? memchr(name, '(', (size_t)length) : NULL;
}

bool text_is_scalar_name(const char *name, int length)
{
    return !find_key(name, length);
}

static Target target_of_name(Compiler *compiler, const char *name, int length)
{
    const char *open = find_key(name, length);

    if (!open) {
        return (Target){register_named(compiler, name, length), NO_OPERAND};
    }
    Operand array = register_named(compiler, name, (int)(open - name));

    return (Target){array, constant_text(compiler, open + 1, (int)(name + length - open) - 2)};
}

static Operand compile_parts(Compiler *compiler, const Token *first, const Token *end)
{
    if (end_of_text(first, end) == end) {
        return compile_text(compiler, first, end);
    }
    if (end == first + 1 && first->kind == TOKEN_VARIABLE &&
        text_is_scalar_name(first->start, first->length)) {
        return register_named(compiler, first->start, first->length);
    }
    Operand temporary = temporary_new(compiler, 1);

    compile_parts_to(compiler, first, end, temporary);
    return temporary;
}

Operand operand_settle(Compiler *compiler, Operand operand)
{
    if (operand < 0 || (operand & OPERAND_FLAGS)) {
        return operand;
    }
    Operand temporary = temporary_new(compiler, 1);

    emit_move(compiler, temporary, operand);
    return temporary;
}

static void compile_substitution(Compiler *compiler, const Token *token, Operand destination)
{
    Target target;

    if (token->kind == TOKEN_SCRIPT) {
        compile_script(compiler, (Span){token->start, token->length}, destination);
        return;
    }
    if (token->kind == TOKEN_VARIABLE) {
        target = target_of_name(compiler, token->start, token->length);
    } else if (compile_has_room(compiler)) {
        target.variable = register_named(compiler, token->start, token->length);
        target.key = compile_parts(compiler, token + 1, token + token->size);
    } else {
        return;
    }
    emit(compiler, (Instruction){target.key == NO_OPERAND ? OP_MOVE : OP_GET_ELEMENT,
                                 .a = destination, .b = target.variable, .c = target.key});
}

static void compile_join(Compiler *compiler, const Token *first, const Token *end,
                         Operand destination)
{
    int pending = compiler->pending.count;
    const Token *quiet = tokens_after_commands(first, end);

    while (first < end) {
        const Token *next = token_is_text(first) ? end_of_text(first, end) : first + first->size;
        Operand part = compile_parts(compiler, first, next);

        pending_add(compiler, next < quiet ? operand_settle(compiler, part) : part);
        first = next;
    }
    emit(compiler,
         (Instruction){OP_JOIN, .a = destination, .d = site_from_pending(compiler, pending)});
}

static void compile_parts_to(Compiler *compiler, const Token *first, const Token *end,
                             Operand destination)
{
    int temporaries = compiler->temporaries;

    if (end_of_text(first, end) == end) {
        emit_move(compiler, destination, compile_text(compiler, first, end));
    } else if (first + first->size == end) {
        compile_substitution(compiler, first, destination);
    } else {
        compile_join(compiler, first, end, destination);
    }
    compiler->temporaries = temporaries;
}

Operand compile_word(Compiler *compiler, const Token *word)
{
    return compile_parts(compiler, word + 1, word + word->size);
}

void compile_word_to(Compiler *compiler, const Token *word, Operand destination)
{
    compile_parts_to(compiler, word + 1, word + word->size, destination);
}

static const Token *last_part(const Token *word)
{
    const Token *part = word + 1;

    while (part + part->size < word + word->size) {
        part += part->size;
    }
    return part;
}

bool word_is_target(const Token *word)
{
    Span span;

    if (word_span(word, &span)) {
        return !find_continuation(span.start, span.start + span.length);
    }
    const Token *last = last_part(word);

    return word[1].kind == TOKEN_TEXT && memchr(word[1].start, '(', (size_t)word[1].length) &&
           last->kind == TOKEN_TEXT && last->start[last->length - 1] == ')';
}

bool word_is_scalar(const Token *word)
{
    Span name;

    return word_is_target(word) && word_span(word, &name) &&
           text_is_scalar_name(name.start, name.length);
}

/* The word is `array(`, substitutions and `)`: the key is a copy of its parts, trimmed. */
static Target target_with_key(Compiler *compiler, const Token *word)
{
    Thread *thread = compiler->interp->thread;
    size_t size = (size_t)(word->size - 1) * sizeof(Token);
    Token *first = memcpy(stack_push(thread, size), word + 1, size);
    Token *last = first + word->size - 2;
    int name_length =
        (int)((const char *)memchr(first->start, '(', (size_t)first->length) - first->start);
    Target target = {register_named(compiler, first->start, name_length), NO_OPERAND};

    first->start += name_length + 1;
    first->length -= name_length + 1;
    last->length--;
    target.key = compile_parts(compiler, first + (first->length == 0), last + (last->length > 0));
    stack_pop(thread, first);
    return target;
}

Target compile_target(Compiler *compiler, const Token *word, bool commands_follow)
{
    Span span;

    if (word_span(word, &span)) {
        return target_of_name(compiler, span.start, span.length);
    }
    Target target = target_with_key(compiler, word);

    if (commands_follow) {
        target.key = operand_settle(compiler, target.key);
    }
    return target;
}
