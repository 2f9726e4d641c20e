/* What the parts of the compiler share. */

#ifndef COMPILER_H
#define COMPILER_H

#include "compile.h"
#include "parse.h"
#include "text.h"

#define VECTOR(Type)  \
    struct {          \
        Type *items;  \
        int count;    \
        int capacity; \
    }

/* A place that jumps go to. All zeros is a new one. */
typedef struct Label {
    /* One more than its position, once it is placed. */
    int placed;
    /* One more than the position of the last jump that waits for it; each links to the next. */
    int waiting;
} Label;

/* A loop, or with no `end` a guard, that the code being compiled is inside. */
typedef struct Scope {
    struct Scope *outer;
    Label *end;
    Label *next;
    int temporaries;
} Scope;

typedef struct Compiler {
    VECTOR(Instruction) instructions;
    VECTOR(Var) constants;
    VECTOR(int) constant_offsets;
    VECTOR(Tcl_Obj *) registers;
    VECTOR(Site) sites;
    VECTOR(Operand) site_words;
    /* The words of the calls that are still being compiled. */
    VECTOR(Operand) pending;
    VECTOR(Handler) handlers;
    VECTOR(SourceCommand) commands;

    Interp *interp;
    Namespace *namespace;
    const char *text;
    /* From name to operand, for the registers after those that are searched in order. */
    Tcl_Obj *register_index;
    /* Temporaries are taken and given back like a stack. */
    int temporaries;
    int most_temporaries;
    int command;
    int depth;
    Scope *scope;
    Enclosure enclosure;
    bool is_procedure;
    bool one_shot;
    /* Something was nested too deeply, perhaps only for the C stack that was left this time. */
    bool gave_up;
} Compiler;

/* ---- assemble.c ---- */

Compiler *compiler_begin(Interp *interp, Namespace *namespace, Tcl_Obj *text);
Code *compiler_finish(Compiler *compiler, Tcl_Obj *text, Origin origin);

static inline int emit_position(const Compiler *compiler)
{
    return compiler->instructions.count;
}

void emit(Compiler *compiler, Instruction instruction);
void emit_move(Compiler *compiler, Operand destination, Operand source);
/* Fills in `d`. */
void emit_jump(Compiler *compiler, Instruction instruction, Label *label);
void emit_goto(Compiler *compiler, Label *label);
void label_place(Compiler *compiler, Label *label);
/* Gives the destination, if there is one, the empty string. */
void emit_empty(Compiler *compiler, Operand destination);
/* Gives the destination 1, or 0 for the jumps to `otherwise`. */
void emit_truth(Compiler *compiler, Operand destination, Label *otherwise);
void emit_handler(Compiler *compiler, Handler handler);

Operand constant_value(Compiler *compiler, Tcl_Obj *value);
Operand constant_integer(Compiler *compiler, int64_t integer);
Operand constant_double(Compiler *compiler, double real);
/* `text` is in the source. */
Operand constant_text(Compiler *compiler, const char *text, int length);

/* The first of `count` in a row. Reading it empties it, unless through operand_kept. */
Operand temporary_new(Compiler *compiler, int count);
Operand register_named(Compiler *compiler, const char *name, int length);
Operand register_add(Compiler *compiler, Tcl_Obj *name);

static inline Operand operand_kept(Operand temporary)
{
    return temporary & ~OPERAND_CONSUMED;
}

void pending_add(Compiler *compiler, Operand word);
/* Makes a site of the pending words from `first` on, and returns its index. */
int site_from_pending(Compiler *compiler, int first);
int source_command_add(Compiler *compiler, SourceCommand command);

/* ---- compile_word.c ---- */

/* Whether the word is plain or in braces, so that it can be compiled where it stands. */
bool word_span(const Token *word, Span *span);
bool word_is(const Token *word, const char *text);
/* A new value, or NULL if the word has substitutions. */
Tcl_Obj *word_value(const Token *word);
bool tokens_run_commands(const Token *first, const Token *end);
/* The token from which on none runs a command. */
const Token *tokens_after_commands(const Token *first, const Token *end);

/* The operand may be a variable, which is read only when the operand is used. If commands run in
 * between, pass it through operand_settle. */
Operand compile_word(Compiler *compiler, const Token *word);
Operand operand_settle(Compiler *compiler, Operand operand);
void compile_word_to(Compiler *compiler, const Token *word, Operand destination);

/* A variable whose name, apart from any key, is known now. */
typedef struct Target {
    Operand variable;
    Operand key;
} Target;

bool word_is_target(const Token *word);
bool word_is_scalar(const Token *word);
bool text_is_scalar_name(const char *name, int length);
Target compile_target(Compiler *compiler, const Token *word, bool commands_follow);

/* ---- compile_script.c ---- */

/* A command that is being compiled. Its destination is written once, as the last thing it does. */
typedef struct Call {
    const Token *const *words;
    int count;
    const Token *end;
    Operand destination;
    /* What it calls, or the subcommand, if it is being inlined. */
    const Builtin *builtin;
    /* How many words name that. */
    int name_count;
} Call;

void compile_script(Compiler *compiler, Span script, Operand destination);
/* The same for a body of the command being compiled; see Enclosure for `note`. */
void compile_body(Compiler *compiler, Span body, Operand destination, const char *note);
/* Makes a site of the words from `first` on. */
int compile_site(Compiler *compiler, const Call *call, int first);
void emit_failure(Compiler *compiler, Tcl_Obj *message, Tcl_Obj *code, Tcl_Obj *note);
void emit_too_deep(Compiler *compiler);
/* False, having emitted the error, if the compiler cannot recurse further. */
bool compile_has_room(Compiler *compiler);

/* ---- compile_expression.c ---- */

void compile_expression(Compiler *compiler, Span text, Operand destination);
/* Jumps to `label` if the expression is `sense`. */
void compile_condition(Compiler *compiler, Span text, bool sense, Label *label);
bool compile_knows_function(const char *name);

/* ---- inline*.c ---- */

/* Each returns false, having emitted nothing, to leave the command an ordinary call. The number of
 * words is one that the command's row accepts. */
typedef bool Inliner(Compiler *compiler, const Call *call);

Inliner inline_command;
Inliner inline_set, inline_incr, inline_update, inline_unset, inline_info_exists, inline_lassign;
Inliner inline_global, inline_variable, inline_upvar;
Inliner inline_while, inline_for, inline_foreach, inline_lmap, inline_dict_for;
Inliner inline_break, inline_continue;
Inliner inline_if, inline_switch, inline_expr, inline_return, inline_string_equal;
Inliner inline_catch, inline_try;

/* The built-in command, untraced, that `name` calls from the code being compiled; or NULL. It must
 * still be in the namespace `home`. */
const Builtin *inline_resolve(Compiler *compiler, Tcl_Obj *name, const char *home);

/* The names in the word, as a list that the caller releases; NULL unless all are scalars. */
Tcl_Obj *word_scalar_names(const Token *word);
Operand register_for(Compiler *compiler, Tcl_Obj *name);

#endif
