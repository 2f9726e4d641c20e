/* Collecting instructions, constants and registers, and packing them into one block of code. */

#include "compiler.h"

#include "dict.h"
#include "namespace.h"

#include <stdlib.h>

enum { SEARCHED_REGISTERS = 48, KEPT_INSTRUCTIONS = 4096, LONGEST_SAFE_INTEGER = 18 };

#define VECTOR_ADD(vector, item)                                                             \
    do {                                                                                     \
        if (UNLIKELY((vector).count == (vector).capacity)) {                                 \
            (vector).items = memory_grow((vector).items, (vector).count, &(vector).capacity, \
                                         sizeof *(vector).items);                            \
        }                                                                                    \
        (vector).items[(vector).count++] = (item);                                           \
    } while (0)

#define VECTOR_BYTES(vector) ((size_t)(vector).count * sizeof *(vector).items)

#define EACH_VECTOR(X) \
    X(instructions)    \
    X(constants)       \
    X(constant_offsets) X(registers) X(sites) X(site_words) X(pending) X(handlers) X(commands)

Compiler *compiler_begin(Interp *interp, Namespace *namespace, Tcl_Obj *text)
{
    if (!interp->thread->compiler) {
        interp->thread->compiler = memory_zeroed(sizeof(Compiler));
    }
    Compiler *compiler = interp->thread->compiler;

#define EMPTY(vector) compiler->vector.count = 0;
    EACH_VECTOR(EMPTY)
    compiler->interp = interp;
    compiler->namespace = namespace;
    compiler->text = value_string(text);
    compiler->temporaries = compiler->most_temporaries = compiler->depth = 0;
    compiler->command = -1;
    compiler->scope = NULL;
    compiler->enclosure = (Enclosure){0};
    compiler->is_procedure = compiler->one_shot = compiler->gave_up = false;
    return compiler;
}

void compiler_free(Compiler *compiler)
{
    if (compiler) {
#define FREE(vector) free(compiler->vector.items);
        EACH_VECTOR(FREE)
        free(compiler);
    }
}

static size_t aligned(size_t size)
{
    return (size + 7) & ~(size_t)7;
}

static void *pack(char **at, const void *items, size_t size)
{
    void *packed = *at;

    if (size) {
        memcpy(packed, items, size);
    }
    *at += aligned(size);
    return packed;
}

#define PACK(vector) pack(&at, compiler->vector.items, VECTOR_BYTES(compiler->vector))

static Code *pack_code(const Compiler *compiler)
{
#define PLUS_SIZE(vector) size += aligned(VECTOR_BYTES(compiler->vector));
    size_t size = sizeof(Code) + 2 * VECTOR_BYTES(compiler->registers);
    EACH_VECTOR(PLUS_SIZE)
    Code *code = memory_allocate(size);
    char *at = (char *)(code + 1);

    *code = (Code){.constant_count = compiler->constants.count,
                   .site_count = compiler->sites.count,
                   .handler_count = compiler->handlers.count,
                   .command_count = compiler->commands.count,
                   .locals.count = compiler->registers.count};
    code->constants = PACK(constants);
    code->instructions = PACK(instructions);
    code->sites = PACK(sites);

    const Operand *words = PACK(site_words);

    for (int index = 0; index < code->site_count; index++) {
        code->sites[index].words = words + compiler->sites.items[index].first_word;
    }
    code->locals.names = PACK(registers);
    code->register_names = PACK(registers);
    code->last_bound = memset(PACK(registers), 0, VECTOR_BYTES(compiler->registers));
    code->handlers = PACK(handlers);
    code->commands = PACK(commands);
    code->constant_offsets = PACK(constant_offsets);
    return code;
}

Code *compiler_finish(Compiler *compiler, Tcl_Obj *text, Origin origin)
{
    Thread *thread = compiler->interp->thread;
    Code *code = pack_code(compiler);

    code->references = 1;
    code->temporary_count = compiler->most_temporaries;
    code->epoch = compiler->gave_up ? 0 : compiler->interp->compile_epoch;
    code->namespace_id = compiler->namespace->id;
    code->text = value_retain(text);
    code->origin = origin_retain(origin);
    code->locals.id = thread_new_id(thread);
    for (int index = 0; index < code->locals.count; index++) {
        if (!compiler->is_procedure || strstr(value_string(code->register_names[index]), "::")) {
            code->locals.names[index] = NULL;
            code->has_bindings = true;
        }
    }
    value_assign(&compiler->register_index, NULL);
    if (compiler->instructions.capacity + compiler->constants.capacity > KEPT_INSTRUCTIONS) {
        compiler_free(compiler);
        thread->compiler = NULL;
    }
    return code;
}

void emit(Compiler *compiler, Instruction instruction)
{
    VECTOR_ADD(compiler->instructions, instruction);
}

void emit_move(Compiler *compiler, Operand destination, Operand source)
{
    if (destination != NO_OPERAND || !(source & OPERAND_CONSTANT)) {
        emit(compiler, (Instruction){OP_MOVE, .a = destination, .b = source});
    }
}

void emit_jump(Compiler *compiler, Instruction instruction, Label *label)
{
    if (label->placed) {
        instruction.d = label->placed - 1 - emit_position(compiler);
    } else {
        instruction.d = label->waiting;
        label->waiting = emit_position(compiler) + 1;
    }
    emit(compiler, instruction);
}

void emit_goto(Compiler *compiler, Label *label)
{
    emit_jump(compiler, (Instruction){.opcode = OP_JUMP}, label);
}

void label_place(Compiler *compiler, Label *label)
{
    label->placed = emit_position(compiler) + 1;
    while (label->waiting) {
        Instruction *jump = &compiler->instructions.items[label->waiting - 1];
        int distance = label->placed - label->waiting;

        label->waiting = jump->d;
        jump->d = distance;
    }
}

void emit_empty(Compiler *compiler, Operand destination)
{
    if (destination != NO_OPERAND) {
        emit_move(compiler, destination, constant_value(compiler, Tcl_NewObj()));
    }
}

void emit_truth(Compiler *compiler, Operand destination, Label *otherwise)
{
    Label end = {0};

    emit_move(compiler, destination, constant_integer(compiler, 1));
    emit_goto(compiler, &end);
    label_place(compiler, otherwise);
    emit_move(compiler, destination, constant_integer(compiler, 0));
    label_place(compiler, &end);
}

void emit_handler(Compiler *compiler, Handler handler)
{
    VECTOR_ADD(compiler->handlers, handler);
}

static Operand constant_add(Compiler *compiler, Var constant)
{
    VECTOR_ADD(compiler->constants, constant);
    VECTOR_ADD(compiler->constant_offsets, -1);
    return (compiler->constants.count - 1) * (int)sizeof(Var) | OPERAND_CONSTANT;
}

Operand constant_value(Compiler *compiler, Tcl_Obj *value)
{
    return constant_add(compiler, (Var){.as.value = value_retain(value), .tag = VAR_VALUE});
}

Operand constant_integer(Compiler *compiler, int64_t integer)
{
    return constant_add(compiler, (Var){.as.integer = integer, .tag = VAR_INTEGER});
}

Operand constant_double(Compiler *compiler, double real)
{
    return constant_add(compiler, (Var){.as.real = real, .tag = VAR_DOUBLE});
}

/* Only an integer whose string would be made again exactly can do without it. */
static bool read_plain_integer(const char *text, int length, int64_t *integer)
{
    bool negative = length > 1 && text[0] == '-';

    if (length == 0 || length > LONGEST_SAFE_INTEGER || (text[negative] == '0' && length > 1)) {
        return false;
    }
    *integer = 0;
    for (int index = negative; index < length; index++) {
        if (text[index] < '0' || text[index] > '9') {
            return false;
        }
        *integer = *integer * 10 + (text[index] - '0');
    }
    *integer = negative ? -*integer : *integer;
    return true;
}

Operand constant_text(Compiler *compiler, const char *text, int length)
{
    int64_t integer;

    if (read_plain_integer(text, length, &integer)) {
        return constant_integer(compiler, integer);
    }
    Operand constant = constant_value(compiler, Tcl_NewStringObj(text, length));

    compiler->constant_offsets.items[compiler->constants.count - 1] = (int)(text - compiler->text);
    return constant;
}

Operand temporary_new(Compiler *compiler, int count)
{
    Operand first = operand_after(OPERAND_CONSUMED, compiler->temporaries + 1);

    compiler->temporaries += count;
    if (compiler->temporaries > compiler->most_temporaries) {
        compiler->most_temporaries = compiler->temporaries;
    }
    return first;
}

Operand register_add(Compiler *compiler, Tcl_Obj *name)
{
    Operand added = compiler->registers.count * (int)sizeof(Var);

    VECTOR_ADD(compiler->registers, value_retain(name));
    if (compiler->registers.count > SEARCHED_REGISTERS) {
        if (!compiler->register_index) {
            compiler->register_index = value_retain(Tcl_NewDictObj());
        }
        /* Of two parameters with one name, the first counts. */
        if (!dict_find(dict_of(NULL, compiler->register_index), name)) {
            dict_put(compiler->register_index, name, number_new_integer(added));
        }
    }
    return added;
}

Operand register_named(Compiler *compiler, const char *name, int length)
{
    for (int index = 0; index < compiler->registers.count && index < SEARCHED_REGISTERS; index++) {
        if (span_equal(text_span(compiler->registers.items[index]), (Span){name, length})) {
            return index * (int)sizeof(Var);
        }
    }
    Tcl_Obj *value = value_retain(Tcl_NewStringObj(name, length));
    const Tcl_Obj *known =
        compiler->register_index ? dict_find(dict_of(NULL, compiler->register_index), value) : NULL;
    Operand found = known ? (Operand)known->internalRep.wideValue : register_add(compiler, value);

    value_release(value);
    return found;
}

void pending_add(Compiler *compiler, Operand word)
{
    VECTOR_ADD(compiler->pending, word);
}

int site_from_pending(Compiler *compiler, int first)
{
    Site site = {.count = compiler->pending.count - first,
                 .first_word = compiler->site_words.count};

    for (int index = first; index < compiler->pending.count; index++) {
        VECTOR_ADD(compiler->site_words, compiler->pending.items[index]);
    }
    compiler->pending.count = first;
    VECTOR_ADD(compiler->sites, site);
    return compiler->sites.count - 1;
}

int source_command_add(Compiler *compiler, SourceCommand command)
{
    VECTOR_ADD(compiler->commands, command);
    return compiler->commands.count - 1;
}
