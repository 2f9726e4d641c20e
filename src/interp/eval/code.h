/* Compiled code. It holds no pointer to an interpreter, and may outlive the one it was made for. */

#ifndef CODE_H
#define CODE_H

#include "opcodes.h"
#include "origin.h"
#include "variable.h"

/* The offset in bytes of a Var, with these in its low bits. Variables lie at and above the
 * registers' base, and temporaries below it. */
typedef int32_t Operand;

enum {
    /* The offset is into the constants. */
    OPERAND_CONSTANT = 1,
    /* The instruction that reads the temporary empties it, so no dead register keeps a value
     * shared. */
    OPERAND_CONSUMED = 2,
    /* No operand; as a destination, the value is not wanted. */
    NO_OPERAND = 4,
    /* A word that had {*}. */
    OPERAND_EXPANDED = 8,
    OPERAND_FLAGS = 15
};

typedef struct Instruction {
    uint16_t opcode;
    uint16_t variant;
    int32_t a;
    int32_t b;
    int32_t c;
    int32_t d;
} Instruction;

typedef enum SiteKind { SITE_PROCEDURE, SITE_BUILTIN, SITE_SUBCOMMAND, SITE_OTHER } SiteKind;

/* The words of one call, and what its first word meant last time. */
typedef struct Site {
    /* The `command_epoch` for which the next four hold. */
    uint64_t epoch;
    Command *command;
    /* What `command` imports, or the same. */
    Command *origin;
    const Builtin *builtin;
    SiteKind kind;
    int count;
    union {
        const Operand *words;
        /* While compiling. */
        int first_word;
    };
} Site;

/* Where a completion other than TCL_OK goes, from the instructions in [start, end). */
typedef struct Handler {
    int start;
    int end;
    /* Temporaries from this one on are released. */
    int first_temporary;
    /* A guard takes every status, and puts it in the temporaries of GuardPart from here on. For a
     * loop this is NO_OPERAND, and `target` is for break. */
    Operand guard;
    int target;
    /* Or -1. */
    int continue_target;
} Handler;

typedef enum GuardPart { GUARD_RESULT, GUARD_STATUS, GUARD_FLIGHT, GUARD_SIZE } GuardPart;

/* The temporary `index` places after `first`. */
static inline Operand operand_after(Operand first, int index)
{
    return first - index * (int)sizeof(Var);
}

/* What the error trace says between a command and the one whose body it is in. */
typedef struct Enclosure {
    /* Tcl would not have inlined the outer command, and so would name it. */
    bool names_parent;
    /* Such as `"while" body`, or NULL. */
    const char *note;
    /* Where the body starts in the text, if the note gives a line; else -1. */
    int body_start;
} Enclosure;

/* One command of the source. They are in the order in which they start. */
typedef struct SourceCommand {
    int offset;
    int length;
    /* 0 until someone asks. */
    int line;
    /* Its instructions, with those of its words. */
    int start;
    int end;
    /* Or -1. */
    int parent;
    Operand destination;
    bool inlined;
    Enclosure enclosure;
    /* Its text as a script, once OP_BY_NAME has needed it. */
    Tcl_Obj *by_name;
} SourceCommand;

typedef struct Code {
    int references;
    int temporary_count;
    /* What it was compiled for. No interpreter has the epoch 0, so such code runs only once. */
    uint64_t epoch;
    uint64_t namespace_id;

    Instruction *instructions;
    Var *constants;
    /* A register is a slot if `locals` names it. Otherwise it binds to the variable that
     * `register_names` gives. */
    Locals locals;
    Tcl_Obj **register_names;
    /* For each register that binds, the variable of a namespace that it found last, or NULL. */
    Var **last_bound;
    bool has_bindings;
    /* It is the whole of a file. */
    bool is_file;
    /* Its inlined commands have been written over. */
    bool outdated;

    Site *sites;
    Handler *handlers;
    SourceCommand *commands;
    /* Where in the text each constant stood as one plain word, or -1. */
    int *constant_offsets;
    int constant_count;
    int site_count;
    int handler_count;
    int command_count;

    Tcl_Obj *text;
    Origin origin;
} Code;

void code_free(Code *code);

static inline Code *code_retain(Code *code)
{
    code->references++;
    return code;
}

static inline void code_release(Code *code)
{
    if (--code->references == 0) {
        code_free(code);
    }
}

/* The innermost command that an instruction belongs to, or -1. */
int code_command_at(const Code *code, const Instruction *instruction);
/* Counted from the start of the text. */
int code_command_line(Code *code, int command);

static inline const char *code_command_text(const Code *code, int command)
{
    return value_string(code->text) + code->commands[command].offset;
}

/* Where `value` stands, if it is a plain word of the call that `instruction` makes. Borrowed. */
Origin code_origin_of_word(const Code *code, const Instruction *instruction, const Tcl_Obj *value);

#endif
