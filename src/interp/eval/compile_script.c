/* Compiling scripts and commands, and the compiler's entry points. */

#include "compiler.h"

#include "procedure.h"

void emit_failure(Compiler *compiler, Tcl_Obj *message, Tcl_Obj *code, Tcl_Obj *note)
{
    Instruction failure = {OP_FAIL, .b = constant_value(compiler, message)};

    failure.c = code ? constant_value(compiler, code) : NO_OPERAND;
    failure.d = note ? constant_value(compiler, note) : NO_OPERAND;
    emit(compiler, failure);
}

void emit_too_deep(Compiler *compiler)
{
    emit_failure(compiler, Tcl_NewStringObj(parse_too_deep, -1),
                 Tcl_NewStringObj("TCL LIMIT STACK", -1), NULL);
    compiler->gave_up = true;
}

bool compile_has_room(Compiler *compiler)
{
    bool has_room =
        compiler->depth <= DEEPEST_NESTING && c_stack_has_room(compiler->interp->thread);

    if (!has_room) {
        emit_too_deep(compiler);
    }
    return has_room;
}

int compile_site(Compiler *compiler, const Call *call, int first)
{
    int pending = compiler->pending.count;
    const Token *quiet = tokens_after_commands(call->words[0], call->end);

    for (int index = first; index < call->count; index++) {
        const Token *word = call->words[index];
        Operand operand = compile_word(compiler, word);

        if (word + word->size < quiet) {
            operand = operand_settle(compiler, operand);
        }
        pending_add(compiler, operand | (word->kind == TOKEN_EXPANDED_WORD ? OPERAND_EXPANDED : 0));
    }
    return site_from_pending(compiler, pending);
}

static void open_command(Compiler *compiler, const char *start, int length, Operand destination)
{
    compiler->command =
        source_command_add(compiler, (SourceCommand){.offset = (int)(start - compiler->text),
                                                     .length = length,
                                                     .start = emit_position(compiler),
                                                     .parent = compiler->command,
                                                     .destination = destination,
                                                     .enclosure = compiler->enclosure});
    compiler->enclosure = (Enclosure){.names_parent = compiler->one_shot};
}

static void close_command(Compiler *compiler, bool inlined)
{
    SourceCommand *command = &compiler->commands.items[compiler->command];

    command->end = emit_position(compiler);
    command->inlined = inlined && command->end > command->start;
    compiler->enclosure = command->enclosure;
    compiler->command = command->parent;
}

static void compile_command(Compiler *compiler, const Parser *parser, const ParsedCommand *command,
                            Operand destination)
{
    Thread *thread = compiler->interp->thread;
    const Token **words = stack_push(thread, (size_t)command->word_count * sizeof *words);
    Call call = {words, command->word_count, parser->tokens, .destination = destination};
    int temporaries = compiler->temporaries;
    bool expands = false;

    for (int index = 0; index < call.count; index++) {
        words[index] = call.end;
        expands |= call.end->kind == TOKEN_EXPANDED_WORD;
        call.end += call.end->size;
    }
    open_command(compiler, command->start, command->length, destination);

    bool inlined = !expands && inline_command(compiler, &call);

    if (!inlined) {
        emit(compiler,
             (Instruction){OP_INVOKE, .a = destination, .d = compile_site(compiler, &call, 0)});
    }
    close_command(compiler, inlined);
    compiler->temporaries = temporaries;
    stack_pop(thread, words);
}

/* The commands before it run, as they would have if each were parsed in its turn. */
static void compile_syntax_error(Compiler *compiler, const Parser *parser, const char *start)
{
    const char *end = parser->error_at < parser->end ? parser->error_at + 1 : parser->end;

    while (end < parser->end && utf_is_continuation(*end)) {
        end++;
    }
    open_command(compiler, start, (int)(end - start), NO_OPERAND);
    if (parser->error == parse_too_deep) {
        emit_too_deep(compiler);
    } else {
        emit_failure(compiler, Tcl_NewStringObj(parser->error, -1), NULL, NULL);
    }
    close_command(compiler, false);
}

void compile_script(Compiler *compiler, Span script, Operand destination)
{
    Parser parser;
    ParsedCommand command;

    if (!compile_has_room(compiler)) {
        return;
    }
    parser_init(&parser, script.start, script.start + script.length);
    if (!parse_finds_command(&parser)) {
        emit_empty(compiler, destination);
    }
    compiler->depth++;
    while (parser.at < parser.end) {
        if (!parse_command(&parser, &command)) {
            compile_syntax_error(compiler, &parser, command.start);
            break;
        }
        compile_command(compiler, &parser, &command,
                        parse_finds_command(&parser) ? NO_OPERAND : destination);
    }
    compiler->depth--;
    parser_free(&parser);
}

void compile_body(Compiler *compiler, Span body, Operand destination, const char *note)
{
    Enclosure outer = compiler->enclosure;
    bool one_shot = compiler->one_shot;

    if (note) {
        compiler->enclosure = (Enclosure){
            .names_parent = true,
            .note = note,
            .body_start = strstr(note, "body") ? (int)(body.start - compiler->text) : -1};
    }
    compiler->one_shot = false;
    compile_script(compiler, body, destination);
    compiler->one_shot = one_shot;
    compiler->enclosure = outer;
}

static Code *compile_whole(Compiler *compiler, SourceKind kind, Tcl_Obj *text, Origin origin)
{
    Operand result = temporary_new(compiler, 1);
    Span span = {compiler->text, text->length};

    if (kind == SOURCE_EXPRESSION) {
        compile_expression(compiler, span, result);
    } else {
        compile_script(compiler, span, result);
    }
    emit(compiler, (Instruction){OP_RETURN, RETURN_PLAIN, .b = result});
    return compiler_finish(compiler, text, origin);
}

Code *compile_source(Interp *interp, SourceKind kind, Tcl_Obj *text, Origin origin)
{
    Compiler *compiler = compiler_begin(interp, interp->frame->namespace, text);

    compiler->one_shot = kind == SOURCE_ONE_SHOT;
    return compile_whole(compiler, kind, text, origin);
}

Code *compile_procedure(Interp *interp, const Procedure *procedure, Namespace *namespace)
{
    Compiler *compiler = compiler_begin(interp, namespace, procedure->body);

    compiler->is_procedure = true;
    for (int index = 0; index < procedure->parameter_count; index++) {
        register_add(compiler, procedure->parameters[index].name);
    }
    return compile_whole(compiler, SOURCE_SCRIPT, procedure->body, procedure->origin);
}
